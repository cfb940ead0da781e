import type { Diagnostic as Finding } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { findNodeAtLocation, parse, parseTree, type Node } from 'jsonc-parser';
import { builtInTasks, parseUsecases, type Usecase } from 'usecases-elements/core';
import { importForm, lintUsecase } from 'usecases-elements/authoring';
import { actions } from './actions.js';

type Range = Pick<Finding, 'from' | 'to'>;

/** The place of a JSON Pointer, or of the nearest part of it that is there. */
function rangeAt(root: Node | undefined, { path, code }: { path: string; code?: string }): Range {
  let node = root;
  for (const part of path.split('/').slice(1)) {
    const key = part.replaceAll('~1', '/').replaceAll('~0', '~');
    const inner = node && findNodeAtLocation(node, [node.type === 'array' ? Number(key) : key]);
    if (!inner) break;
    node = inner;
  }
  if (!node) return { from: 0, to: 0 };
  // Underlining a whole object would hide the findings inside it.
  const isLarge = Boolean(node.children);
  const key =
    node.parent?.type === 'property' && (isLarge || code === 'unknown-key') && node.parent.children?.[0];
  const { offset, length } = key || node;
  return { from: offset, to: offset + (isLarge && !key ? 1 : length) };
}

function rangeIn(doc: Text, line: number, column = 1): Range {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return { from: Math.min(from + column - 1, to), to };
}

export interface Diagnosis {
  findings: Finding[];
  /** If it can run. */
  usecase?: Usecase;
  /** Whether the text is a Form.io or SurveyJS definition, and the usecase is made from that. */
  imported?: boolean;
}

const isForeign = (value: unknown): boolean =>
  !Object(value).taskInstances &&
  ['components', 'pages', 'elements', 'questions'].some((key) => key in Object(value));

async function diagnoseImport(definition: unknown, root: Node | undefined): Promise<Diagnosis> {
  try {
    const { usecase, losses } = await importForm(definition);
    const findings = losses.map(({ path, kind, message }): Finding => ({
      ...rangeAt(root, { path }),
      severity: kind === 'logic' ? 'warning' : 'info',
      source: kind,
      message,
    }));
    return { findings: findings.sort((a, b) => a.from - b.from), usecase, imported: true };
  } catch (thrown) {
    return {
      findings: [{ ...rangeAt(root, { path: '' }), severity: 'error', message: (thrown as Error).message }],
    };
  }
}

/** What is wrong with the text, each at its place. */
export async function diagnose(doc: Text): Promise<Diagnosis> {
  // Blanking a Markdown fence keeps the offsets.
  const text = doc.toString().replace(/^\uFEFF|^ *(```|~~~).*/gm, (fence) => ' '.repeat(fence.length));
  const { issues } = await parseUsecases(text);
  const unread = issues.filter(({ code }) => code === 'bad-json' || code === 'limit');
  const value: unknown = unread.length ? undefined : parse(text);
  const root = unread.length ? undefined : parseTree(text);
  if (isForeign(value)) return diagnoseImport(value, root);
  const diagnostics = unread.length
    ? unread
    : lintUsecase(value, { tasks: builtInTasks, actions, usecases: [] });

  const findings = diagnostics.map((diagnostic) => {
    const { level, code, message, line, column } = diagnostic;
    const range = line ? rangeIn(doc, line, column) : rangeAt(root, diagnostic);
    return {
      ...range,
      severity: level,
      source: code,
      message: message.replace(/^Line \d+, column \d+: /, ''),
    };
  });
  const runs = !diagnostics.some(({ level }) => level === 'error');
  return {
    findings: findings.sort((a, b) => a.from - b.from),
    usecase: runs ? (value as Usecase) : undefined,
  };
}

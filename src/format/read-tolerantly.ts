import { createScanner, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { LIMITS, LimitError } from '../expression/limits.js';
import { errorAt, type Diagnostic } from './diagnostic.js';
import { blocksOf } from './fences.js';
import type { Entry, Reading } from './read.js';

const MOST_BAD_LINES = 100;

const COMPLAINTS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON; texts and keys need double quotes',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected }',
  CloseBracketExpected: 'expected ]',
  EndOfFileExpected: 'expected nothing more; check the brackets before this',
  UnexpectedEndOfString: 'this text is not closed on its line; write a line break as \\n',
  InvalidEscapeCharacter: 'this text has a bad escape; write a backslash as \\\\',
};

/** Reads JSON as people and models write it: with comments, trailing commas, a fence, or one value a line. */
export function readTolerantly(text: string): Reading {
  // UTF-32 begins as UTF-16 does, and read as that, has a zero beside each character.
  if (/^\0?(.\0){2}/s.test(text)) {
    return {
      entries: [],
      issues: [errorAt([], 'bad-encoding', 'The text seems to be UTF-32. Save it as UTF-8.')],
    };
  }
  return join(blocksOf(text.split(/\r\n?|\n/)).map(({ lines, firstLine }) => readBlock(lines, firstLine)));
}

const join = (readings: Reading[]): Reading => ({
  entries: readings.flatMap(({ entries }) => entries),
  issues: readings.flatMap(({ issues }) => issues),
});

function readBlock(lines: string[], firstLine: number): Reading {
  const whole = readValue(lines.join('\n'), firstLine);
  if (!whole.issues.length || !isLineDelimited(lines)) return whole;

  const readings: Reading[] = [];
  let badLines = 0;
  for (const [index, text] of lines.entries()) {
    if (!hasJson(text)) continue;
    const line = firstLine + index;
    const { entries, issues } = readValue(text.replace(/,\s*$/, ''), line);
    badLines += issues.length;
    readings.push({ entries: entries.map((entry) => ({ ...entry, line })), issues });
    if (badLines >= MOST_BAD_LINES) break;
  }
  return join(readings);
}

const hasJson = (line: string): boolean => !/^\s*(\/\/|\/\*.*\*\/\s*$|$)/.test(line);

/** In indented JSON no line but the first opens an object at the margin and goes on with a key. */
function isLineDelimited(lines: string[]): boolean {
  const filled = lines.filter(hasJson);
  const opensUsecase = (line: string): boolean => /^\{\s*"/.test(line) && line.includes('"taskInstances"');
  if (/^\s*\[/.test(filled[0] ?? '')) return false;
  return (
    filled.slice(1).some(opensUsecase) || (filled.length > 1 && !readValue(filled[0] ?? '', 1).issues.length)
  );
}

function readValue(text: string, firstLine: number): Reading {
  const locate = (offset: number, issue: Diagnostic): Diagnostic => {
    const before = text.slice(0, offset).split('\n');
    const line = firstLine + before.length - 1;
    const column = (before.at(-1) as string).length + 1;
    return { ...issue, line, column, message: `Line ${line}, column ${column}: ${issue.message}` };
  };

  const tooDeep = findTooDeep(text);
  if (tooDeep !== undefined) {
    const { message } = new LimitError('this nesting', LIMITS.nesting, 'levels');
    return { entries: [], issues: [locate(tooDeep, errorAt([], 'limit', message))] };
  }

  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (!error) return { entries: root ? [{ value: valueOf(root), path: [] }] : [], issues: [] };

  const name = printParseErrorCode(error.error);
  const cutOff = root && name !== 'EndOfFileExpected' && error.offset + error.length >= text.trimEnd().length;
  const complaint = cutOff
    ? 'the JSON ends before it is complete. It may have been cut off'
    : (COMPLAINTS[name] ?? 'this is not valid JSON');
  return {
    entries: salvage(root, errors),
    issues: [locate(error.offset, errorAt([], 'bad-json', `${complaint}.`))],
  };
}

/** The parser recurses, so depth is measured before it runs. A list of usecases adds two levels. */
function findTooDeep(text: string): number | undefined {
  const scanner = createScanner(text, true);
  const open: string[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const mark = text[scanner.getTokenOffset()];
    if (mark === '{' || mark === '[') open.push(mark === '{' ? '}' : ']');
    else if (mark === open.at(-1)) open.pop();
    if (open.length > LIMITS.nesting + 2) return scanner.getTokenOffset();
  }
}

const isKey =
  (name: string) =>
  (property: Node): boolean =>
    property.children?.[0]?.value === name;

/** The usecases of a list that are whole: no fault lies in one, or between it and what follows. */
function salvage(root: Node | undefined, errors: ParseError[]): Entry[] {
  const wrapped = root?.type === 'object' && root.children?.find(isKey('usecases'));
  const list = wrapped ? wrapped.children?.[1] : root;
  const items = (list?.type === 'array' && list.children) || [];
  let next = 0;
  return items.flatMap((item, index) => {
    while ((errors[next]?.offset ?? Infinity) <= item.offset) next++;
    const following = items[index + 1];
    // A bracket too many closes a usecase early, and leaves the rest of it as items that are no objects.
    const end = following ? (following.type === 'object' ? following.offset : NaN) : Infinity;
    const whole = (errors[next]?.offset ?? Infinity) >= end && item.children?.some(isKey('taskInstances'));
    return whole ? { value: valueOf(item), path: wrapped ? ['usecases', index] : [index] } : [];
  });
}

function valueOf({ type, value, children = [] }: Node): unknown {
  if (type === 'array') return children.map(valueOf);
  if (type !== 'object') return value;
  return Object.fromEntries(children.map((property) => property.children?.map(valueOf) as [string, unknown]));
}

import { own } from '../../expression/values.js';
import { decode } from '../../format/decode.js';
import { toPointer, type Diagnostic } from '../../format/diagnostic.js';
import { collectUsecases, readText, type DocumentText, type Reading } from '../../format/read.js';
import type { Usecase } from '../../format/usecase.js';
import { duplicateKeys } from './duplicate-keys.js';
import { blocksOf, type Block, type Place } from './source.js';

/** A diagnostic, or a finding of the explorer, which has codes of its own. */
export interface Problem extends Omit<Diagnostic, 'code'> {
  code: string;
  /** The shortest moves that lead there. */
  steps?: readonly { alias: string; move: string; answer?: unknown }[];
}

export type PlacedProblem = Problem & Place;

/** A text of usecases that knows where each of its values stands. */
export class UsecaseDocument {
  /** As they are written, and not yet normalised. */
  readonly usecases: Usecase[] = [];
  readonly #reading: Reading;
  readonly #issues: Diagnostic[];
  readonly #blocks: Block[];

  static async read(input: DocumentText): Promise<UsecaseDocument> {
    const reading = await readText(input);
    const unread = reading.issues.some(({ code, line }) => code !== 'bad-json' && !line);
    return new UsecaseDocument(reading, unread ? [] : decode(input).split(/\r\n?|\n/));
  }

  /** @param lines None, if the text could not be decoded. */
  private constructor(
    { entries, issues }: Reading,
    readonly lines: readonly string[],
  ) {
    this.#issues = issues;
    this.#blocks = blocksOf(entries, lines);
    // Each fence or line has its own root, so a path begins with the number of its entry until it is placed.
    this.#reading = {
      entries: entries.map(({ value, path }, index) => ({ value, path: [index, ...path] })),
      issues: [],
    };
    collectUsecases(this.#reading, (usecase) => (this.usecases.push(usecase as Usecase), []));
  }

  get isJsonSchema(): boolean {
    const dialect = own(this.#reading.entries[0]?.value, '$schema');
    return !this.usecases.length && /^https?:\/\/json-schema\.org\//.test(String(dialect));
  }

  /** The faults of the text itself and those that `inspect` finds in each usecase, in the order of the text. */
  problems(inspect: (usecase: Usecase) => readonly Problem[]): PlacedProblem[] {
    const { issues } = collectUsecases(
      this.#reading,
      (usecase) => inspect(usecase as Usecase) as Diagnostic[],
    );
    return [
      ...this.#issues.map(placeInText),
      ...[...new Set(this.#blocks)].flatMap(duplicateKeys),
      ...issues.map((issue) => this.#place(issue)),
    ].sort((a, b) => a.line - b.line || a.column - b.column);
  }

  #place(problem: Problem): PlacedProblem {
    const [, entry, ...path] = problem.path
      .split('/')
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    const block = this.#blocks[Number(entry)] as Block;
    const node = block.find(path);
    // A whole object or list is best shown by its key.
    const byKey = node?.parent?.type === 'property' && (node.children || problem.code === 'unknown-key');
    return { ...problem, path: toPointer(path), ...block.placeOf(byKey ? node.parent : node) };
  }
}

/** The reader puts the place into its message, for those who show nothing else. */
function placeInText({ line, column = 1, ...issue }: Diagnostic): PlacedProblem {
  const message = issue.message.replace(/^Line \d+, column \d+: (.)/, (_, first: string) =>
    first.toUpperCase(),
  );
  return { ...issue, message, line: line ?? Number(/^Line (\d+)/.exec(message)?.[1] ?? 1), column };
}

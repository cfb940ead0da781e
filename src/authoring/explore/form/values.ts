import { evaluate } from '../../../expression/evaluate.js';
import type { CallNode } from '../../../expression/syntax.js';
import { toText } from '../../../expression/values.js';
import type { FieldAt } from '../../analysis/outline.js';
import { comparisonOf, nodesIn } from '../../analysis/syntax.js';
import type { Relevance } from '../relevance.js';
import { callsIn, holdsUnknown, isUnknown } from '../unknowns.js';
import type { Use } from '../uses.js';
import { candidatesFor } from './candidates.js';
import type { Sheet, Spot } from './sheet.js';
import { endings, IBANS, textsLike } from './texts.js';

const CHECK_DIGITS = /^(luhn|mod11|isIban)$/;
const CARD_LENGTH = 16;

/** How many texts to keep of those that are made for one pattern. */
const MOST_TEXTS = 3;

/** A valid value to give, and what the field then holds. */
export interface Candidate {
  raw: unknown;
  value: unknown;
}

type Verdicts = Map<unknown, ReturnType<Sheet['read']>>;

/** The values to try in fields, from their settings and from what they are compared with. */
export class Values {
  readonly #constants = new Map<FieldAt, unknown[]>();
  readonly #verdicts = new Map<string, Verdicts>();
  readonly #texts = new Map<string, string[]>();

  constructor(
    private readonly relevance: Relevance,
    private readonly today: string,
  ) {}

  /** Those that pass the field's own checks beside the rest of a sheet, the likeliest first. */
  *at(spot: Spot, sheet: Sheet): Generator<Candidate> {
    const { at, state } = spot;
    const constants = this.#constants.get(at) ?? this.relevance.constantsFor(at);
    this.#constants.set(at, constants);
    const readers = this.relevance.readersOf(at);
    const given = candidatesFor(state, {
      marks: [...this.#comparedWith(spot, sheet), ...constants],
      today: this.today,
      isReckoned: readers.some(({ plain }) => !plain),
      texts: () => this.#textsFor(spot, sheet),
    });

    const blank = state.definition.holds ? [0] : state.field.type === 'checkbox' ? [] : [undefined];
    const known = this.#verdictsAt(spot);
    for (const raw of new Set([...blank, ...given])) {
      const read = known.has(raw) ? known.get(raw) : sheet.read(spot, raw);
      known.set(raw, read);
      if (read) yield { raw, value: read.value };
    }
  }

  /** Saying what is wrong with a date or a number takes long, and with the same settings it is the same. */
  #verdictsAt({ state: { field } }: Spot): Verdicts {
    if (field.rules ?? field.options ?? field.fields) return new Map();
    const settings = JSON.stringify(field);
    const known: Verdicts = this.#verdicts.get(settings) ?? new Map();
    this.#verdicts.set(settings, known);
    return known;
  }

  /** What the form's own expressions hold a field against, as its answers stand now. */
  #comparedWith(spot: Spot, { setting, spots, form }: Sheet): unknown[] {
    const marksOf = (use: Use): unknown[] => {
      const read = this.relevance.readBy(use);
      const others = spots.filter((each) => each !== spot && read.includes(each.at));
      const owners = spots.filter(({ at, isRow }) => at === use.site.at && !isRow);
      const owner = owners.find(({ path }) => path.slice(0, -1).join() === spot.path.slice(0, -1).join());
      const { scope } = (owner ?? owners[0])?.state ?? form;
      const { left, right } = comparisonOf(use.node) ?? {};
      const [a, b] = [left, right].map(
        (side) => side && !isUnknown(side, scope, true) && evaluate(side, scope),
      );
      // What would close the gap, if the field is a term of one side.
      const now = Number(spot.state.value ?? 0);
      const closing = typeof a === 'number' && typeof b === 'number' ? [now + b - a, now + a - b] : [];
      return [
        ...closing.map((value) => Number(value.toPrecision(15))),
        a,
        b,
        ...others.map(({ state }) => state.value),
      ];
    };
    return this.relevance
      .readersOf(spot.at)
      .filter((use) => !use.plain && setting.part.uses.includes(use))
      .flatMap(marksOf)
      .filter((mark) => (typeof mark === 'string' ? !holdsUnknown(mark) : Number.isFinite(mark)));
  }

  #textsFor(spot: Spot, sheet: Sheet): string[] {
    const { pattern, mask, minLength, maxLength } = spot.state.field;
    const readers = this.relevance.readersOf(spot.at);
    const id = JSON.stringify([spot.at.path, spot.at.keys, pattern, mask, minLength, maxLength]);
    let texts = this.#texts.get(id);
    if (texts) return texts;

    const calls = readers
      .flatMap(({ node }) => nodesIn(node))
      .filter((node) => node.type === 'CallExpression');
    const secondOf = (name: string): CallNode['arguments'] =>
      calls.flatMap((call) => (call.callee.name === name ? call.arguments.slice(1) : []));
    const patterns = secondOf('matches').flatMap((node) =>
      node.type === 'Literal' ? toText(node.value) : [],
    );
    const weights = secondOf('mod11').flatMap((node) =>
      node.type === 'ArrayExpression' ? node.elements.length : [],
    );
    const checks = readers.filter(({ node }) => callsIn(node).some((name) => CHECK_DIGITS.test(name)));
    const lengths = [
      toText(mask).split('#').length - 1,
      Number(minLength),
      ...weights.flatMap((count) => [count + 1, count]),
      ...(checks.length
        ? [...readers.flatMap(({ constants }) => constants), Number(maxLength), CARD_LENGTH]
        : []),
    ].filter((length) => typeof length === 'number' && length > 1 && length <= 2 * CARD_LENGTH) as number[];

    const kinds = [
      ...[pattern ?? [], patterns].flat().map((each) => textsLike(each, Number(minLength) || 0)),
      lengths.flatMap((length) => ['1'.repeat(length), '2'.repeat(length)]),
    ];
    if (checks.length) {
      const passes = (text: string): boolean => checks.every(({ test }) => test?.holds(text) ?? true);
      const checked = [...IBANS, ...[...new Set(kinds.flat())].flatMap(endings)].filter(passes);
      // Each may be for a case of its own, such as a country's.
      const each = checks.map(({ test }) =>
        [...IBANS, ...kinds.flat().flatMap(endings)].filter((text) => test?.holds(text)),
      );
      kinds.unshift(checked, ...each);
    }
    texts = kinds.flatMap((kind) => {
      const valid: string[] = [];
      for (const text of kind) if (valid.length < MOST_TEXTS && sheet.read(spot, text)) valid.push(text);
      return valid;
    });
    this.#texts.set(id, texts);
    return texts;
  }
}

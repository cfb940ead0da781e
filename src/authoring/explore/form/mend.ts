import type { FieldAt } from '../../analysis/outline.js';
import { isWithin, type Relevance } from '../relevance.js';
import type { Use } from '../uses.js';
import { isRule, ruleOf } from './parts.js';
import { answerWith, isOpen, Sheet, type Problem, type Spot } from './sheet.js';
import type { Values } from './values.js';

/** How many changes that lead nowhere may be tried for one answer. */
const MOST_SETBACKS = 300;

/** The fields of a sheet that have a say in a problem. */
export function fieldsBehind(
  { spot, rule }: Problem,
  { setting: { part } }: Sheet,
  relevance: Relevance,
): Set<FieldAt> {
  const members = [...part.members.keys()];
  const isBroken = (use: Use): boolean => (spot ? use.site.at === spot.at : ruleOf(use) === rule);
  const read = (uses: readonly Use[]): FieldAt[] =>
    uses.flatMap((use) => relevance.readBy(use)).filter((at) => part.members.has(at));
  const own = spot ? [spot.at, ...members.filter((at) => isWithin(at, spot.at))] : [];
  const behind = new Set([...own, ...read(part.uses.filter(isBroken))]);
  // The rules of those are problems of their own.
  for (const at of behind)
    for (const more of read(relevance.decidersOf(at).filter((use) => !isRule(use)))) behind.add(more);
  // A field is there only if its list has a row for it.
  const lists = members.filter(
    (at) => at.field.type === 'list' && [...behind].some((each) => isWithin(each, at)),
  );
  return new Set([...behind, ...lists]);
}

/** A search for a valid answer near a sheet's: it changes one field that has a say in the first problem, and so on. */
export class Mending {
  /** Absent if none was found. */
  readonly sheet: Sheet | undefined;
  /** The problems that no change would mend, with how often that was so. */
  readonly failures = new Map<string, { problem: Problem; times: number }>();
  /** All the fields that had a say in those. */
  readonly involved = new Set<FieldAt>();
  #setbacks = 0;

  /**
   * @param limits By spot, the only values that it may have.
   * @param excused The problems to overlook.
   */
  constructor(
    start: Sheet,
    private readonly limits: ReadonlyMap<string, readonly unknown[]>,
    private readonly excused: ReadonlyMap<string, unknown>,
    private readonly values: Values,
    private readonly relevance: Relevance,
  ) {
    const found = this.#search(this.#roughlyFilled(start), new Set());
    this.sheet = found instanceof Set ? undefined : found;
  }

  /** Whether it has tried all that it could. */
  get exhausted(): boolean {
    return this.#setbacks <= MOST_SETBACKS;
  }

  /**
   * @param settled The spots that are not to be changed again.
   * @returns A valid sheet, or the spots that had a say in there being none.
   */
  #search(sheet: Sheet, settled: ReadonlySet<string>): Sheet | Set<string> {
    const problem = sheet.problem(this.excused);
    if (!problem) return sheet;
    const fields = fieldsBehind(problem, sheet, this.relevance);
    const culprits = nearestFirst(
      sheet.spots.filter((spot) => fields.has(spot.at) && isOpen(spot)),
      problem,
    );
    const blamed = new Set(culprits.map(({ id }) => id));
    const free = culprits.filter(({ id }) => !settled.has(id));

    // First the changes that mend it by themselves, and then those that may be a step towards that.
    const steps = new Map<Spot, Sheet[]>(free.map((spot) => [spot, []]));
    for (const spot of free) {
      for (const value of this.#othersFor(spot, sheet)) {
        if (!this.exhausted) break;
        const next = sheet.with(spot, value);
        const mends = !next.has(problem);
        const found = mends ? this.#search(next, new Set(settled).add(spot.id)) : undefined;
        if (found && !(found instanceof Set && found.has(spot.id))) return found;
        this.#setbacks++;
        if (found) for (const id of found) blamed.add(id);
        else steps.get(spot)?.push(next);
      }
    }
    const tried = new Set(settled);
    for (const [spot, sheets] of steps) {
      for (const next of this.exhausted ? sheets : []) {
        const found = this.#search(next, new Set(tried).add(spot.id));
        if (!(found instanceof Set)) return found;
        for (const id of found) blamed.add(id);
      }
      if (this.#isSteady(spot)) tried.add(spot.id);
    }

    for (const at of fields) this.involved.add(at);
    this.failures.set(problem.id, { problem, times: (this.failures.get(problem.id)?.times ?? 0) + 1 });
    return blamed;
  }

  /** Most of what is wrong at first is an empty field, and those can all be filled at once. */
  #roughlyFilled(start: Sheet): Sheet {
    const tried = new Set([...this.limits.keys(), ...this.excused.keys()]);
    for (let sheet = start; ;) {
      let { answer } = sheet;
      for (const spot of sheet.spots) {
        if (tried.has(spot.id) || !isOpen(spot) || sheet.valueAt(spot) || !sheet.has({ id: spot.id, spot }))
          continue;
        tried.add(spot.id);
        const [first] = this.values.at(spot, sheet);
        if (first) answer = answerWith(answer, spot, first.raw);
      }
      if (answer === sheet.answer) return sheet;
      sheet = new Sheet(sheet.setting, answer);
    }
  }

  *#othersFor(spot: Spot, sheet: Sheet): Generator<unknown> {
    const now = sheet.valueAt(spot);
    const limit = this.limits.get(spot.id);
    if (limit) yield* limit.filter((value) => value !== now);
    else for (const { raw } of this.values.at(spot, sheet)) if (raw !== now) yield raw;
  }

  /** Whether no other answer changes which values are tried for it. */
  #isSteady({ at }: Spot): boolean {
    return this.relevance.decidersOf(at).every(({ site, plain }) => {
      const key = site.path[site.at?.path.length ?? 1];
      return key === 'when' || (key === 'rules' && plain);
    });
  }
}

/** The spot at fault, then those in its row or group, then the rest. */
function nearestFirst(spots: Spot[], { spot: origin }: Problem): Spot[] {
  const shared = ({ path }: Spot): number => {
    const differs = origin?.path.findIndex((key, at) => path[at] !== key) ?? 0;
    return differs < 0 ? Number.MAX_SAFE_INTEGER - path.length : differs;
  };
  return spots.sort((a, b) => shared(b) - shared(a));
}

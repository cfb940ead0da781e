import type { Data } from '../../../expression/values.js';
import type { FieldAt } from '../../analysis/outline.js';
import { isFullyTried, isWellTried } from '../loose-parts.js';
import { isWithin, readsTheRun, siteOf, type Relevance } from '../relevance.js';
import { signature, type Use } from '../uses.js';
import { fieldsBehind, Mending } from './mend.js';
import { isRule, ruleOf } from './parts.js';
import { magnitude, sampled, turnsEach } from '../sampling.js';
import { answerWith, isOpen, Sheet, type Problem, type Setting, type Spot } from './sheet.js';
import type { Candidate, Values } from './values.js';

export const MOST_COMBINATIONS = 1024;

/** How many to try where they differ only in what is taken both ways anyway. */
export const MOST_VARIANTS = 256;

export interface Filled {
  /** What the user gives. */
  answer: Data;
  output: Data;
  /** Whether no valid answer like it was found, though there may be one. */
  doubtful?: boolean;
}

/** A problem that no value would mend. */
export interface Excuse {
  /** The field, or the rule of the form. */
  name: string;
  /** Whether routing reads the field. */
  routed: boolean;
  /** Whether other answers that routing reads may be why. */
  tangled: boolean;
}

export interface PartAnswer extends Filled {
  excuses: Excuse[];
}

/** For each field that routing reads, the values that it cannot tell apart. None if no valid one is known. */
type Picks = [spot: Spot, values: unknown[]][];

/** A field's values: by what is exact in routing, and within those by what is loose. */
type Kinds = Candidate[][][];

/** Finds the answers to one part of a form that routing can tell apart. */
export class PartFiller {
  /** Whether every combination was tried. */
  whole = true;
  /** How many sheets it has worked out. */
  work = 0;
  /** The sites by which there was no answer, and that routing does not count. */
  readonly blocking = new Set<string>();
  readonly #setting: Setting;
  #metUnknown = false;
  #varies = false;
  /** The last valid answer, whose other fields will mostly do for the next. */
  #last: Data = {};
  /** The problems that a user is trusted to mend whatever routing reads, and that are not tried again. */
  readonly #trusted = new Map<string, Excuse>();

  constructor(
    {
      scope,
      ...setting
    }: Omit<Setting, 'scope'> & { scope(onUnknown: () => void): ReturnType<Setting['scope']> },
    private readonly values: Values,
    private readonly relevance: Relevance,
  ) {
    this.#setting = { ...setting, scope: () => (this.work++, scope(() => (this.#metUnknown = true))) };
  }

  answers(): PartAnswer[] {
    return this.#combinations().flatMap((picks) => this.#fill(picks) ?? []);
  }

  #combinations(): Picks[] {
    const bySize = (variants: Candidate[][]): Candidate[][] =>
      variants.toSorted((a, b) => magnitude(a[0]?.value) - magnitude(b[0]?.value));
    const inTurn = (turn: number) => (kinds: Kinds, place: number) =>
      kinds.map((variants) => [...sampled(bySize(variants), turn, place), ...variants.flat()]);

    const all = this.#walk(
      (kinds) => kinds.flat(),
      () => (this.#varies ? MOST_VARIANTS : MOST_COMBINATIONS),
    );
    if (all) return all;
    const exact = this.#varies ? this.#walk(inTurn(0), () => MOST_COMBINATIONS) : undefined;
    this.whole = Boolean(exact);
    const sample = (turn: number) => (kinds: Kinds, place: number) => [
      sampled(inTurn(turn)(kinds, place), turn, place),
    ];
    return turnsEach(exact?.length ?? 1, MOST_VARIANTS).flatMap((turn) => {
      const picks = this.#walk(exact ? inTurn(turn) : sample(turn), () => MOST_COMBINATIONS);
      return picks ?? [];
    });
  }

  /**
   * Picks values for the fields that routing reads, one after the other, so that a field is varied only where it shows.
   * @param choose Which ways to go on from a field.
   * @returns Nothing if there are too many.
   */
  #walk(choose: (kinds: Kinds, place: number) => Candidate[][], most: () => number): Picks[] | undefined {
    const found: Picks[] = [];
    const visit = (sheet: Sheet, picks: Picks): boolean => {
      const picked = new Set(picks.map(([{ id }]) => id));
      const spot = sheet.spots.find(
        (each) => this.relevance.fields.has(each.at) && isOpen(each) && !picked.has(each.id),
      );
      if (!spot) return found.push(picks) <= most();
      const kinds = this.#kindsAt(spot, sheet);
      if (!kinds.length) return visit(sheet, [...picks, [spot, []]]);
      return choose(kinds, picks.length).every((kind) => {
        const values = [...new Set(kind.map(({ raw }) => raw))];
        return visit(sheet.with(spot, values[0]), [...picks, [spot, values]]);
      });
    };
    return visit(new Sheet(this.#setting, {}), []) ? found : undefined;
  }

  #kindsAt(spot: Spot, sheet: Sheet): Kinds {
    const { relevance } = this;
    const { keys } = spot.at;
    const [exact, loose] = relevance.split(
      relevance.readersOf(spot.at).filter((use) => relevance.uses.has(use)),
    );
    const kinds = new Map<string, Map<string, Candidate[]>>();
    for (const candidate of this.values.at(spot, sheet)) {
      const { value } = candidate;
      const kind = signature(exact, keys, value);
      const variant = spot.state.definition.holds ? String(value) : signature(loose, keys, value);
      const variants = kinds.get(kind) ?? new Map<string, Candidate[]>();
      kinds.set(kind, variants.set(variant, [...(variants.get(variant) ?? []), candidate]));
      this.#varies ||= variants.size > 1;
    }
    return [...kinds.values()].map((variants) => [...variants.values()]);
  }

  /** @returns Nothing if it is certain that no valid answer has these values. */
  #fill(picks: Picks): PartAnswer | undefined {
    const { relevance } = this;
    const answer = picks.reduce((given, [spot, values]) => answerWith(given, spot, values[0]), this.#last);
    const start = new Sheet(this.#setting, answer);
    const limits = new Map(picks.flatMap(([{ id }, values]) => (values.length ? [[id, values]] : [])));
    const excused = new Map(this.#trusted);
    for (;;) {
      const mending = new Mending(start, limits, excused, this.values, this.relevance);
      const { sheet, failures } = mending;
      if (sheet) {
        this.#last = sheet.answer;
        const unfilled = (spot: Spot): boolean =>
          excused.has(spot.id) && spot.state.value === undefined && isOpen(spot) && !spot.state.children;
        return { ...sheet.result(unfilled), excuses: [...excused.values()] };
      }
      const problems = [...failures.values()].sort((a, b) => b.times - a.times).map(({ problem }) => problem);
      const causes = this.#usesBehind(mending.involved, problems);
      const isHopeless = mending.exhausted && !this.#metUnknown && this.#wereTried(mending.involved, causes);
      // Positions count as one unless routing tells them apart, and at another it might be otherwise.
      const outside = causes.filter(readsTheRun);
      const [exact, loose] = relevance.split(outside);
      const unseen = (isHopeless ? outside : exact.filter(isRule)).filter((use) => !relevance.uses.has(use));
      if (isHopeless && !unseen.length && !loose.length) return undefined;
      for (const use of unseen) this.blocking.add(siteOf(use));
      const [problem] = problems as [Problem];
      const excuse = this.#excuseFor(problem, start);
      excuse.tangled ||= isHopeless;
      excused.set(problem.id, excuse);
      if (!excuse.routed && !excuse.tangled) this.#trusted.set(problem.id, excuse);
    }
  }

  #usesBehind(fields: Iterable<FieldAt>, problems: Problem[]): Use[] {
    const rules = new Set(problems.map(({ rule }) => rule ?? -1));
    return [
      ...[...fields].flatMap((at) => this.relevance.decidersOf(at)),
      ...this.#setting.part.uses.filter((use) => rules.has(ruleOf(use) ?? -1)),
    ];
  }

  /** Whether the values that are tried for some fields show all that some uses can do. */
  #wereTried(fields: Iterable<FieldAt>, uses: Use[]): boolean {
    const { relevance } = this;
    const [, loose] = relevance.split(uses);
    const isReadLoosely = (at: FieldAt): boolean => loose.some((use) => relevance.readBy(use).includes(at));
    return [...fields].every(
      (at) =>
        isFullyTried(at, relevance.hostTypes) || (isWellTried(at, relevance.hostTypes) && !isReadLoosely(at)),
    );
  }

  #excuseFor(problem: Problem, sheet: Sheet): Excuse {
    const { relevance } = this;
    const { spot, rule = 0 } = problem;
    const isOwn = (at: FieldAt): boolean => at === spot?.at || Boolean(spot && isWithin(at, spot.at));
    const own = [...fieldsBehind(problem, sheet, relevance)].filter(isOwn);
    const uses = this.#usesBehind(own, [problem]);
    const checks = uses.filter(({ site }) => site.path[site.at?.path.length ?? 0] !== 'when');
    // A user has no better value than those that were tried, so the field can only be avoided.
    const causes = this.#wereTried(own, checks) ? uses : checks;
    const behind = [
      ...relevance.behind(causes.flatMap((use) => relevance.readBy(use).filter((at) => !isOwn(at)))),
    ];
    const readsRouting = ({ keys, completed }: Use): boolean =>
      completed.length > 0 || keys.some((key) => relevance.byKey.has(key) && !relevance.asked.has(key));
    return {
      name: spot ? `"${spot.state.key}"` : `rule ${rule + 1}`,
      routed: own.some((at) => relevance.fields.has(at)),
      tangled: behind.some((at) => !isOwn(at) && relevance.fields.has(at)) || causes.some(readsRouting),
    };
  }
}

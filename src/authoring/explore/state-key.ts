import { isList, own } from '../../expression/values.js';
import type { Definition } from '../../format/definition.js';
import { SystemAlias } from '../../format/system-alias.js';
import { stands } from '../../run/trail/answers.js';
import type { RunEnvironment } from '../../run/trail/environment.js';
import type { Answer, Place, Position } from '../../run/trail/position.js';
import { append, Reach } from '../analysis/digraph.js';
import { flowOf, type TaskOutline } from '../analysis/outline.js';
import type { Relevance } from './relevance.js';
import { UNKNOWN } from './unknowns.js';
import { signature, type Use } from './uses.js';

/** `ParentTask` can walk back along a trail of any length. Trails that agree this far count as one. */
const DEEPEST_RETURN = 6;

/** What the tasks that are still to come can ask of the past. */
interface Outlook {
  tasks: Set<string>;
  /** By the key of `data` that they read. */
  uses: Map<string, [exact: Use[], loose: Use[]]>;
  /** The tasks of which it matters whether they are answered. */
  asked: Set<string>;
  readInputs: Set<string>;
  hubs: string[];
  calls: string[];
}

/** What can still make a difference at a position. */
export interface Description {
  /** Positions that agree in these have the same future, but for what is taken both ways. The first is the place. */
  exact: string[];
  /** What decides which of those ways a user can really take. */
  loose: string[];
}

/** Describes a position by just what can still make a difference, so that the search can merge the rest. */
export class StateKeys {
  readonly #reach: Reach;
  readonly #outlooks = new Map<bigint, Outlook>();
  readonly #returners: bigint;
  readonly #onward: Reach;

  constructor(
    private readonly definition: Definition,
    private readonly outline: Map<string, TaskOutline>,
    private readonly relevance: Relevance,
    /** The keys that are taken to stay unknown once a call has set them, whatever is answered again. */
    private readonly lasting: ReadonlySet<string>,
  ) {
    const flow = flowOf(definition, outline);
    this.#reach = new Reach(flow);
    // Without side trips, what is left is the main journey, on which `ParentTask` means the task before.
    const main = new Map(flow);
    const returners: string[] = [];
    for (const { alias, exits, targets, dynamic } of outline.values()) {
      const named = (kind: RegExp): unknown[] =>
        exits
          .filter((exit) => kind.test(exit.kind))
          .flatMap(({ route }) => (isList(route) ? route.map((each) => own(each, 'to')) : route));
      const resolved = (kind: RegExp): unknown[] =>
        named(kind).map((name) => definition.targets.resolve(String(name)));
      const [aside, onward] = [resolved(/gateway/), resolved(/next|skip|onError/)];
      if ([...aside, ...onward].includes(SystemAlias.ParentTask)) returners.push(alias);
      const leadsOn = (to: string): boolean =>
        !aside.includes(to) || onward.includes(to) || to === definition.defaultTarget(alias, false);
      if (!dynamic) main.set(alias, targets.filter(leadsOn));
    }
    this.#onward = new Reach(main);
    this.#returners = this.#onward.setOf(returners);
  }

  /** The tasks that can still come, the current one included. */
  ahead(position: Position): ReadonlySet<string> {
    return this.#outlookAt(this.#placesOf(position).flat()).tasks;
  }

  /** Whether a move has withdrawn a result that was taken to last, and that is still to be read. */
  withdraws(from: Position, to: Position): boolean {
    const has = ({ writes }: Position, key: string): boolean =>
      own(writes.get(key)?.answer.step.output, key) === UNKNOWN;
    const lost = [...this.lasting].filter((key) => has(from, key) && !has(to, key));
    return lost.some((key) => this.#outlookAt(this.#placesOf(to).flat()).uses.has(key));
  }

  /** The loose conditions that are still to come. */
  looseAhead(position: Position): Use[] {
    const { uses } = this.#outlookAt(this.#placesOf(position).flat());
    return [...new Set([...uses.values()].flatMap(([, loose]) => loose))];
  }

  describe(position: Position, { startingData }: RunEnvironment): Description {
    const [open, trail] = this.#placesOf(position);
    const { tasks, uses, asked, readInputs, hubs, calls } = this.#outlookAt([...open, ...trail]);
    let revisits = false;
    position.answers.forEach((_, alias) => (revisits ||= tasks.has(alias)));

    /** The tasks that would withdraw an answer if they were answered again. */
    const threats = (answer: Answer | undefined): string => {
      const found: string[] = [];
      for (let at = revisits ? answer : undefined; at; at = at.before) {
        if (tasks.has(at.step.alias) && stands(position, at)) found.push(at.step.alias);
        if (at.at.length < position.sealedAt) break;
      }
      return found.length ? JSON.stringify(found) : '';
    };

    const names = (places: Place[]): string[] => places.map(({ alias }) => alias);
    const parts = [JSON.stringify([names(open), names(trail), Boolean(position.visit?.entered)])];
    if (tasks.has(SystemAlias.RootTask)) parts.push(`start ${position.start}`);
    const loose: string[] = [];
    if (uses.size || asked.size || hubs.length) {
      const isExact = asked.size || hubs.length || [...uses.keys()].some((key) => !this.lasting.has(key));
      (isExact ? parts : loose).push(
        `trips ${open.map(({ trip }) => threats(position.lastAnswers.get(trip))).join()}`,
      );
    }
    for (const { trip } of open) {
      if (hubs.includes(trip.waiting?.alias as string)) parts.push(JSON.stringify([trip.target, trip.input]));
    }
    for (const [key, readers] of uses) {
      /** Its value, and those that would come up if that were withdrawn. */
      const layers: { value: unknown; threat: string }[] = [];
      for (let write = position.writes.get(key); write && layers.at(-1)?.threat !== ''; write = write.under) {
        if (stands(position, write.answer))
          layers.push({ value: own(write.answer.step.output, key), threat: threats(write.answer) });
      }
      if (layers.at(-1)?.threat !== '') layers.push({ value: own(startingData, key), threat: '' });
      const [seen, rest] = readers.map(
        (some) =>
          `${key}=${layers.map(({ value, threat }) => signature(some, [key], value) + threat).join()}`,
      ) as [string, string];
      const lasts = this.lasting.has(key) && layers[0]?.value === UNKNOWN;
      parts.push(lasts ? `${key} is set` : seen);
      if (lasts) loose.push(seen);
      if (readers[1].length) loose.push(rest);
    }
    for (const alias of asked) {
      const answer = position.answers.get(alias);
      const skipped = position.visits.get(alias)?.skipped;
      if (answer || skipped) parts.push(`${alias} ${answer ? `answered ${threats(answer)}` : ''} ${skipped}`);
    }
    for (const alias of readInputs) parts.push(JSON.stringify([alias, position.inputs.get(alias)]));
    for (const alias of calls) if (position.visits.get(alias)?.submitted) parts.push(`${alias} submitted`);
    for (const alias of hubs) {
      const done = position.finishedTrips.get(alias)?.filter(({ answer }) => stands(position, answer)) ?? [];
      parts.push(
        ...done
          .map(({ trip, answer }) => JSON.stringify([alias, trip.target, trip.input, threats(answer)]))
          .sort(),
      );
    }
    return { exact: parts, loose };
  }

  /** The current place and those that wait; and those before the main journey's, if it can walk back. */
  #placesOf({ place }: Position): [open: Place[], trail: Place[]] {
    const open: Place[] = [];
    for (let at = place; at; at = at.trip.waiting) open.push(at);
    const main = open.at(-1);
    const trail: Place[] = [];
    if (main && this.#onward.from(main.alias) & this.#returners)
      for (let at = main.before; at && trail.length < DEEPEST_RETURN; at = at.before) trail.push(at);
    return [open, trail];
  }

  #outlookAt(places: Place[]): Outlook {
    const { definition, outline } = this;
    const set = places.reduce((all, { alias }) => all | this.#reach.from(alias), 0n);
    let outlook = this.#outlooks.get(set);
    if (outlook) return outlook;

    const ahead = [...outline.keys(), ...Object.keys(SystemAlias)].filter(
      (alias) => set & this.#reach.only(alias),
    );
    const hasRequiredLink = (links: unknown): boolean =>
      isList(links) && links.some((link) => own(link, 'required'));
    outlook = {
      tasks: new Set(ahead),
      uses: new Map(),
      asked: new Set(),
      readInputs: new Set(),
      hubs: ahead.filter((alias) => hasRequiredLink(definition.instance(alias).slots?.links)),
      calls: ahead.filter((alias) => definition.instance(alias).onSubmit),
    };
    const { tasks, asked, readInputs } = outlook;
    const uses = new Map<string, Use[]>();
    const resolve = (name: string): string => definition.targets.resolve(name) ?? name;
    const requirements = tasks.has(SystemAlias.NextRequirement)
      ? (definition.usecase.requirements ?? [])
      : [];
    for (const use of [...this.relevance.uses].filter(({ alias }) => tasks.has(alias))) {
      for (const key of use.keys) append(uses, key, use);
      for (const name of use.completed.flatMap((each) => each ?? [...outline.keys()]))
        asked.add(resolve(name));
      if (!use.names.has('inputs')) continue;
      for (const name of outline.has(use.alias) ? [use.alias] : requirements.map(({ task }) => task))
        readInputs.add(resolve(name));
    }
    for (const { task, met } of requirements) if (met === undefined) asked.add(resolve(task));
    for (const [key, readers] of uses) outlook.uses.set(key, this.relevance.split(readers));
    this.#outlooks.set(set, outlook);
    return outlook;
  }
}

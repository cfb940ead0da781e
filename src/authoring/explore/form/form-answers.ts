import type { FormGateways } from '../../../catalog/fields/gateways.js';
import { localDate } from '../../../expression/dates.js';
import { isRecord, own, put, type Data } from '../../../expression/values.js';
import type { View } from '../../../run/trail/view.js';
import type { TaskOutline } from '../../analysis/outline.js';
import { expressionsOf } from '../../analysis/sites.js';
import type { Model } from '../model.js';
import { signature } from '../uses.js';
import { MOST_COMBINATIONS, MOST_VARIANTS, PartFiller, type Filled, type PartAnswer } from './fill-part.js';
import { OpenScope } from './open-scope.js';
import { partsOf, type Part } from './parts.js';
import { magnitude, sampled, turnsEach } from '../sampling.js';
import { Values } from './values.js';

/** How many answers will do once the search goes on with a sample. */
const SAMPLES = 16;

/** The moves that working out one sheet costs about as much as. */
const WORK_PER_SHEET = 0.25;

interface Found<T> {
  all: T[];
  /** Whether every combination was tried. */
  whole: boolean;
}

/** Answers that differ only in what routing takes both ways anyway. */
type Kind = Filled[];

const product = <T>(lists: readonly (readonly T[])[]): T[][] =>
  lists.reduce<T[][]>((rows, list) => rows.flatMap((row) => list.map((each) => [...row, each])), [[]]);

const countOf = (lists: readonly (readonly unknown[])[]): number =>
  lists.reduce((all, { length }) => all * length, 1);

/** Parts share nothing but the groups that their fields are in. */
function merged(objects: Data[]): Data {
  const all: Data = {};
  for (const [key, value] of objects.flatMap((each) => Object.entries(each))) {
    const old = own(all, key);
    put(all, key, isRecord(old) && isRecord(value) ? merged([old, value]) : value);
  }
  return all;
}

type Answer = Filled & { alike: boolean };

const joined = (parts: Filled[], alike: boolean): Answer => ({
  answer: merged(parts.map(({ answer }) => answer)),
  output: merged(parts.map(({ output }) => output)),
  doubtful: parts.some(({ doubtful }) => doubtful),
  alike,
});

/** Each kind of each part with each of the others', and as many of their variants as can be afforded. */
function combine(parts: Kind[][], most: number): Found<Answer> {
  const flat = parts.map((kinds) => kinds.flat());
  if (countOf(flat) <= Math.min(most, MOST_VARIANTS)) {
    const firsts = new Set(parts.flat().map(([first]) => first));
    return {
      all: product(flat).map((row) => joined(row, !row.every((each) => firsts.has(each)))),
      whole: true,
    };
  }
  const whole = countOf(parts) <= most;
  const rows = whole
    ? product(parts)
    : turnsEach(1, most).map((turn) => parts.map((kinds, place) => sampled(kinds, turn, place)));
  const bySize = (kind: Kind): Kind => kind.toSorted((a, b) => magnitude(a.output) - magnitude(b.output));
  const all = rows.flatMap((row, number) => {
    const varied = row.filter(({ length }) => length > 1).map(bySize);
    const same = row.filter(({ length }) => length === 1).flat();
    const turns = varied.length ? turnsEach(rows.length, Math.min(most, MOST_VARIANTS)) : [0];
    // Beyond the smallest and the largest, each row has samples of its own.
    return turns.map((turn) => {
      const samples = varied.map((kind, place) =>
        sampled(kind, turn < 2 ? turn : turn + number * turns.length, place),
      );
      return joined([...same, ...samples], turn > 0);
    });
  });
  return { all, whole };
}

/** The valid answers to one form that routing can tell apart. */
export class FormAnswers {
  readonly #parts: { part: Part; known: Map<string, Found<Kind>> }[];
  readonly #known = new Map<string, Found<Answer>>();
  readonly #values: Values;
  readonly #lists: Set<unknown>;

  constructor(
    private readonly task: TaskOutline,
    private readonly model: Model,
  ) {
    const { relevance, env } = model;
    this.#parts = partsOf(task, relevance).map((part) => ({ part, known: new Map() }));
    this.#values = new Values(relevance, localDate(env.options.now?.() ?? Date.now()) as string);
    const sites = (relevance.inForms.get(task.alias) ?? []).map(({ site }) => site);
    const lists = sites.filter(({ path }) => /^(options|rows|each)$/.test(String(path.at(-1))));
    this.#lists = new Set(lists.flatMap((site) => [site.source, ...expressionsOf(site)]));
  }

  /** @param thin Whether a sample will do. */
  at(view: View, thin: boolean): Found<Answer> {
    const ids = this.#parts.map(({ part }) => this.#readBy(part, view));
    const id = JSON.stringify([thin, ids]);
    let answers = this.#known.get(id);
    if (answers) return answers;

    const parts = this.#parts.map(({ part, known }, index) => {
      const kinds = known.get(ids[index] as string) ?? this.#kindsOf(part, view);
      known.set(ids[index] as string, kinds);
      return kinds;
    });
    const { all, whole } = combine(
      parts.map((kinds) => kinds.all),
      thin ? SAMPLES : MOST_COMBINATIONS,
    );
    answers = { all, whole: whole && parts.every((kinds) => kinds.whole) };
    this.#known.set(id, answers);
    return answers;
  }

  /** All that a part reads of the run. */
  #readBy({ uses }: Part, view: View): string {
    const { position, data, inputs, gateways } = view;
    const { replaced } = gateways as FormGateways;
    const isDone = (name?: string): unknown =>
      name === undefined ? position.length : view.scope().expressions.environment.completed?.(name);
    return JSON.stringify(
      uses.flatMap((use) => [
        ...use.keys.map((key) =>
          signature([use], [key], own(Object.hasOwn(replaced ?? {}, key) ? replaced : data, key)),
        ),
        ...(use.names.has('inputs') ? [inputs] : []),
        ...use.completed.map(isDone),
      ]),
    );
  }

  #kindsOf(part: Part, view: View): Found<Kind> {
    const { relevance, expansions, oracle } = this.model;
    const built = view.gateways as FormGateways;
    // The one field of a Choice is made from its slots.
    const isChoice = this.task.fields[0]?.path.length === 1;
    const { data, context, inputs, expressions } = view.scope();
    const environment = { ...expressions.environment, expansions, lists: this.#lists };
    const filler = new PartFiller(
      {
        part,
        gateways: isChoice ? built : { ...built, fields: part.fields },
        scope: (onUnknown) => OpenScope.of({ data, context, inputs }, { ...environment, onUnknown }),
      },
      this.#values,
      relevance,
    );
    const answers = this.#judge(filler.answers());
    oracle.work += filler.work * WORK_PER_SHEET;
    for (const site of filler.blocking) this.model.blocking.add(site);

    const readers = [...new Set([...part.members.keys()].map(({ keys }) => keys[0] ?? ''))].map(
      (key) => [key, relevance.split(relevance.byKey.get(key) ?? [])] as const,
    );
    const kinds = new Map<string, Map<string, Filled>>();
    for (const filled of answers.toSorted((a, b) => Number(a.doubtful) - Number(b.doubtful))) {
      const [kind = '', variant = ''] = [0, 1].map((side) =>
        readers.map(([key, uses]) => signature(uses[side] ?? [], [key], own(filled.output, key))).join(),
      );
      const variants = kinds.get(kind) ?? new Map<string, Filled>();
      if (!(filled.doubtful ? variants.size : variants.has(variant))) variants.set(variant, filled);
      kinds.set(kind, variants);
    }
    return { all: [...kinds.values()].map((variants) => [...variants.values()]), whole: filler.whole };
  }

  /** Says which answers a user can be counted on to have, of those for which a check is still unmet. */
  #judge(answers: PartAnswer[]): Filled[] {
    const { model } = this;
    const isSure = ({ excuses }: PartAnswer): boolean =>
      excuses.every(({ routed, tangled }) => !routed && !tangled);
    const givesUp = !answers.some(isSure);
    return answers.map(({ answer, output, excuses }) => {
      const doubtful = excuses.some(({ routed, tangled }) => tangled || (routed && !givesUp));
      for (const { name, routed } of excuses) {
        const note = `No valid value was found for ${name} in "${this.task.alias}"`;
        if (doubtful) model.doubts.add(`${note}, beside some other answers.`);
        else if (routed) model.miss(`${note}, and a route depends on it. A user is taken to have one.`);
        else model.notes.add(`${note}. A user is taken to have one.`);
      }
      return { answer, output, doubtful };
    });
  }
}

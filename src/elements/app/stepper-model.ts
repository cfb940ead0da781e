import { resolveType, type Definition } from '../../format/definition.js';
import { sectionsOf } from '../../format/sections.js';
import { isShown } from '../../run/trail/back.js';
import type { TaskAt } from '../../run/trail/environment.js';
import { estimate } from '../../run/trail/estimate.js';
import type { Place, Position } from '../../run/trail/position.js';
import type { View } from '../../run/trail/view.js';

export interface Section {
  name: string;
  status: 'done' | 'current' | 'ahead';
  /** Those of its tasks that the user can answer again, in the order of the journey. */
  revisable: string[];
}

export interface Stepper {
  /** The usecase whose sections these are. */
  definition: Definition;
  sections: Section[];
}

/** The task on screen, and those that call its usecase, outermost first. */
const withCallers = (at: TaskAt): TaskAt[] => [...(at.env.caller ? withCallers(at.env.caller) : []), at];

/** A side trip belongs to the task that waits for it. */
const onMainJourney = (place: Place): Place =>
  place.trip.waiting ? onMainJourney(place.trip.waiting) : place;

/** The tasks that are still to come, as far as can be told. */
function aheadOf(place: Place, { position, env }: TaskAt): string[] {
  const from = place === position.place ? position : position.visits.get(place.alias)?.from;
  const { ahead, undecided } = estimate(from ?? position, env);
  if (!undecided) return [...ahead];
  const { usecase, targets } = env.definition;
  const order = usecase.order?.map((written) => targets.resolve(written) ?? written) ?? [];
  const last = [place.alias, ...ahead].findLast((alias) => order.includes(alias));
  return [...ahead, ...(last === undefined ? [] : order.slice(order.indexOf(last) + 1))];
}

/** Where the user answered or skipped a task, if it was their doing and can still be changed. */
function changeableAt({ position, env }: TaskAt, alias: string): Position | undefined {
  const answer = position.answers.get(alias);
  const visits = position.visits.get(alias);
  const at = answer?.at ?? (visits?.skipped ? visits.from : undefined);
  return at && !answer?.step.automatic && at.length >= position.sealedAt && isShown(at, env) ? at : undefined;
}

/** @param reviewName For a Review after the last section, which is a part of its own. */
export function stepperAt(view: View, reviewName: string): Stepper | undefined {
  const { locale } = view.env.options;
  const levels = withCallers(view as TaskAt);
  const named = levels.map(({ env }) => sectionsOf(env.definition, locale));
  const depth = named.findIndex(({ size }) => size > 0);
  const [at, names] = [levels[depth], named[depth]];
  if (!at?.position.place || !names) return undefined;
  const { definition, options } = at.env;

  const place = onMainJourney(at.position.place);
  const past: string[] = [];
  for (let { before } = place; before; before = before.before) past.push(before.alias);
  const path = [...past.reverse(), place.alias, ...aheadOf(place, at)];

  const instances = path.map((alias) => definition.instance(alias));
  const lastNamed = instances.findLastIndex(({ section }) => section);
  const review = instances.findLastIndex(
    ({ type, final }, index) => index > lastNamed && !final && resolveType(options.tasks, type) === 'Review',
  );
  // What forbids Back forbids this way back too.
  const forbids = levels
    .slice(depth)
    .some(({ env, alias }) => env.definition.instance(alias).previous === false);
  const earliest = forbids
    ? Infinity
    : instances.findLastIndex(({ previous }, index) => index <= past.length && previous === false);

  const sections = new Map<string, Section>();
  let name: string | undefined;
  path.forEach((alias, index) => {
    name = review >= 0 && index >= review ? reviewName : (names.get(alias) ?? name);
    if (name === undefined) return;
    const section = sections.get(name) ?? {
      name,
      status: index < past.length ? 'done' : 'ahead',
      revisable: [],
    };
    sections.set(name, section);
    if (index === past.length) section.status = 'current';
    if (index < past.length && index >= earliest && changeableAt(at, alias)) section.revisable.push(alias);
  });
  return sections.size > 1 ? { definition, sections: [...sections.values()] } : undefined;
}

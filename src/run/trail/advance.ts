import { LIMITS, tooManyMoves } from '../../expression/limits.js';
import type { Scope } from '../../expression/scope.js';
import { isRecord } from '../../expression/values.js';
import { SystemAlias } from '../../format/system-alias.js';
import type { Route } from '../../format/usecase.js';
import { recordAnswer } from './answers.js';
import { scopeAt, type RunEnvironment } from './environment.js';
import { frozenCopy } from './freeze.js';
import { PersistentMap } from './persistent-map.js';
import { enter } from './places.js';
import type { NextPosition, Place, Position, Step } from './position.js';
import { Refusal } from './refusal.js';
import { isStorable, resolveRoute } from './routes.js';

/** The position of a run with no steps. */
export function begin(env: RunEnvironment): Position {
  const { start, usecase } = env.definition;
  const next: NextPosition = {
    last: undefined,
    length: 0,
    sealedAt: -1,
    start,
    place: { alias: start, trip: {}, number: 1 },
    ending: undefined,
    visit: undefined,
    entrySecrets: undefined,
    waiting: new PersistentMap(),
    inputs: new PersistentMap(),
    answers: new PersistentMap(),
    visits: new PersistentMap(),
    finishedTrips: new PersistentMap(),
    lastAnswers: new PersistentMap(),
    writes: new PersistentMap(),
  };
  return routing(start, () => {
    if (start === SystemAlias.NextRequirement) enter(next, start, env, undefined, true);
    next.start = next.place?.alias ?? start;
    next.inputs = next.inputs.with(next.start, frozenCopy(usecase.rootTaskInstanceInput));
    return passOver(next, env);
  });
}

/** A position with a step's answer in its data, before that step is routed. */
export function withAnswer(from: Position, step: Step): NextPosition {
  const next: NextPosition = { ...from };
  if (step.kind === 'next') recordAnswer(next, step, from, (from.place as Place).trip);
  return next;
}

/**
 * The position after one more step: the only transition there is. It has no effects.
 * @param outer A scope whose budget to share.
 * @param pinned A target in place of the route's, and whether to stay there whatever its `when` and `final` say.
 * @throws Refusal
 */
export function advance(
  from: Position,
  step: Step,
  env: RunEnvironment,
  outer?: Scope,
  pinned?: { to: string; stay: boolean },
): Position {
  const { alias, kind } = step;
  const next = withAnswer(from, step);
  const before = from.visits.get(alias);
  next.visit = undefined;
  next.length++;
  if (step.sealed) next.sealedAt = next.length;
  next.visits = from.visits.with(alias, {
    from,
    count: (before?.count ?? 0) + 1,
    answers: (before?.answers ?? 0) + Number(kind === 'next'),
    skipped: kind === 'skip' || (kind !== 'next' && Boolean(before?.skipped)),
    submitted: Boolean(step.submitted ?? before?.submitted),
  });

  return routing(alias, () => {
    const { skip } = env.definition.instance(alias);
    const route = step.route ?? (kind === 'skip' && skip && skip !== true ? skip : undefined);
    const scope = scopeAt(next, env, alias, outer);
    const target = pinned?.to ?? targetFrom(next.place as Place, route, scope, env);
    next.last = { step: !step.route || isStorable(step.route) ? step : { ...step, route: target }, from };

    enter(next, target, env, step, false, scope);
    if (step.input !== undefined) deliver(next, step.input);
    return pinned?.stay ? next : passOver(next, env, step, scope);
  });
}

/** Routes run the host's functions, which may throw. */
function routing(alias: string, follow: () => Position): Position {
  try {
    return follow();
  } catch (thrown) {
    throw Refusal.from(thrown, 'no-route', `The route from "${alias}"`);
  }
}

function targetFrom(
  { alias, trip }: Place,
  route: Route | undefined,
  scope: Scope,
  { definition }: RunEnvironment,
): string {
  return (
    resolveRoute(route, scope, definition, alias) ??
    resolveRoute(definition.instance(alias).next, scope, definition, alias) ??
    definition.defaultTarget(alias, Boolean(trip.waiting))
  );
}

function deliver(next: NextPosition, input: unknown): void {
  if (next.ending) next.ending = { ...next.ending, output: input };
  if (!next.place) return;
  const { alias } = next.place;
  next.inputs = next.inputs.with(alias, mergeInputs(next.inputs.get(alias), input));
}

/** Inputs need not be objects, and only objects are merged. */
export const mergeInputs = (stored: unknown, given: unknown): unknown =>
  isRecord(stored) && isRecord(given) ? Object.freeze({ ...stored, ...given }) : given;

/** Goes on past each task whose `when` is false, and ends the run at one that is `final`. */
function passOver(next: NextPosition, env: RunEnvironment, step?: Step, outer?: Scope): Position {
  let passed: Set<string> | undefined;
  while (next.place) {
    const { alias } = next.place;
    const { when, final } = env.definition.instance(alias);
    const scope = when === undefined ? undefined : scopeAt(next, env, alias, outer);
    if (!scope || scope.test(when)) {
      if (final) next.ending = { outcome: 'completed' };
      break;
    }

    passed ??= new Set();
    if (passed.has(alias)) {
      const loop = [...passed].slice([...passed].indexOf(alias)).join(' → ');
      throw new Refusal('route-loop', `These tasks all pass the user on, in a loop: ${loop} → ${alias}.`);
    }
    if (passed.add(alias).size > LIMITS.automaticMoves) throw tooManyMoves(`Passing over "${alias}"`);
    outer ??= scope;
    enter(next, targetFrom(next.place, undefined, scope, env), env, step, true, scope);
  }
  return next;
}

/** How guards and events name a position: its task, or the end that it has reached. */
export function nameOf({ place, ending, visit }: Position): string {
  return (
    visit?.prompts?.at(-1)?.alias ??
    place?.alias ??
    (ending?.outcome === 'cancelled' ? SystemAlias.CancelUsecase : SystemAlias.EndUsecase)
  );
}

import { SystemAlias } from '../../format/system-alias.js';
import { scopeAt, type RunEnvironment } from './environment.js';
import { isAtStart } from './offers.js';
import { type Place, type Position, type Step, type TrailRecord } from './position.js';
import { Refusal } from './refusal.js';
import { resolveRoute } from './routes.js';
import type { View } from './view.js';

const notAllowed = (message: string): Refusal => new Refusal('not-allowed', message);

export const sealedOff = (): Refusal => new Refusal('sealed', 'What has been submitted cannot be undone.');

/** An update or a new context may have hidden a task since the user was there. */
export function isShown(position: Position, env: RunEnvironment): boolean {
  const { alias } = position.place as Place;
  return scopeAt(position, env, alias).test(env.definition.instance(alias).when);
}

/** Where the instance's `previous` route names a task: the position that it was last left from. */
function namedReturn({ position, env, instance, alias = '' }: View): Position | undefined {
  const { definition } = env;
  const previous = instance?.previous ?? true;
  if (previous === false) throw notAllowed(`"${alias}" does not allow going back.`);
  const named =
    previous === true ? undefined : resolveRoute(previous, scopeAt(position, env, alias), definition, alias);
  if (named === undefined) return undefined;

  const { trip, before } = position.place as Place;
  const system: Record<string, string | undefined> = {
    [SystemAlias.RootTask]: position.start,
    [SystemAlias.ParentTask]: (trip.waiting ?? before)?.alias,
  };
  const earlier = position.visits.get((Object.hasOwn(system, named) ? system[named] : named) ?? '')?.from;
  if (!earlier) throw notAllowed(`"${alias}" goes back to "${named}", but the user has not been there.`);
  return earlier;
}

/**
 * The earlier position that Back leads to, and the step that left it.
 * @throws Refusal
 */
export function backFrom(view: View): { position: Position; step: Step } {
  const { position, env } = view;
  const { length } = namedReturn(view) ?? position;
  let worked = false;
  for (let { last } = position; last; last = last.from.last) {
    const { from, step } = last;
    if (from.length < position.sealedAt) throw sealedOff();
    // A side trip that only did some work, such as sending a code again, left the user where they were.
    const stayed = worked && step.kind === 'goTo' && step.alias === view.alias;
    worked = step.kind === 'next' && Boolean(step.automatic);
    if (stayed) continue;
    if (from.length <= length && !step.automatic && isShown(from, env)) return { position: from, step };
  }
  throw position.sealedAt < 0
    ? notAllowed(`There is no task before "${view.alias}" to go back to.`)
    : sealedOff();
}

/** An earlier position, as a new visit. A sub-usecase that gave its answer opens at its last task. */
export function returnTo(position: Position, { kind, child }: Step): Position {
  const { inputs } = position.visit ?? {};
  return { ...position, visit: { inputs, child: child && kind === 'next' ? reopened(child) : child } };
}

function reopened(child: TrailRecord): TrailRecord {
  const index = child.trail.findLastIndex((step) => !step.automatic);
  const { alias, inputs, child: inner } = child.trail[index] ?? {};
  return {
    ...child,
    trail: child.trail.slice(0, Math.max(index, 0)),
    alias,
    inputs,
    result: undefined,
    child: inner && reopened(inner),
  };
}

/** The earlier task whose answer holds a field, if it can be revised. */
export function ownerOf({ position, env }: View, field: string): string | undefined {
  const { answer } = position.writes.get(field) ?? position.writes.get(field.split('.')[0] as string) ?? {};
  // A field that was left empty has written nothing.
  if (!answer) return env.memory.refusedFields.get(field)?.owner;
  return answer.at.length >= position.sealedAt ? answer.step.alias : undefined;
}

/** @param views That of the task on screen, then those of the usecases around it. */
export function canGoBack(views: readonly View[]): boolean {
  const view = views.find((each) => !isAtStart(each));
  try {
    return Boolean(view && (view.position.visit?.prompts ?? backFrom(view)));
  } catch {
    return false;
  }
}

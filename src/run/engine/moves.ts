import type { Data } from '../../expression/values.js';
import type { Route } from '../../format/usecase.js';
import { advance, nameOf } from '../trail/advance.js';
import { checkAnswer } from '../trail/check-answer.js';
import { checkInputs } from '../trail/check-inputs.js';
import type { Engine } from './engine.js';
import { frozenCopy, frozenData } from '../trail/freeze.js';
import type { MoveKind } from './guards.js';
import { isOffered, isSubmitted } from '../trail/offers.js';
import { loadCalls, loadRecall } from '../replay/parts.js';
import { asksForSecret, type Position, type Step } from '../trail/position.js';
import { Refusal, type FieldErrors } from '../trail/refusal.js';
import type { Recording } from '../replay/replay.js';
import { backFrom, returnTo } from '../trail/back.js';
import { resolveTarget } from '../trail/routes.js';
import type { View } from '../trail/view.js';
import type { Notice } from './state.js';
import { recordOf } from '../snapshot/snapshot.js';
import type { Turn } from './turn.js';

/** What to commit, once nothing has refused the move. */
export interface Plan {
  /** Absent where the visit goes on. */
  kind?: MoveKind;
  position: Position;
  recording?: Recording;
  /** A step whose answer becomes its task's draft. */
  remember?: Step;
  output?: Data;
  child?: Engine;
  notice?: Notice;
  fieldErrors?: FieldErrors;
}

/** A step, before it is known where and when it is taken. */
export type Departure = Omit<Step, 'alias' | 'inputs' | 'made' | 'seen'>;

const sealed = (message: string): Refusal => new Refusal('sealed', message);

export async function planNext(turn: Turn, output?: unknown, route?: Route): Promise<Plan> {
  const { position, alias = '', waits, logic } = turn.view;
  const { child } = turn.engine;
  const submitted = position.visit?.submitted;
  route = frozenCopy(route ?? undefined) as Route | undefined;
  if (waits) throw new Refusal('not-allowed', `"${alias}" has not been entered. Call retry() first.`);
  if (submitted) {
    // Its call has had its effect, so only the route is tried again.
    return take(turn, { ...submitted, route: route ?? submitted.route }).catch(({ message }: Error) => {
      throw sealed(`"${alias}" has been submitted, and cannot be answered again. ${message}`);
    });
  }
  if (asksForSecret(position)) return (await loadCalls()).resupply(turn, frozenData(output, 'The answer'));
  if (isSubmitted(position, alias))
    throw sealed(`"${alias}" has been submitted, and cannot be answered again.`);

  const answer = child
    ? (await loadRecall()).answerOf(turn.view, child)
    : await checkAnswer(turn.view, frozenData(output, 'The answer'));
  return leave(turn, { kind: 'next', route, automatic: logic.taskDefinition?.unseen, ...answer });
}

export function planGoTo(turn: Turn, route: Route, input: unknown): Promise<Plan> {
  const { env, alias = '', position } = turn.view;
  // With no route it would follow `next` without an answer; a missing gateway must not do that.
  route ??= resolveTarget(route, env.definition, alias);
  if (position.visit?.submitted) return planNext(turn, undefined, route);
  return leave(turn, {
    kind: 'goTo',
    route: frozenCopy(route) as Route,
    input: frozenCopy(input ?? undefined),
  });
}

export function planSkip(turn: Turn): Promise<Plan> {
  return turn.view.position.visit?.submitted ? planNext(turn) : leave(turn, { kind: 'skip' });
}

export function planPrevious(turn: Turn): Promise<Plan> {
  const { position, step } = backFrom(turn.view);
  return rewind(turn, {
    kind: 'previous',
    position: returnTo(position, step),
    recording: turn.engine.recording,
    remember: step,
  });
}

export function stepAt({ alias, position, env, waits }: View, departure: Departure): Step {
  const { count } = env.updates;
  return {
    alias: alias as string,
    inputs: position.visit?.inputs,
    made: count,
    seen: count,
    unentered: waits || undefined,
    ...departure,
  };
}

export async function leave(turn: Turn, departure: Departure): Promise<Plan> {
  const { view } = turn;
  const { kind, route, output } = departure;
  const step = stepAt(view, departure);
  if (typeof route === 'string') warnOfCase(route, resolveTarget(route, view.env.definition, step.alias));
  if (!isOffered(step, view)) {
    const what = kind === 'skip' ? 'cannot be skipped' : 'does not offer that way now';
    throw new Refusal('not-allowed', `"${step.alias}" ${what}.`);
  }

  // Guards judge where the user would land, which in a revision is where its replay stops.
  const preview = turn.watched ? await take(turn, departure).catch(() => undefined) : undefined;
  const redirect = await turn.propose({
    kind: kind === 'met' ? 'goTo' : (kind as MoveKind),
    from: step.alias,
    to: preview && nameOf(preview.position),
    output,
  });
  const chosen =
    redirect === undefined
      ? departure
      : { ...departure, route: redirect, input: undefined, redirected: true };
  if (kind === 'next' && view.instance?.onSubmit) {
    // A network that is down fails a call here first.
    const { submit } = await loadCalls().catch((thrown: unknown) =>
      Promise.reject(Refusal.from(thrown, 'call-failed', `The onSubmit of "${step.alias}"`)),
    );
    return submit(turn, chosen);
  }
  return preview && chosen === departure && turn.view === view ? preview : take(turn, chosen);
}

/** Follows the route of a step that nothing has refused, and goes on with a revision's replay. */
export async function take(turn: Turn, departure: Departure): Promise<Plan> {
  const { view } = turn;
  const { recording, child } = turn.engine;
  // A sub-usecase that has had an effect must not be forgotten, however its task is left.
  const { sealedAt, length, visit } = view.position;
  const held = child?.view
    ? child.view.position.sealedAt >= 0 && recordOf(child)
    : sealedAt === length && visit?.child;
  const step = stepAt(view, held ? { child: held, ...departure } : departure);
  const position = advance(view.position, step, view.env);
  checkInputs(position, view.env);

  const kind = step.kind === 'next' || step.kind === 'skip' ? step.kind : 'goTo';
  const plan: Plan = { kind, position, recording, remember: step, output: step.output };
  // A user who sets out on a side trip wants to see it, even if an earlier one was recorded.
  const setsOut = position.place?.trip.waiting?.alias === step.alias;
  return !recording || setsOut
    ? plan
    : { ...plan, ...(await (await loadRecall()).replayAfter(step, position, recording, turn)) };
}

/** Puts a move to an earlier position to the guards. */
export async function rewind(turn: Turn, plan: Plan & { kind: MoveKind }): Promise<Plan> {
  const redirect = await turn.propose({ kind: plan.kind, from: turn.view.alias, to: nameOf(plan.position) });
  return redirect === undefined ? plan : take(turn, { kind: 'goTo', route: redirect, redirected: true });
}

function warnOfCase(given: string, target: string): void {
  if (given !== target) console.warn(`usecases-elements: the alias "${given}" is taken as "${target}".`);
}

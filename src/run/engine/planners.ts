// The plan of each move. Nothing here changes the run.
import type { Route } from '../../format/usecase.js';
import type { Detour } from '../calls/failure.js';
import { loadCalls } from '../calls/parts.js';
import { loadRestoring, loadSubUsecases } from '../replay/parts.js';
import { replayAfter, revise, revisionPoint, withoutAnswers } from '../replay/revise.js';
import type { Hook } from '../snapshot/keys.js';
import { advance, nameOf } from '../trail/advance.js';
import { backFrom, ownerOf, returnTo } from '../trail/back.js';
import { checkAnswer } from '../trail/check-answer.js';
import { checkInputs } from '../trail/check-inputs.js';
import { admit, frozenCopy } from '../trail/freeze.js';
import { isOffered, isSubmitted } from '../trail/offers.js';
import {
  withVisit,
  type Departure,
  type Position,
  type Prompt,
  type Step,
  type TrailRecord,
} from '../trail/position.js';
import { canReopen, isSealed } from '../trail/record.js';
import { Refusal } from '../trail/refusal.js';
import { resolveTarget } from '../trail/routes.js';
import { View } from '../trail/view.js';
import type { MoveKind } from './guards.js';
import type { Plan, Turn } from './turn.js';

type MovePlan = Plan & { type: 'move'; kind: MoveKind; position: Position };

const notAllowed = (message: string): Refusal => new Refusal('not-allowed', message);

const submittedAlready = (alias: string, more = ''): Refusal =>
  new Refusal('sealed', `"${alias}" has been submitted, and cannot be answered again.${more && ` ${more}`}`);

export async function planNext(turn: Turn, output?: unknown, route?: Route): Promise<Plan> {
  const { view, prompt } = turn.run.current;
  const { position, logic } = view;
  const { alias = '', waits } = prompt ?? view;
  route = frozenCopy(route ?? undefined) as Route | undefined;
  if (waits) throw notAllowed(`"${alias}" has not been entered. Call retry() first.`);
  if (prompt) {
    const typed = admit(output, 'The answer');
    const detour = await (await loadCalls()).answerPrompt(turn, typed);
    return detour ? planDetour(turn, detour, 'onSubmit') : closePrompt(turn, 'next');
  }

  const submitted = position.visit?.submitted;
  if (submitted) {
    // Its call has had its effect, so only the route is tried again.
    return take(turn, { ...submitted, route: route ?? submitted.route }).catch(({ message }: Error) => {
      throw submittedAlready(alias, message);
    });
  }
  if (isSubmitted(position, alias)) throw submittedAlready(alias);

  const child = turn.run.childRecord();
  const answer = child
    ? (await loadSubUsecases()).answerFrom(view, child)
    : await checkAnswer(view, admit(output, 'The answer'));
  return planLeaving(turn, { kind: 'next', route, automatic: logic.taskDefinition?.unseen, ...answer });
}

export function planGoTo(turn: Turn, route: Route, input: unknown): Promise<Plan> {
  const { env, alias = '', position } = turn.view;
  // With no route it would follow `next` without an answer; a missing gateway must not do that.
  route ??= resolveTarget(route, env.definition, alias);
  if (position.visit?.submitted) return planNext(turn, undefined, route);
  return planLeaving(turn, {
    kind: 'goTo',
    route: frozenCopy(route) as Route,
    input: frozenCopy(input ?? undefined),
  });
}

export function planSkip(turn: Turn): Promise<Plan> {
  return turn.view.position.visit?.submitted ? planNext(turn) : planLeaving(turn, { kind: 'skip' });
}

export function planPrevious(turn: Turn): Promise<Plan> {
  const { view, prompt, recording } = turn.run.current;
  if (prompt) return planReturn(turn, { ...closePrompt(turn, 'previous'), stops: true });
  // Its `onSubmit` has failed, and the answers to mend are in its sub-usecase.
  const child = turn.run.childRecord();
  if (canReopen(child) && !view.position.visit?.submitted) {
    const position = returnTo(view.position, { kind: 'next', alias: view.alias as string, child });
    return planReturn(turn, { type: 'move', kind: 'previous', position, recording });
  }
  const { position, step } = backFrom(view);
  return planReturn(turn, {
    type: 'move',
    kind: 'previous',
    position: returnTo(position, step),
    recording,
    answered: step,
  });
}

function revisionPlan(turn: Turn, point: Position, interrupted?: TrailRecord): MovePlan {
  const { position, recording, step } = revise(turn.view, point, turn.run.current.recording, interrupted);
  return { type: 'move', kind: 'revise', position, recording, answered: step };
}

/** @param asked Later tasks whose answers are not replayed, but come back as drafts. */
export function planRevise(turn: Turn, name: unknown, asked: readonly string[] = []): Promise<Plan> {
  const { view, fieldErrors = {} } = turn.run.current;
  const alias = resolveTarget(name, view.env.definition, view.alias as string);
  // What a backend has refused of that task's answer goes along, to show beside its fields.
  const errors = Object.entries(fieldErrors).filter(([field]) => ownerOf(view, field) === alias);
  const plan = revisionPlan(turn, revisionPoint(view, alias));
  return planReturn(turn, {
    ...plan,
    recording: plan.recording && withoutAnswers(plan.recording, asked),
    fieldErrors: Object.fromEntries(errors),
  });
}

/** Puts a move to an earlier task to the guards. */
async function planReturn(turn: Turn, plan: MovePlan): Promise<Plan> {
  const { view, prompt = view } = turn.run.current;
  const redirect = await turn.propose({ kind: plan.kind, from: prompt.alias, to: nameOf(plan.position) });
  return redirect === undefined ? plan : take(turn, { kind: 'goTo', route: redirect, redirected: true });
}

function stepAt(view: View, departure: Departure): Step {
  const { alias, position, env, waits } = view;
  const { count } = env.updates;
  return {
    alias: alias as string,
    inputs: position.visit?.inputs,
    about: departure.kind === 'next' || departure.kind === 'skip' ? view.about : undefined,
    made: count,
    seen: count,
    unentered: waits || undefined,
    ...departure,
  };
}

/** Leaves the task on screen: asks the guards, makes its `onSubmit`, and follows the route. */
export async function planLeaving(turn: Turn, departure: Departure): Promise<Plan> {
  const { view, prompt } = turn.run.current;
  const { kind, route, output } = departure;
  const step = stepAt(view, departure);
  const target = typeof route === 'string' ? resolveTarget(route, view.env.definition, step.alias) : route;
  if (target !== route) console.warn(`usecases-elements: the alias "${route}" is taken as "${target}".`);
  // A prompt is left by giving its secrets, or by Back.
  if (prompt || !isOffered(step, view))
    throw notAllowed(
      `"${(prompt ?? view).alias}" ${kind === 'skip' ? 'cannot be skipped' : 'does not offer that way now'}.`,
    );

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
  if (kind === 'next' && view.instance?.onSubmit) return planSubmit(turn, chosen);
  return preview && chosen === departure && turn.view === view ? preview : take(turn, chosen);
}

/** Follows the route of a step that nothing has refused, and goes on with a revision's replay. */
async function take(turn: Turn, departure: Departure): Promise<MovePlan> {
  const { view, recording } = turn.run.current;
  // A sub-usecase that has had an effect must not be forgotten, however its task is left.
  const { sealedAt, length, visit } = view.position;
  const running = turn.run.childRecord();
  const child = running ? isSealed(running) && running : sealedAt === length && visit?.child;
  const step = stepAt(view, child ? { child, ...departure } : departure);
  const position = advance(view.position, step, view.env);
  checkInputs(position, view.env);

  const kind = step.kind === 'next' || step.kind === 'skip' ? step.kind : 'goTo';
  const plan: MovePlan = { type: 'move', kind, position, recording, answered: step };
  // A user who sets out on a side trip wants to see it, even if an earlier one was recorded.
  if (!recording || position.place?.trip.waiting?.alias === step.alias) return plan;
  return { ...plan, ...(await replayAfter(step, position, recording, view.env)) };
}

/** In three parts, each applied before the next is planned: keep the answer, make the call, follow the route. */
export function planSubmit(turn: Turn, departure: Departure, isResend = false): Plan {
  const step = stepAt(turn.view, departure);
  const call = async (): Promise<Plan> => {
    // A network that is down fails a call here first.
    const { submit } = await loadCalls().catch((thrown: unknown) =>
      Promise.reject(Refusal.from(thrown, 'call-failed', `The onSubmit of "${step.alias}"`)),
    );
    const outcome = await submit(turn, step, turn.run.wholeRecord(step), isResend);
    if (!('step' in outcome)) return planDetour(turn, outcome, 'onSubmit');
    const { alias, inputs, about, made, seen, ...done } = outcome.step;
    if (!done.submitted) return take(turn, done);
    // The trail is sealed before the route is followed, since that may fail.
    const { position } = turn.view;
    const sealed = { ...withVisit(position, { submitted: outcome.step }), sealedAt: position.length };
    return { type: 'edit', position: sealed, continueWith: () => take(turn, done) };
  };
  const position = isResend ? withVisit(turn.view.position, { resend: undefined }) : undefined;
  return { type: 'edit', position, answered: step, continueWith: call };
}

/** Does what must be done before a task can show: its `onEnter`, then the start of its sub-usecase. */
export async function planEntry(turn: Turn): Promise<Plan> {
  const { view, prompt } = turn.run.current;
  if (prompt) {
    const detour = await (await loadCalls()).enterPrompt(turn);
    return detour ? planDetour(turn, detour, 'onEnter') : { type: 'enter', position: turn.view.position };
  }
  const outcome = view.instance?.onEnter ? await (await loadCalls()).enter(turn) : view;
  if (!('position' in outcome)) return planDetour(turn, outcome, 'onEnter');

  const position = withVisit(outcome.position, { entered: true });
  // A final task has ended the run, and a submitted one has run its sub-usecase. That would act a second time.
  const starts =
    view.logic.taskDefinition?.subUsecase && !position.ending && !isSubmitted(position, view.alias as string);
  const child = starts
    ? await (await loadSubUsecases()).enterChild(new View(position, turn.view.env))
    : undefined;
  return { type: 'enter', position, child };
}

function planDetour(turn: Turn, detour: Detour, hook: Hook): Plan | Promise<Plan> {
  switch (detour.kind) {
    case 'onError': {
      // Back must pass over a task that would only fail again as it is entered.
      const automatic = hook === 'onEnter' || turn.view.logic.taskDefinition?.unseen;
      return take(turn, { ...detour, redirected: true, automatic });
    }
    case 'revise':
      return { ...revisionPlan(turn, detour.point, turn.run.record()), notice: detour.notice };
    case 'prompt':
      return withPrompts(turn, 'goTo', (open) => [
        ...open,
        { alias: detour.lost.source, name: detour.lost.name },
      ]);
    case 'stay':
      return { type: 'edit', notice: 'secret' };
  }
}

/** The task that waits under the prompts is entered anew once they are gone. */
function withPrompts(turn: Turn, kind: MoveKind, change: (open: readonly Prompt[]) => Prompt[]): MovePlan {
  const { view, recording } = turn.run.current;
  const { inputs, child, prompts: open = [] } = turn.run.record();
  const prompts = change(open);
  const visit = { inputs, child, prompts: prompts.length ? prompts : undefined };
  return { type: 'move', kind, position: { ...view.position, visit }, recording };
}

const closePrompt = (turn: Turn, kind: MoveKind): MovePlan =>
  withPrompts(turn, kind, (open) => open.slice(0, -1));

/** Takes the outermost run back to where it sent an unconfirmed attempt. The task there then sends it again. */
export async function planResend(turn: Turn): Promise<Plan> {
  const { putBack } = await loadRestoring();
  const { env, position, recording, answers } = await putBack(turn.run.record(), turn.view.env);
  const { context } = turn.view.env;
  return {
    type: 'move',
    kind: 'revise',
    env: { ...env, context },
    position,
    recording,
    drafts: answers,
    resends: true,
  };
}

import { isEqual } from '../../expression/values.js';
import { Unavailable } from '../../format/unavailable.js';
import { loadCalls } from '../calls/parts.js';
import { advance } from '../trail/advance.js';
import { checkAnswer } from '../trail/check-answer.js';
import { checkInputs } from '../trail/check-inputs.js';
import { logicAt, type RunEnvironment } from '../trail/environment.js';
import { lostFiles } from '../trail/files.js';
import { isOffered, isSubmitted } from '../trail/offers.js';
import {
  withFutureInputs,
  withVisit,
  type Position,
  type Recording,
  type Step,
  type TrailRecord,
} from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import { answerAsGiven, hasLost } from '../trail/secrets.js';
import { View } from '../trail/view.js';
import { loadSubUsecases } from './parts.js';

export interface Replayed {
  position: Position;
  /** What is left, unless the user is back where the recording was made. */
  recording: Recording | undefined;
  /** Why the step at that position could not be taken again, if there was one. */
  obstacle?: unknown;
}

/** A sub-usecase that no longer replays to its end. The user takes it up where it stopped. */
export class Unfinished extends Error {
  constructor(
    readonly child: TrailRecord,
    readonly obstacle: unknown,
  ) {
    super(`The sub-usecase "${child.usecaseId}" is not finished.`);
  }
}

/**
 * A position as it was once its task had been entered, by the recorded result of its `onEnter`.
 * @param asItWas For a sealed step, whose call is not made anew whatever has become of its args.
 */
export async function replayEntry(
  position: Position,
  step: Step,
  env: RunEnvironment,
  asItWas = false,
): Promise<Position> {
  const { onEnter } = env.definition.instance(step.alias);
  const waits = onEnter ?? logicAt(env, step.alias).taskDefinition?.subUsecase;
  if (!waits || step.unentered) return position;
  const entered = onEnter ? await (await loadCalls()).recallEntry(position, env, asItWas) : position;
  return withVisit(entered, { entered: true });
}

/**
 * A recorded step as it would be made now: its answer checked again, and its call's result recalled.
 * @param pending The answer of a step whose call has yet to be made.
 * @throws If it cannot be made without the user.
 */
export async function replayStep(recorded: Step, view: View, pending?: Step['output']): Promise<Step> {
  const { env, instance, logic, position } = view;
  const { kind, alias, route, redirected, automatic, inputs, about, made } = recorded;
  const seen = env.updates.count;
  if (about !== undefined && instance?.askAgainFor !== undefined && !isEqual(about, view.about))
    throw new Refusal('invalid', `What "${alias}" was answered about has changed.`);
  if (kind !== 'next') return { ...recorded, seen };
  if (isSubmitted(position, alias))
    throw new Refusal('sealed', `"${alias}" is answered after it was submitted.`);

  let answer: Partial<Step>;
  if (logic.taskDefinition?.subUsecase)
    answer = await (await loadSubUsecases()).replayChild(view, recorded.child);
  else {
    const given = pending ?? answerAsGiven(recorded, view);
    if (!env.verifier && lostFiles(given).length)
      throw new Refusal('invalid', `"${alias}" needs its file again.`);
    answer = await checkAnswer(view, given);
    if (hasLost(answer.output))
      throw new Refusal('invalid', `"${alias}" holds a secret where the task asks for none.`);
  }
  const step: Step = { kind, alias, route, redirected, automatic, inputs, about, made, seen, ...answer };
  return instance?.onSubmit && !pending ? (await loadCalls()).recallSubmission(view, step, recorded) : step;
}

/** The steps of a recording, to be taken in any order. Finding one costs the same however many there are. */
class StepsLeft {
  readonly #steps: (Step | undefined)[];
  /** By alias, the places of its steps, last first. */
  readonly #places = new Map<string, number[]>();
  #cursor: number;

  constructor({ steps, cursor }: Recording) {
    this.#steps = [...steps];
    this.#cursor = cursor;
    for (let index = steps.length; index--;) {
      const { alias } = steps[index] as Step;
      if (!this.#places.get(alias)?.push(index)) this.#places.set(alias, [index]);
    }
  }

  /** A task's next step, or with `wrap`, one that has been passed over. */
  take(alias: string, wrap: boolean): Step | undefined {
    const places = this.#places.get(alias) ?? [];
    const ahead = places.findLastIndex((index) => index >= this.#cursor);
    const [index] = ahead >= 0 || wrap ? places.splice(ahead, 1) : [];
    if (index === undefined) return undefined;
    const step = this.#steps[index];
    this.#steps[index] = undefined;
    this.#cursor = index + 1;
    return step;
  }

  rest(until: string | undefined): Recording | undefined {
    const steps = this.#steps.filter((step) => step !== undefined);
    const cursor = this.#steps.slice(0, this.#cursor).filter(Boolean).length;
    return steps.length ? { steps, cursor, until } : undefined;
  }
}

/**
 * Repeats recorded steps from a position, with no effects, and stops at the first task that needs the user.
 * Revising, resuming, verifying and time travel are all this.
 * @param envFor The environment in which to take a step.
 */
export async function replay(
  position: Position,
  recording: Recording,
  envFor: (step: Step) => RunEnvironment,
): Promise<Replayed> {
  const left = new StepsLeft(recording);
  const { until } = recording;
  let obstacle: unknown;

  while (position.place && !position.ending) {
    const { alias } = position.place;
    const recorded = left.take(alias, alias !== until);
    if (recorded?.inputs !== undefined) position = withFutureInputs(position, alias, recorded.inputs);
    if (recorded?.interrupted) position = withVisit(position, { child: recorded.child });
    if (!recorded || recorded.interrupted) {
      if (alias === until) return { position, recording: undefined };
      break;
    }

    const env = envFor(recorded);
    try {
      const view = new View(await replayEntry(position, recorded, env), env);
      const step = env.verifier?.inspect(recorded, view) ?? recorded;
      if (!isOffered(step, view)) continue;
      const next = advance(view.position, await replayStep(step, view), env);
      checkInputs(next, env);
      position = next;
    } catch (thrown) {
      if (thrown instanceof Unavailable) throw thrown;
      // Whatever was refused, the user meets it by taking this step anew.
      if (thrown instanceof Unfinished) position = withVisit(position, { child: thrown.child });
      obstacle = thrown;
      break;
    }
  }
  return { position, recording: position.ending ? undefined : left.rest(until), obstacle };
}

/**
 * A recording that also keeps what a visit holds, such as the mark that a Redirect has already left.
 * Without it, a user who must first give a lost file or secret again would be sent away for ever.
 */
export function withInterrupted(
  recording: Recording | undefined,
  { alias, inputs, child }: Pick<TrailRecord, 'alias' | 'inputs' | 'child'>,
): Recording | undefined {
  if (alias === undefined || (inputs === undefined && !child)) return recording;
  // The sub-usecase is checked anew, since the answers before it may change meanwhile.
  const step: Step = {
    kind: 'goTo',
    alias,
    inputs,
    child: child && { ...child, result: undefined },
    interrupted: true,
  };
  return { cursor: 0, until: alias, ...recording, steps: [...(recording?.steps ?? []), step] };
}

/** Puts steps before those that were already waiting. The user is led to where the older recording was made. */
export function joinRecordings(
  newer: Recording | undefined,
  older: Recording | undefined,
): Recording | undefined {
  if (!newer || !older) return newer ?? older;
  const steps = [...older.steps.slice(0, older.cursor), ...newer.steps, ...older.steps.slice(older.cursor)];
  return { steps, cursor: older.cursor + newer.cursor, until: older.until };
}

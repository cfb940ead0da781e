// The sub-usecase that a task calls: where it starts or resumes, and the answer that it gives.
import { LIMITS, LimitError } from '../../expression/limits.js';
import { own, type Data } from '../../expression/values.js';
import { Names } from '../../format/names.js';
import { usecasesWithin } from '../../format/usecase.js';
import type { RunEnvironment } from '../trail/environment.js';
import { frozenData } from '../trail/freeze.js';
import type { UsecaseOptions } from '../trail/options.js';
import { trailOf, type Departure, type Position, type TrailRecord } from '../trail/position.js';
import { isSealed, recordOf } from '../trail/record.js';
import { describeFailure, Refusal } from '../trail/refusal.js';
import { View } from '../trail/view.js';
import { Unfinished } from './replay.js';
import { resume } from './resume.js';
import { define, startJourney, type Journey } from './start.js';

type Answer = Omit<Departure, 'kind'>;

const depthOf = ({ caller }: RunEnvironment): number => (caller ? depthOf(caller.env) + 1 : 1);

function callOf({ logic, gateways, fault, env, alias }: View): {
  usecase: unknown;
  options: UsecaseOptions;
  data?: Data;
  saveAs?: string;
} {
  if (fault) throw new Refusal('not-allowed', fault.message, { cause: fault.cause });
  const { usecase: named, data, saveAs } = logic.taskDefinition?.subUsecase?.(gateways) ?? {};
  if (depthOf(env) >= LIMITS.usecaseDepth)
    throw new LimitError(`The sub-usecase of "${alias}"`, LIMITS.usecaseDepth, 'usecases deep');

  const usecases = usecasesWithin(env.definition.usecase, env.options.usecases);
  const isId = typeof named === 'string' || typeof named === 'number';
  const usecase = isId ? usecases.find(({ id }) => String(id) === String(named)) : named;
  if (isId && !usecase) {
    const message = `"${alias}" calls "${named}", which is no usecase. ${new Names(usecases.map(({ id }) => String(id))).suggest(String(named))}`;
    throw new Refusal('invalid', message, { cause: new TypeError(message) });
  }
  // An app changes its options in place, and the sub-usecase must follow.
  const options = Object.create(env.options, { usecases: { value: usecases } }) as UsecaseOptions;
  return { usecase, options, data, saveAs };
}

/** Starts a task's sub-usecase, or replays its record under the data that the task gives it now. */
export async function resumeChild(view: View, record: TrailRecord | undefined): Promise<Journey> {
  const { usecase, options, data } = callOf(view);
  const { position, env, alias = '' } = view;
  const { context, memory, verifier } = env;
  const start = startJourney({
    ...(await define(usecase, options, Boolean(verifier))),
    ...{ options, context, memory, verifier },
    given: { data: frozenData(data, 'The starting data') },
    caller: { position, env, alias },
  });
  // One that was saved for another usecase is of no use here.
  return record?.usecaseId === String(own(usecase, 'id')) ? resume(record, start) : start;
}

/** The sealed sub-usecase that a task was last left with, if it was left with no answer. */
function leftBehind(position: Position, alias: string): TrailRecord | undefined {
  if (!position.visits.get(alias)) return undefined;
  // A visit whose `onEnter` failed never opened it, and so does not hold it.
  const step = trailOf(position).findLast(
    (each) => each.alias === alias && (each.kind === 'next' || isSealed(each.child)),
  );
  return step?.kind === 'next' ? undefined : step?.child;
}

/** Where the sub-usecase stands as the user enters its task. */
export async function enterChild(view: View): Promise<Journey> {
  const { position, alias = '' } = view;
  const { child = leftBehind(position, alias), submitted, resend } = position.visit ?? {};
  // Until its task is answered its end is not final: a file in it may have been lost since.
  const record = child && !submitted && !resend ? { ...child, result: undefined } : child;
  callOf(view);
  return resumeChild(view, record).catch((thrown: unknown) => {
    const { code, message, cause } = describeFailure(thrown);
    const text = `The sub-usecase of "${alias}" cannot start. ${message}`;
    throw new Refusal(code === 'limit' ? code : 'invalid', text, { cause });
  });
}

/** The answer of a task whose sub-usecase has ended. */
export function answerFrom(view: View, child: TrailRecord): Answer {
  const { saveAs } = callOf(view);
  const sealed = isSealed(child) || undefined;
  return {
    output: frozenData(saveAs === undefined ? {} : { [saveAs]: child.result }, 'The result'),
    child,
    sealed,
    submitted: sealed,
    // With no task that the user saw, there is none for Back to return to.
    automatic: child.trail.every((step) => step.automatic) || undefined,
  };
}

/** @throws Unfinished */
export async function replayChild(view: View, child: TrailRecord | undefined): Promise<Answer> {
  const { env, position, recording, obstacle } = await resumeChild(
    view,
    child && { ...child, result: undefined },
  );
  const record = recordOf(new View(position, env), recording);
  if (!record.result) throw new Unfinished(record, obstacle);
  return answerFrom(view, record);
}

import { LIMITS, LimitError } from '../../expression/limits.js';
import type { Data } from '../../expression/values.js';
import { Names } from '../../format/names.js';
import { Engine } from '../engine/engine.js';
import type { RunEvent } from '../engine/events.js';
import { lastingName } from '../trail/environment.js';
import { frozenData } from '../trail/freeze.js';
import { define } from './define.js';
import { freshJourney, type Journey } from './journey.js';
import type { Departure } from '../engine/moves.js';
import { isSubmitted } from '../trail/offers.js';
import type { RunOptions } from '../engine/options.js';
import { asksForSecret, trailOf, type Position, type Step } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import type { ReplayOptions } from './replay.js';
import { isSealed, resumeJourney, type Resumed } from './resume.js';
import { Unfinished } from './retake.js';
import { View } from '../trail/view.js';
import { recordOf, type Snapshot } from '../snapshot/snapshot.js';
import type { Turn } from '../engine/turn.js';

type Answer = Omit<Departure, 'kind'>;

/** The sub-usecase that a task calls, and the options to run it with. */
function callOf(view: View, snapshot?: Snapshot): { usecase: unknown; options: RunOptions; saveAs?: string } {
  const { logic, gateways, fault, env, position, alias = '' } = view;
  if (fault) throw new Refusal('not-allowed', fault.message, { cause: fault.cause });
  const { usecase: named, data, saveAs } = logic.taskDefinition?.subUsecase?.(gateways) ?? {};
  const { usecases = [], depth = 1, within = '' } = env.options;
  if (depth >= LIMITS.usecaseDepth)
    throw new LimitError(`The sub-usecase of "${alias}"`, LIMITS.usecaseDepth, 'usecases deep');

  const isId = typeof named === 'string' || typeof named === 'number';
  const usecase = isId ? usecases.find(({ id }) => String(id) === String(named)) : named;
  if (isId && !usecase) {
    const message = `"${alias}" calls "${named}", which is no usecase. ${new Names(usecases.map(({ id }) => String(id))).suggest(String(named))}`;
    throw new Refusal('invalid', message, { cause: new TypeError(message) });
  }
  const own: RunOptions = {
    data: data ?? {},
    // One that was saved for another usecase is of no use here.
    snapshot: snapshot?.usecaseId === String((usecase as { id?: unknown } | null)?.id) ? snapshot : undefined,
    plugins: undefined,
    store: undefined,
    depth: depth + 1,
    lineage: `${lastingName(env, alias)}/`,
    // Each call has drafts and call records of its own. Going back and forth is still the same call.
    within: `${within}${alias}#${position.visits.get(alias)?.answers ?? 0}/`,
  };
  return { usecase, saveAs, options: Object.assign(Object.create(env.options) as RunOptions, own) };
}

/** The sealed sub-usecase that a task was last left with, if it was left with no answer. */
function leftBehind(position: Position, alias: string): Snapshot | undefined {
  if (!position.visits.get(alias)) return undefined;
  // A visit whose `onEnter` failed never opened it, and so does not hold it.
  const step = trailOf(position).findLast(
    (each) => each.alias === alias && (each.kind === 'next' || isSealed(each.child)),
  );
  return step?.kind === 'next' ? undefined : step?.child;
}

/** Starts the sub-usecase of the task at a position, or resumes it. */
export async function openChild(turn: Turn, position: Position): Promise<Engine | undefined> {
  // A final task has ended the run. A sub-usecase would act, and then move it on again.
  if (position.ending) return undefined;
  const { engine, view, signal } = turn;
  if (isSubmitted(position, view.alias as string) || asksForSecret(position)) return undefined;
  const record = position.visit?.child ?? leftBehind(position, view.alias as string);
  // Until its task is answered its end is not final: a file in it may have been lost since.
  const reopened = record && !position.visit?.submitted ? { ...record, result: undefined } : record;
  const { usecase, options } = callOf(new View(position, view.env), reopened);
  const child = new Engine(usecase, options, engine.planners, engine);
  signal.addEventListener('abort', () => child.life.dispose());
  child.events.on('*', (event: RunEvent) => {
    // Its start, data and end are not the whole run's.
    if (event.type === 'start' || event.type === 'data' || event.type === 'end' || !child.view) return;
    engine.events.emit({ ...event, within: [view.alias as string, ...(event.within ?? [])] });
  });

  await child.ready;
  if (child.view) return child;
  const { code, message, cause } = child.error ?? {};
  throw new Refusal(
    code === 'limit' ? 'limit' : 'invalid',
    `The sub-usecase of "${view.alias}" cannot start. ${message}`,
    { cause },
  );
}

function answerFrom(saveAs: string | undefined, child: Snapshot): Answer {
  const sealed = isSealed(child) || undefined;
  return {
    output: frozenData(saveAs === undefined ? {} : { [saveAs]: child.result }, 'The result') as Data,
    child,
    sealed,
    submitted: sealed,
    // With no task that the user saw, there is none for Back to return to.
    automatic: child.trail.every((step) => step.automatic) || undefined,
  };
}

/** The answer of a task whose sub-usecase has ended. */
export function answerOf(view: View, child: Engine): Answer {
  return answerFrom(callOf(view).saveAs, recordOf(child));
}

/** Replays a sub-usecase's record under the data that its task gives it now. */
export async function resumeChild(
  view: View,
  record: Snapshot | undefined,
  inspect?: ReplayOptions['inspect'],
): Promise<Resumed> {
  const { usecase, options } = callOf(view, record);
  const blueprint = await define(usecase, options);
  const { context, memory } = view.env;
  const fresh = (): Journey =>
    freshJourney(blueprint, options, context, { data: frozenData(options.data, '"data"') }, memory);
  return options.snapshot ? resumeJourney(options.snapshot, fresh, inspect) : fresh();
}

/** @throws Unfinished */
export async function replayChild(view: View, { child }: Step, { inspect }: ReplayOptions): Promise<Answer> {
  const { env, position, recording, obstacle } = await resumeChild(
    view,
    child && { ...child, result: undefined },
    inspect,
  );
  const record = recordOf({ view: new View(position, env), recording, child: undefined });
  if (!record.result) throw new Unfinished(record, obstacle);
  return answerFrom(callOf(view).saveAs, record);
}

import { isRecord, type Data } from '../expression/values.js';
import { Definition } from '../format/definition.js';
import { describeDiagnostic, isError } from '../format/diagnostic.js';
import type { Usecase } from '../format/usecase.js';
import { validateUsecase } from '../format/validate.js';
import { draftKey, type Memory } from '../run/trail/environment.js';
import { freshJourney } from '../run/replay/journey.js';
import type { RunOptions } from '../run/engine/options.js';
import { withVisit } from '../run/trail/position.js';
import { Requirements } from '../run/trail/requirements.js';
import { resumeJourney } from '../run/replay/resume.js';
import { reenter } from '../run/replay/retake.js';
import { View } from '../run/trail/view.js';
import type { Snapshot } from '../run/snapshot/snapshot.js';
import type { Subject } from './moments.js';

/** A run that has submitted is replayed as it was recorded, even where this page would route or check it otherwise. */
const asRecorded = (saved: Snapshot): Snapshot => ({
  ...saved,
  submitted: saved.submitted ?? { kind: 'next', alias: saved.alias ?? '' },
});

/** With the recorded result of the last task's `onEnter`, if there is one. */
async function entered({ position, env }: Subject, saved: Snapshot): Promise<Subject> {
  const alias = position.place?.alias;
  if (alias === undefined) return { position, env, saved };
  return {
    position: await reenter(position, { kind: 'next', alias }, env).catch(() => position),
    env,
    saved,
  };
}

/**
 * Replays a snapshot, which calls no action.
 * @param outer The memory of the run that it is a sub-usecase of.
 */
export async function replaySubject(
  usecase: Usecase,
  saved: Snapshot,
  options: RunOptions,
  context: Data = {},
  outer?: Memory,
): Promise<Subject> {
  const definition = new Definition(usecase);
  const blueprint = { definition, requirements: usecase.requirements && new Requirements(definition) };
  const given = { data: saved.data, resetData: saved.resetData };
  const journey = await resumeJourney(asRecorded(saved), (memory) =>
    freshJourney(blueprint, options, context, given, outer ?? memory),
  );
  return entered(journey, saved);
}

/** A usecase may be from a page with other tasks and actions than this one, so those are not checked. */
export function checked(usecase: unknown): Usecase {
  const fault = validateUsecase(usecase, { unknown: true }).find(isError);
  if (fault) throw new TypeError(`Its usecase has an error. ${describeDiagnostic(fault)}`);
  return usecase as Usecase;
}

/** Replays the sub-usecase that the task at a moment has called. */
export async function replayInside({ position, env }: Subject, child: Snapshot): Promise<Subject> {
  const { logic, gateways, alias = '' } = new View(withVisit(position, { entered: true }), env);
  const named = gateways && logic.taskDefinition?.subUsecase?.(gateways).usecase;
  const usecase = isRecord(named)
    ? named
    : env.options.usecases?.find(({ id }) => String(id) === child.usecaseId);
  if (!usecase) throw new TypeError(`There is no usecase "${child.usecaseId}" here.`);

  const within = `${draftKey(env, alias)}#${position.visits.get(alias)?.answers ?? 0}/`;
  // A replay writes drafts and secrets, and these may be the live run's.
  const { drafts, calls, secrets } = env.memory;
  const memory = { ...env.memory, drafts: new Map(drafts), calls: new Map(calls), secrets: { ...secrets } };
  const options = Object.assign(Object.create(env.options) as RunOptions, { within });
  return replaySubject(checked(usecase), child, options, env.context, memory);
}

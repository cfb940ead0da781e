import { isRecord, type Data } from '../expression/values.js';
import { Definition } from '../format/definition.js';
import { describeDiagnostic, isError } from '../format/diagnostic.js';
import { usecasesWithin, type Usecase } from '../format/usecase.js';
import { validateUsecase } from '../format/validate.js';
import { replayEntry } from '../run/replay/replay.js';
import { resume } from '../run/replay/resume.js';
import { startJourney } from '../run/replay/start.js';
import { readMemory } from '../run/snapshot/read-snapshot.js';
import type { Snapshot } from '../run/snapshot/snapshot.js';
import type { RunEnvironment } from '../run/trail/environment.js';
import type { UsecaseOptions } from '../run/trail/options.js';
import { withVisit, type TrailRecord } from '../run/trail/position.js';
import { Requirements } from '../run/trail/requirements.js';
import { View } from '../run/trail/view.js';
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
    position: await replayEntry(position, { kind: 'next', alias }, env).catch(() => position),
    env,
    saved,
  };
}

/**
 * Replays a snapshot, which calls no action.
 * @param outer For a sub-usecase: the task that calls it, and the memory of its run.
 */
export async function replaySubject(
  usecase: Usecase,
  saved: Snapshot,
  options: UsecaseOptions,
  context: Data = {},
  outer?: Pick<RunEnvironment, 'caller' | 'memory'>,
): Promise<Subject> {
  const definition = new Definition(usecase);
  const blueprint = { definition, requirements: usecase.requirements && new Requirements(definition) };
  const given = { data: saved.data, resetData: saved.resetData };
  const start = startJourney({
    ...blueprint,
    options,
    context,
    given,
    ...(outer ?? { memory: readMemory(saved) }),
  });
  const journey = await resume(asRecorded(saved), start);
  return entered(journey, saved);
}

/** A usecase may be from a page with other tasks and actions than this one, so those are not checked. */
export function checked(usecase: unknown): Usecase {
  const fault = validateUsecase(usecase, { unknown: true }).find(isError);
  if (fault) throw new TypeError(`Its usecase has an error. ${describeDiagnostic(fault)}`);
  return usecase as Usecase;
}

/** Replays the sub-usecase that the task at a moment has called. */
export async function replayInside({ position, env }: Subject, child: TrailRecord): Promise<Subject> {
  const { logic, gateways, alias = '' } = new View(withVisit(position, { entered: true }), env);
  const named = gateways && logic.taskDefinition?.subUsecase?.(gateways).usecase;
  const usecase = isRecord(named)
    ? named
    : usecasesWithin(env.definition.usecase, env.options.usecases).find(
        ({ id }) => String(id) === child.usecaseId,
      );
  if (!usecase) throw new TypeError(`There is no usecase "${child.usecaseId}" here.`);

  // A replay moves what is remembered of a renamed task, and this may be the live run's.
  const memory = { ...env.memory, drafts: new Map(env.memory.drafts), calls: new Map(env.memory.calls) };
  const outer = { caller: { position, env, alias }, memory };
  return replaySubject(checked(usecase), child as Snapshot, env.options, env.context, outer);
}

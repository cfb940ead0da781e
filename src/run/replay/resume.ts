import type { Definition } from '../../format/definition.js';
import { draftKey, type RunEnvironment, type Memory } from '../trail/environment.js';
import { freshMemory, type Journey } from './journey.js';
import { withFutureInputs, withVisit, type Step } from '../trail/position.js';
import { joinRecordings, replay, withInterrupted, type ReplayOptions } from './replay.js';
import { takeSettled } from './settled.js';
import { answersIn, type Snapshot } from '../snapshot/snapshot.js';
import { withUpdate, type Updates } from '../trail/updates.js';

function memoryOf({ runId, drafts, calls, successes }: Snapshot): Memory {
  const fresh = freshMemory();
  return {
    ...fresh,
    id: runId ?? fresh.id,
    drafts: new Map(Object.entries(drafts ?? {}).map(([key, draft]) => [key, draft ?? undefined])),
    calls: new Map(Object.entries(calls ?? {})),
    successes: new Map(Object.entries(successes ?? {})),
  };
}

/** Today's alias for each one in an instance's `formerly`. */
function renamer(definition: Definition): (alias: string) => string {
  const renamed = new Map<string, string>();
  for (const [alias, { formerly = [] }] of Object.entries(definition.usecase.taskInstances)) {
    for (const old of [formerly].flat()) if (!definition.has(old)) renamed.set(old, alias);
  }
  return (alias) => renamed.get(alias) ?? alias;
}

/** Moves what is remembered under an old alias to the new one. */
function renameMemory(
  { drafts, calls }: Memory,
  env: RunEnvironment,
  rename: (alias: string) => string,
): void {
  const prefix = draftKey(env, '');
  for (const map of [drafts, calls] as Map<string, unknown>[]) {
    for (const [key, value] of [...map]) {
      const renamed = key.startsWith(prefix)
        ? prefix + key.slice(prefix.length).replace(/^[^]*?(?=#\d+\/|$)/, rename)
        : key;
      if (renamed !== key && map.delete(key)) map.set(renamed, value);
    }
  }
}

export interface Resumed extends Journey {
  /** Why the replay stopped short, if it did. */
  obstacle?: unknown;
}

/**
 * Replays a snapshot's trail over a fresh journey. What is sealed or finished is taken as it was.
 * @param inspect Given for a verification, which takes nothing on trust.
 */
export async function resumeJourney(
  saved: Snapshot,
  fresh: (memory: Memory) => Journey,
  inspect?: ReplayOptions['inspect'],
): Promise<Resumed> {
  const start = fresh(memoryOf(saved));
  const { definition, memory } = start.env;
  const rename = renamer(definition);
  const renamed = (step: Step): Step => ({
    ...step,
    alias: rename(step.alias),
    route: typeof step.route === 'string' ? rename(step.route) : step.route,
  });
  const { result, inputs, submitted, child } = saved;
  const trail = saved.trail.map(renamed);
  const alias = saved.alias === undefined ? undefined : rename(saved.alias);
  renameMemory(memory, start.env, rename);
  for (const [name, draft] of answersIn(trail)) {
    if (!memory.drafts.has(draftKey(start.env, name))) memory.drafts.set(draftKey(start.env, name), draft);
  }

  // Each step is routed by the updates that it saw the first time.
  const versions: Updates[] = [start.env.updates];
  for (const patch of saved.updates ?? []) versions.push(withUpdate(versions.at(-1) as Updates, patch));
  const env = { ...start.env, updates: versions.at(-1) as Updates };
  const envFor = ({ seen = 0 }: Step): RunEnvironment => ({ ...env, updates: versions[seen] ?? env.updates });

  const sealedHere = Boolean(submitted) || isSealed(child);
  const sealedAt = sealOf(trail);
  const settled = inspect ? 0 : result || sealedHere ? trail.length : Math.max(sealedAt, 0);
  const steps = trail.slice(settled);
  const later = [...steps.map((step) => step.alias), alias];
  let position = await takeSettled(start.position, trail.slice(0, settled), later, envFor);
  if (!inspect) position = { ...position, sealedAt };
  if (
    sealedHere &&
    !inspect &&
    alias !== undefined &&
    position.place?.alias !== alias &&
    definition.has(alias)
  ) {
    position = { ...position, ending: undefined, place: { trip: {}, number: 1, ...position.place, alias } };
  }
  const replayed = await replay(position, { steps, cursor: 0, until: alias }, { envFor, inspect });
  ({ position } = replayed);

  const here = position.place?.alias === alias && !replayed.obstacle;
  if (result && !inspect) {
    // A finished run stays finished, whatever has become of its definition.
    position = { ...position, place: here && position.ending ? position.place : undefined, ending: result };
  } else if (here && alias !== undefined) {
    if (inputs !== undefined) position = withFutureInputs(position, alias, inputs);
    position = withVisit(position, { submitted: submitted && renamed(submitted), child });
    if (sealedHere) position = { ...position, sealedAt: position.length };
  }

  const kept = saved.recording && { ...saved.recording, steps: saved.recording.steps.map(renamed) };
  const goesOn = !here && !inspect && !position.ending;
  const rest = goesOn ? withInterrupted(replayed.recording, { alias, inputs, child }) : replayed.recording;
  const recording = joinRecordings(rest, kept);
  return {
    env,
    position,
    recording,
    saved,
    obstacle: replayed.obstacle,
    notice: here || result ? undefined : 'moved',
  };
}

/** How many steps are sealed, or -1. A sub-usecase that was left with no answer seals only those before its task. */
function sealOf(trail: readonly Step[]): number {
  const index = trail.findLastIndex((step) => step.sealed || isSealed(step.child));
  return trail[index]?.sealed ? index + 1 : index;
}

export function isSealed(snapshot: Snapshot | undefined): boolean {
  return Boolean(
    snapshot && (snapshot.submitted ?? (sealOf(snapshot.trail) >= 0 || isSealed(snapshot.child))),
  );
}

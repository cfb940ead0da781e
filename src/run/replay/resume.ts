import { SystemAlias } from '../../format/system-alias.js';
import { Unavailable } from '../../format/unavailable.js';
import { draftKey, renameKeys } from '../snapshot/keys.js';
import { advance } from '../trail/advance.js';
import type { RunEnvironment } from '../trail/environment.js';
import { tryAdvance } from '../trail/estimate.js';
import {
  originOf,
  withFutureInputs,
  withVisit,
  type Position,
  type Step,
  type TrailRecord,
} from '../trail/position.js';
import { answersIn, isSealed, mapSteps, sealedCount } from '../trail/record.js';
import { withUpdate, type Updates } from '../trail/updates.js';
import { joinRecordings, replay, replayEntry, withInterrupted } from './replay.js';
import type { Journey } from './start.js';

/** A record under today's aliases. What the run remembers of a renamed task moves along. */
function renamed(record: TrailRecord, env: RunEnvironment): TrailRecord {
  const { renames } = env.definition;
  if (!renames.size) return record;
  for (const [old, alias] of renames) renameKeys(env, old, alias);
  const rename = <T>(alias: T): T | string => (typeof alias === 'string' && renames.get(alias)) || alias;
  const { recording, ...rest } = mapSteps(record, (step) => ({
    ...step,
    alias: rename(step.alias),
    route: rename(step.route),
  }));
  return {
    ...rest,
    alias: rename(record.alias),
    recording: recording && { ...recording, until: rename(recording.until) },
    prompts: record.prompts?.map((prompt) => ({ ...prompt, alias: rename(prompt.alias) })),
  };
}

const placedAt = (position: Position, alias: string): Position =>
  position.place?.alias === alias
    ? position
    : { ...position, ending: undefined, place: { trip: {}, number: 1, ...position.place, alias } };

/**
 * Takes steps as they were recorded: unchecked, and to the tasks that they led to then, even those that the
 * definition no longer has.
 * @param later The tasks that the user went on to, for the last step to fall back on.
 */
async function takeAsRecorded(
  position: Position,
  steps: readonly Step[],
  later: readonly (string | undefined)[],
  envFor: (step: Step) => RunEnvironment,
): Promise<Position> {
  for (const [index, step] of steps.entries()) {
    const env = envFor(step);
    const { definition } = env;
    const placed = placedAt(position, step.alias);
    const from = await replayEntry(placed, step, env, true).catch((thrown: unknown) =>
      thrown instanceof Unavailable ? Promise.reject(thrown) : placed,
    );
    const recorded = steps[index + 1]?.alias;
    const routed = definition.has(step.alias) ? tryAdvance(from, step, env) : undefined;
    if (routed && (recorded === undefined || (routed.place?.alias === recorded && !routed.ending))) {
      position = routed;
      continue;
    }
    const to =
      recorded ??
      later.find((alias) => alias !== undefined && definition.has(alias)) ??
      definition.order.find((alias) => alias !== step.alias && !from.answers.get(alias)) ??
      SystemAlias.NextRequirement;
    position = advance(from, step, env, undefined, { to, stay: recorded !== undefined });
  }
  return position;
}

const awaitsResend = (record: TrailRecord | undefined): boolean =>
  Boolean(record && (record.resend ?? awaitsResend(record.child)));

/**
 * Replays a record over a journey that has just started. What has had an effect, or may have, is taken as it was,
 * and so is a finished run. A verification takes nothing on trust.
 */
export async function resume(saved: TrailRecord, start: Journey): Promise<Journey> {
  const { definition, verifier } = start.env;
  const record = renamed(saved, start.env);
  const { trail, alias, inputs, submitted, resend, child } = record;
  const result = verifier ? undefined : record.result;

  // Each step is routed by the updates that it saw the first time.
  const versions: Updates[] = [start.env.updates];
  for (const patch of record.updates ?? []) versions.push(withUpdate(versions.at(-1) as Updates, patch));
  const env = { ...start.env, updates: versions.at(-1) as Updates };
  const envFor = ({ seen = 0 }: Step): RunEnvironment => ({ ...env, updates: versions[seen] ?? env.updates });

  const sealedHere = Boolean(submitted) || isSealed(child);
  const staysHere = !verifier && (sealedHere || awaitsResend(record));
  const sealedAt = verifier ? -1 : sealedCount(trail);
  const fixed = result || staysHere ? trail.length : Math.max(sealedAt, 0);
  const steps = trail.slice(fixed);
  const later = [...steps.map((step) => step.alias), alias];
  let position = {
    ...(await takeAsRecorded(start.position, trail.slice(0, fixed), later, envFor)),
    sealedAt,
  };
  if (staysHere && alias !== undefined && definition.has(alias)) position = placedAt(position, alias);
  const replayed = await replay(position, { steps, cursor: 0, until: alias }, envFor);
  const { obstacle } = replayed;
  ({ position } = replayed);

  const here = position.place?.alias === alias && !obstacle;
  if (result) {
    // A finished run stays finished, whatever has become of its definition.
    position = { ...position, place: here && position.ending ? position.place : undefined, ending: result };
  } else if (here && alias !== undefined) {
    const canShow = (prompt: { alias: string }): unknown =>
      definition.has(prompt.alias) && originOf(position, prompt.alias);
    const prompts =
      !verifier && record.prompts?.length && record.prompts.every(canShow) ? record.prompts : undefined;
    if (inputs !== undefined) position = withFutureInputs(position, alias, inputs);
    position = withVisit(position, { submitted, resend, child, prompts });
    if (sealedHere) position = { ...position, sealedAt: position.length };
  }

  const goesOn = !here && !verifier && !position.ending;
  const rest = goesOn ? withInterrupted(replayed.recording, record) : replayed.recording;
  return {
    env,
    position,
    obstacle,
    recording: joinRecordings(rest, record.recording),
    moved: !here && !result,
    answers: new Map([...answersIn(trail)].map(([name, answer]) => [draftKey(env, name), answer])),
  };
}

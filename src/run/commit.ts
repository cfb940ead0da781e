import { nameOf } from './advance.js';
import type { Engine } from './engine.js';
import { draftKey } from './facts.js';
import type { Move } from './guards.js';
import type { Plan } from './moves.js';
import type { Position } from './position.js';
import type { MoveResult } from './refusal.js';
import { Scene } from './scene.js';

/** Resolves once the task that the plan leads to has been entered. */
export function commit(
  engine: Engine,
  { kind, position, recording, remember, output, child, notice, fieldErrors }: Plan,
): Promise<MoveResult> {
  const before = engine.scene as Scene;
  if (remember?.output)
    before.facts.memory.drafts.set(draftKey(before.facts, remember.alias), remember.draft ?? remember.output);
  engine.recording = recording;
  if (kind) engine.arrive(position, before.facts);
  else engine.scene = new Scene(position, before.facts, before);
  // Errors that have come along to a revised task show as if it had just been refused.
  const [carried] = Object.values(fieldErrors ?? {});
  if (carried) engine.error = { code: 'invalid', message: carried };
  Object.assign(engine, {
    child,
    notice: notice ?? engine.notice,
    fieldErrors: fieldErrors ?? engine.fieldErrors,
  });

  const move: Move | undefined = kind && { kind, from: before.alias, to: nameOf(position), output };
  return engine.carryOn(() => {
    if (move) engine.events.emit({ type: 'move', ...move });
    if (position.writes !== before.position.writes) engine.emitData(before);
  });
}

/** From now on, nothing before the task on screen can be undone. */
export function seal(engine: Engine, visit?: Position['visit']): void {
  const { position, facts } = engine.scene as Scene;
  if (visit || position.sealedAt < position.length) {
    engine.amend({ ...position, sealedAt: position.length, visit: { ...position.visit, ...visit } }, facts);
  }
  if (engine.parent) seal(engine.parent);
}

import { nameOf } from '../trail/advance.js';
import type { Engine } from './engine.js';
import { draftKey } from '../trail/environment.js';
import type { Move } from './guards.js';
import type { Plan } from './moves.js';
import type { Position } from '../trail/position.js';
import type { MoveResult } from '../trail/refusal.js';
import { View } from '../trail/view.js';

/** Resolves once the task that the plan leads to has been entered. */
export function commit(
  engine: Engine,
  { kind, position, recording, remember, output, child, notice, fieldErrors }: Plan,
): Promise<MoveResult> {
  const before = engine.view as View;
  if (remember?.output)
    before.env.memory.drafts.set(draftKey(before.env, remember.alias), remember.draft ?? remember.output);
  engine.recording = recording;
  if (kind) engine.arrive(position, before.env);
  else engine.view = new View(position, before.env, before);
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
  const { position, env } = engine.view as View;
  if (visit || position.sealedAt < position.length) {
    engine.amend({ ...position, sealedAt: position.length, visit: { ...position.visit, ...visit } }, env);
  }
  if (engine.parent) seal(engine.parent);
}

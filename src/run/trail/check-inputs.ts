import { own } from '../../expression/values.js';
import { inputsAt, logicAt, type RunEnvironment } from './environment.js';
import type { Position } from './position.js';
import { Refusal } from './refusal.js';

/** Refuses to arrive at a task without the inputs that it requires. */
export function checkInputs(position: Position, env: RunEnvironment): void {
  const alias = position.place?.alias;
  const declared = alias !== undefined && logicAt(env, alias).taskDefinition?.input;
  if (!declared) return;
  const fetched = own(env.definition.instance(alias).onEnter, 'saveAs');
  for (const [name, input] of Object.entries(declared)) {
    if (!input?.required || name === fetched || own(inputsAt(position, env, alias), name) != null) continue;
    const message = `The task "${alias}" needs the input "${name}". Pass it with goTo or rootTaskInstanceInput.`;
    throw new Refusal('invalid', message, { cause: new TypeError(message) });
  }
}

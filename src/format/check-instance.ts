import { select } from '../expression/fill.js';
import { isRecord, own } from '../expression/values.js';
import { CALL_NAMES, checkCall } from './check-call.js';
import type { Checker } from './checker.js';
import type { Names } from './names.js';
import { instanceSchema, routeSchema } from './schema.js';
import { wrongType } from './shape.js';
import type { TaskDefinition } from './task-logic.js';
import type { TaskInstance } from './usecase.js';

/** @param types The registered task types, if the host has given them. */
export function checkInstance(value: unknown, checker: Checker, types: Names | undefined): void {
  if (!isRecord(value)) return checker.error('bad-shape', wrongType('an object with a "type"', value));
  const wellShaped = checker.shape(instanceSchema, value);
  const instance = value as unknown as TaskInstance;

  if (instance.when != null) checker.at('when').expression(instance.when);
  for (const key of ['next', 'skip', 'previous'] as const) {
    if (instance[key] != null) checker.at(key).route(instance[key]);
  }
  if (!wellShaped) return;
  for (const hook of ['onEnter', 'onSubmit'] as const) {
    if (!instance[hook]) continue;
    checkCall(instance[hook], checker.at(hook), hook === 'onEnter' ? ['secrets'] : CALL_NAMES);
    checker.added(hook, 'when').expression(own(instance[hook], 'when'));
  }

  const type = types && checker.at('type').name(instance.type, types, 'unknown-type', 'task type');
  const slots = instance.slots ?? {};
  const place = checker.at('slots');
  if (type === undefined) return place.templates(slots, 'any');
  const definition = own(checker.findings.host.tasks, type)?.taskDefinition;
  // A definition is the host's code, and may throw.
  place.attempt('bad-slots', () => checkSlots(slots, definition ?? {}, place));
}

function checkSlots(slots: Record<string, unknown>, definition: TaskDefinition, checker: Checker): void {
  checker.templates(slots, [], definition);
  if (definition.slots && !checker.shape(definition.slots, slots, 'bad-slots')) return;
  for (const pattern of definition.gateways ?? []) {
    for (const [route, path] of select(slots, pattern)) {
      const place = checker.at(...path);
      if (route != null && place.shape(routeSchema, route, 'bad-slots')) place.route(route, [], true);
    }
  }
  definition.checkSlots?.(slots, checker);
}

import { select } from '../expression/fill.js';
import { isRecord, own } from '../expression/values.js';
import { CALL_NAMES, checkCall } from './check-call.js';
import type { Checker } from './checker.js';
import { lazyPart } from './lazy-parts.js';
import type { Names } from './names.js';
import { instanceSchema, record, routeSchema } from './schema.js';
import { wrongType } from './shape.js';
import type { TaskDefinition } from './task-logic.js';
import type { TaskInstance } from './usecase.js';

export const secretTextChecks = lazyPart({
  at: 'start',
  when: (usecase) => usecase.valuesOf('onEnter').some((call) => own(call, 'secret')),
  load: () => import('./check-secret-text.js'),
});

/** @param types The registered task types, if the host has given them. */
export function checkInstance(value: unknown, checker: Checker, types: Names | undefined): void {
  if (!isRecord(value)) return checker.error('bad-shape', wrongType('an object with a "type"', value));
  const wellShaped = checker.shape(instanceSchema, value);
  const instance = value as unknown as TaskInstance;

  if (instance.when != null) checker.at('when').expression(instance.when);
  if (instance.askAgainFor != null) checker.added('askAgainFor').expression(instance.askAgainFor);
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
  place.attempt('bad-slots', () => checkSlots(instance, definition ?? {}, place));
}

function checkSlots(instance: TaskInstance, definition: TaskDefinition, checker: Checker): void {
  const { onEnter } = instance;
  const slots = instance.slots ?? {};
  // A host's task may take any slots. A built-in one needs an object, written out so that it can be checked.
  if (definition.checkSlots && !checker.shape(record, slots)) return;
  const secret = definition.showsEntrySecret && own(onEnter, 'secret') && own(onEnter, 'saveAs');
  if (secret) secretTextChecks.get().checkSecretText(slots.text, String(secret), checker.at('text'));
  checker.templates(secret ? { ...slots, text: null } : slots, [], definition);
  if (definition.slots && !checker.shape(definition.slots, slots, 'bad-slots')) return;
  for (const pattern of definition.gateways ?? []) {
    for (const [route, path] of select(slots, pattern)) {
      const place = checker.at(...path);
      if (route != null && place.shape(routeSchema, route, 'bad-slots')) place.route(route, [], true);
    }
  }
  definition.checkSlots?.(slots, checker);
}

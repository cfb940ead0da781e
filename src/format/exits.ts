import { mapTexts, select, type Path } from '../expression/fill.js';
import { isList, own } from '../expression/values.js';
import { logicOf, type Definition } from './definition.js';
import type { Tasks } from './task-logic.js';

/** One way to leave a task instance, as far as the document shows it. */
export interface Exit {
  kind: 'next' | 'skip' | 'gateway' | 'onError';
  /** Within the instance. */
  path: Path;
  route: unknown;
}

/** Slots under these keys are for people to read, even where they spell an alias. */
const WORDING = /^(title|text|label|name|description|hint|message)$/;

export function exitsOf(definition: Definition, alias: string, tasks: Tasks | undefined): Exit[] {
  const instance = definition.instance(alias);
  const exits: Exit[] = [];
  for (const kind of ['next', 'skip'] as const) {
    const route = instance[kind];
    if (route && route !== true) exits.push({ kind, path: [kind], route });
  }

  for (const hook of ['onEnter', 'onSubmit'] as const) {
    const route = own(instance[hook], 'onError');
    if (route) exits.push({ kind: 'onError', path: [hook, 'onError'], route });
  }

  const declared = logicOf(tasks, instance.type).taskDefinition?.gateways;
  for (const [route, path] of declared?.flatMap((pattern) => select(instance.slots, pattern)) ?? []) {
    if (route != null) exits.push({ kind: 'gateway', path: ['slots', ...path], route });
  }
  if (!declared) {
    // A task that declares nothing may take any text in its slots for a gateway.
    mapTexts(instance.slots, undefined, (text, _, path) => {
      const isAlias = !WORDING.test(String(path.at(-1))) && definition.targets.resolve(text) !== undefined;
      if (isAlias) exits.push({ kind: 'gateway', path: ['slots', ...path], route: text });
      return text;
    });
  }
  return exits;
}

/** The aliases that a route may give. One is `undefined` where only the run can tell. A message gives none. */
export function targetsOf(definition: Definition, route: unknown): (string | undefined)[] {
  const names = isList(route) ? route.flatMap((branch) => own(branch, 'to') ?? []) : [route];
  return names.map((name) => (typeof name === 'string' ? definition.targets.resolve(name) : undefined));
}

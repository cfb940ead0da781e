import { namedFields, type Field } from '../../catalog/fields/field.js';
import type { Path } from '../../expression/fill.js';
import { isList, isRecord, own } from '../../expression/values.js';
import { logicOf, type Definition } from '../../format/definition.js';
import { exitsOf, targetsOf, type Exit } from '../../format/exits.js';
import { SystemAlias } from '../../format/system-alias.js';
import type { Tasks } from '../../format/task-logic.js';

/** A field, and where it stands. */
export interface FieldAt {
  field: Field;
  /** Within the instance. */
  path: Path;
  /** The keys from `data` to the object that holds its value. A row is `*`. */
  owner: string[];
  /** The keys from `data` to its value; those of its owner if it has no name. */
  keys: string[];
}

/** What a document shows of one task instance. */
export interface TaskOutline {
  alias: string;
  builtIn: boolean;
  /** Whether its answer may hold keys that the document does not name. */
  opaque: boolean;
  /** In the order of the page, groups and lists before their fields. */
  fields: FieldAt[];
  /** The keys of `data` that it sets other than by a field. */
  saves: string[];
  exits: Exit[];
  /** Where it may lead, system aliases included. */
  targets: string[];
  /** Whether a function or a template decides one of its routes. */
  dynamic: boolean;
}

export function fieldsAt(fields: unknown, path: Path, owner: string[] = []): FieldAt[] {
  return (isList(fields) ? (fields as Field[]) : []).flatMap((field, index) => {
    const keys = field.name == null || field.type === 'note' ? owner : [...owner, field.name];
    const inner = field.type === 'list' ? [...keys, '*'] : keys;
    return [
      { field, path: [...path, index], owner, keys },
      ...fieldsAt(field.fields, [...path, index, 'fields'], inner),
    ];
  });
}

export const isNamed = ({ keys, owner }: FieldAt): boolean => keys.length > owner.length;

export const isSecret = ({ type, secret }: Field): boolean =>
  secret === true || type === 'password' || type === 'otp';

/** The keys that a group's value, or a list's row, can have. */
export const namesUnder = (field: Field): string[] =>
  [...namedFields(field.fields).map(({ name }) => name), field.each && (field.as ?? 'entry')].filter(
    (name) => typeof name === 'string',
  );

export function outlineOf(definition: Definition, tasks: Tasks): Map<string, TaskOutline> {
  const outline = (alias: string): TaskOutline => {
    const { type, slots = {}, next, final, when, onSubmit } = definition.instance(alias);
    const { taskDefinition } = logicOf(tasks, type);
    const builtIn = Boolean(taskDefinition?.allows);
    const takes = (slot: string): boolean =>
      builtIn && own(own(taskDefinition?.slots, 'properties'), slot) !== undefined;
    const named = [
      own(onSubmit, 'saveAs'),
      takes('saveAs') && slots.saveAs,
      takes('params') && slots.params,
      takes('name') && String(slots.name).includes('{{') && slots.name,
    ].flat();
    const saves = named.filter((key) => typeof key === 'string');

    const fields = takes('fields') ? fieldsAt(slots.fields, ['slots', 'fields']) : [];
    if (takes('options')) {
      const field = {
        ...slots,
        type: slots.multiple || !takes('multiple') ? 'checkboxes' : 'radio',
      } as Field;
      fields.push({ field, path: ['slots'], owner: [], keys: [String(slots.name)] });
    }

    const ends = final && when === undefined;
    const exits = ends ? [] : exitsOf(definition, alias, tasks);
    const targets = exits.flatMap(({ route }) => targetsOf(definition, route));
    if (!next && !ends)
      targets.push(definition.defaultTarget(alias, false), definition.defaultTarget(alias, true));
    return {
      alias,
      builtIn,
      opaque:
        !builtIn || (takes('fields') && !isList(slots.fields)) || saves.some((key) => key.includes('{{')),
      fields,
      saves,
      exits,
      targets: targets.filter((target) => target !== undefined),
      dynamic: targets.includes(undefined),
    };
  };
  return new Map(Object.keys(definition.usecase.taskInstances).map((alias) => [alias, outline(alias)]));
}

/** Where each task may lead. Only the trail can tell that of `ParentTask`, so it leads nowhere here. */
export function flowOf(definition: Definition, outline: Map<string, TaskOutline>): Map<string, string[]> {
  const { requirements = [] } = definition.usecase;
  const flow = new Map<string, string[]>([
    [SystemAlias.RootTask, [definition.start]],
    [SystemAlias.NextRequirement, requirements.flatMap(({ task }) => definition.targets.resolve(task) ?? [])],
  ]);
  // One node for "any task" keeps the number of edges linear.
  let anywhere = '*';
  while (outline.has(anywhere)) anywhere += '*';
  flow.set(anywhere, [...outline.keys(), ...Object.keys(SystemAlias)]);
  for (const { alias, targets, dynamic } of outline.values())
    flow.set(alias, dynamic ? [anywhere] : [...targets]);
  return flow;
}

/** The values of a list of options, on offer or not. */
export const optionValues = ({ optionValue }: Field, options: readonly unknown[]): unknown[] =>
  options.map((option) => (isRecord(option) ? own(option, optionValue ?? 'value') : option));

import { builtInTasks } from '../catalog/built-in-tasks.js';
import type { Functions } from '../expression/scope.js';
import type { Action } from '../format/call.js';
import { workflowSchema } from '../format/check-workflows.js';
import type { Fields } from '../format/field-logic.js';
import { requirementsSchema } from '../format/requirements.js';
import {
  boolean,
  callSchema,
  instanceSchema,
  listOf,
  recordOf,
  routeSchema,
  translatedSchema,
  usecaseSchema,
  type JsonSchema,
} from '../format/schema.js';
import type { TaskDefinition, Tasks } from '../format/task-logic.js';
import { describeFieldTypes } from './field-catalog.js';
import { EXAMPLE, PATTERNS } from './prompt-patterns.js';
import { HTTP, RULES } from './prompt-rules.js';
import { typeText } from './prompt-types.js';
import { asJsonSchema, PARTS } from './schema-parts.js';

/** The host's actions by name: each a sentence for the model, or the action itself, which may have a `description`. */
export type DescribedActions = Readonly<Record<string, string | (Action & { description?: string })>>;

/** What every page has, with no code of the host's. */
export const DEFAULT_ACTIONS: DescribedActions = { http: '' };

const { nodes } = workflowSchema.properties ?? {};
const { deps, label } = (nodes?.additionalProperties as JsonSchema).properties ?? {};

/** The validator's schemas spell a call or a route out in places where the prompt can name it. */
const workflow: JsonSchema = {
  ...workflowSchema,
  properties: {
    ...workflowSchema.properties,
    nodes: recordOf({ allOf: [callSchema, { properties: { deps, label } as JsonSchema['properties'] }] }),
  },
};
const permission: JsonSchema = { anyOf: [boolean, routeSchema] };
const instance: JsonSchema = {
  ...instanceSchema,
  properties: { ...instanceSchema.properties, skip: permission, previous: permission },
};

const usecase: JsonSchema = {
  ...usecaseSchema,
  properties: {
    ...usecaseSchema.properties,
    taskInstances: recordOf(instance),
    workflows: recordOf(workflow),
    requirements: requirementsSchema,
  },
};

Object.assign(usecase.properties ?? {}, { usecases: listOf(usecase) });

const NAMES = new Map([
  [usecase, 'Usecase'],
  [instance, 'Instance'],
  [workflow, 'Workflow'],
  [translatedSchema, 'Text'],
  ...PARTS,
]);

/** Information has no slots but those that all built-in tasks share. */
const COMMON = builtInTasks.Information.taskDefinition?.slots as JsonSchema;

function describeTask([type, logic]: [string, Tasks[string]]): string {
  const definition: TaskDefinition = logic.taskDefinition ?? {};
  const { description, input = {}, gateways = [], secrets = [] } = definition;
  const builtIn = Object.values(builtInTasks).includes(logic);
  let slots = definition.slots && asJsonSchema(definition.slots);
  if (builtIn) {
    const further = Object.entries(slots?.properties ?? {}).filter(([key]) => !COMMON.properties?.[key]);
    slots = further.length ? { ...slots, properties: Object.fromEntries(further) } : undefined;
  }
  const inputs = Object.entries(input).map(([name, each]) => (each?.required ? name : `${name}?`));
  const list = (label: string, items: readonly string[]): string | false =>
    items.length > 0 && `${label}: ${items.join(', ')}.`;
  return [
    `- ${type}:`,
    description,
    slots && `Slots: ${typeText(slots)}`,
    !builtIn && list('Slots that hold a Route', gateways),
    list('Inputs', inputs),
    list('Secrets', secrets),
  ]
    .filter(Boolean)
    .join(' ');
}

function describeAction([name, action]: [string, DescribedActions[string]]): string {
  const description = (typeof action === 'string' ? action : action.description) || (name === 'http' && HTTP);
  return description ? `- ${name}: ${description}` : `- ${name}`;
}

/** Tells a language model the format, the built-in tasks, and the host's own tasks, actions, functions and fields. */
export function catalogPrompt(
  tasks: Tasks = {},
  actions: DescribedActions = DEFAULT_ACTIONS,
  functions: Functions = {},
  fields?: Fields,
): string {
  const section = (heading: string, lines: string[]): string[] =>
    lines.length ? [[`## ${heading}`, ...lines].join('\n')] : [];
  const catalog = Object.entries<Tasks[string]>({ ...builtInTasks, ...tasks });
  const isBuiltIn = ([, logic]: (typeof catalog)[number]): boolean =>
    Object.values(builtInTasks).includes(logic);
  const calls = Object.entries(actions).map(describeAction);
  return [
    'A usecase is a JSON document that describes a user journey: task instances, each one screen, and the routes between them.',
    ...section('Shapes (? is optional, [x] a list of x; keys before one colon share its type)', [
      // Of two schemas that go by one name, the last is spelt out.
      ...new Map([...NAMES].map(([schema, name]) => [name, `${name} = ${typeText(schema, NAMES)}`])).values(),
    ]),
    RULES,
    ...section('Built-in task types', [
      `All take the slots ${typeText(COMMON)}.`,
      ...catalog.filter(isBuiltIn).map(describeTask),
    ]),
    ...section('Field types', describeFieldTypes(fields)),
    ...section("The host's task types", catalog.filter((entry) => !isBuiltIn(entry)).map(describeTask)),
    ...section('Actions', calls.length ? calls : ['There are none, so make no calls.']),
    ...section(
      "The host's functions",
      Object.keys(functions).map((name) => `- ${name}`),
    ),
    ...section(
      `Patterns (add titles and labels${actions.http === undefined ? ', and use the actions above in place of http' : ''})`,
      Object.entries(PATTERNS).map(([purpose, pattern]) => `${purpose}: ${JSON.stringify(pattern)}`),
    ),
    ...section('Example: look up and choose', [JSON.stringify(EXAMPLE)]),
  ].join('\n\n');
}

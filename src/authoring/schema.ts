import { builtInTasks } from '../catalog/built-in-tasks.js';
import { workflowSchema } from '../format/check-workflows.js';
import type { Fields } from '../format/field-logic.js';
import { requirementsSchema } from '../format/requirements.js';
import {
  instanceSchema,
  recordOf,
  routeSchema,
  string,
  usecaseSchema,
  type JsonSchema,
} from '../format/schema.js';
import { isStandardSchema } from '../format/shape.js';
import type { TaskLogic, Tasks } from '../format/task-logic.js';
import { FORMAT } from '../format/usecase.js';
import { fullFieldSchema } from './field-catalog.js';
import { asJsonSchema } from './schema-parts.js';
import { referTo, SchemaWriter, type Dialect } from './schema-writer.js';

const OUTLINE: Dialect = { suffix: '', templates: false, lenient: true };
const SLOTS: Dialect = { suffix: 'InSlots', templates: true, lenient: true };

/**
 * The JSON Schema (draft 7) of a usecase, made from the schemas that the validator uses.
 * @param tasks The host's, beside the built-in ones. Without them, a type that is not built in may have any slots.
 * @param fields The host's types of field.
 */
export function catalogSchema(tasks?: Tasks, fields?: Fields): JsonSchema {
  const writer = new SchemaWriter(fullFieldSchema(fields));
  const catalog = Object.entries<Tasks[string]>({ ...builtInTasks, ...tasks });
  const types = catalog.map(([type, { taskDefinition }]) => ({
    const: type,
    ...(taskDefinition?.description && { description: taskDefinition.description }),
  }));
  const amend = (schema: JsonSchema, properties: Record<string, JsonSchema>): JsonSchema => {
    const written = writer.write(schema, OUTLINE);
    return { ...written, properties: { ...written.properties, ...properties } };
  };

  writer.definitions.TaskInstance = {
    ...amend(instanceSchema, { type: { anyOf: tasks ? types : [...types, { type: 'string' }] } }),
    allOf: catalog.map(([type, logic], index) => ({
      if: { properties: { type: { const: type } }, required: ['type'] },
      then: slotsRule(logic, `${/^\w+$/.test(type) ? type : index}Slots`, writer),
    })),
  };
  // The validator looks at each node and output by itself, so neither may be `null`.
  const node = workflowSchema.properties?.nodes?.additionalProperties as JsonSchema;
  writer.definitions.Workflow = amend(workflowSchema, {
    nodes: recordOf(writer.write(node, OUTLINE)),
    outputs: { ...recordOf(string), type: ['object', 'null'] },
  });

  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Usecase',
    ...amend(usecaseSchema, {
      format: writer.value({ ...usecaseSchema.properties?.format, maximum: FORMAT }, OUTLINE, true),
      taskInstances: recordOf(referTo('TaskInstance')),
      workflows: { ...recordOf(referTo('Workflow')), type: ['object', 'null'] },
      requirements: writer.value(requirementsSchema, OUTLINE, true),
    }),
    definitions: writer.definitions,
  };
}

/** What an instance of one type must have as its slots. */
function slotsRule(logic: TaskLogic<unknown, unknown>, name: string, writer: SchemaWriter): JsonSchema {
  const { slots = {}, gateways = [] } = logic.taskDefinition ?? {};
  const reference = referTo(name);
  const strict = isStandardSchema(slots) && { suffix: `In${name}`, lenient: false };
  const written = writer.write(asJsonSchema(slots), { ...SLOTS, ...strict, base: reference.$ref as string });
  writer.definitions[name] = written;

  const rules = [reference];
  const isBuiltIn = Object.values(builtInTasks).includes(logic);
  if (logic === builtInTasks.Usecase) {
    rules.push({ properties: { usecase: { if: { type: 'object' }, then: { $ref: '#' } } } });
  } else if (!isBuiltIn) {
    // A host's task may declare a gateway and leave it out of its schema.
    rules.push(...gateways.map((path) => at(path, writer.value(routeSchema, SLOTS, true))));
  }
  const isRequired = Boolean(asJsonSchema(slots).required?.length);
  // Only a host's task may have a template for all its slots.
  const unchecked = [...(isRequired ? [] : [{ type: 'null' }]), ...(isBuiltIn ? [] : [referTo('Template')])];
  const rule = unchecked.length
    ? { if: { not: { anyOf: unchecked } }, then: { allOf: rules } }
    : { allOf: rules };
  return { ...(isRequired && { required: ['slots'] }), properties: { slots: rule } };
}

/** A schema that applies another at a path such as `items.*.to`. */
function at(path: string, schema: JsonSchema): JsonSchema {
  return path
    .split('.')
    .reduceRight<JsonSchema>(
      (inner, key) =>
        key === '*' ? { items: inner, additionalProperties: inner } : { properties: { [key]: inner } },
      schema,
    );
}

import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import { fieldsSchema, optionSchemas, words } from '../catalog/fields/field-schema.js';
import { linkSchema } from '../catalog/links.js';
import { wordingSchema } from '../catalog/slots.js';
import { tableSchema } from '../catalog/table-part.js';
import { callSchema, expressionSchema, routeSchema, type JsonSchema } from '../format/schema.js';
import { isStandardSchema, type Schema } from '../format/shape.js';

/** The parts of the format that recur, so that a schema or a prompt says each once. */
export const PARTS: ReadonlyMap<JsonSchema, string> = new Map([
  [expressionSchema, 'Expression'],
  [routeSchema, 'Route'],
  [callSchema, 'Call'],
  [wordingSchema, 'Text'],
  [words, 'Text'],
  [linkSchema, 'Link'],
  [tableSchema, 'Table'],
  [optionSchemas.options as JsonSchema, 'Options'],
  [fieldsSchema, 'Fields'],
]);

/** The types that a schema allows in a JSON document, if it names any. */
export function jsonTypes({ type }: JsonSchema): string[] | undefined {
  return type === undefined ? type : [type].flat().filter((name) => name !== 'function');
}

/** A task's slots as JSON Schema. A Standard Schema that has no such form says only that they are an object. */
export function asJsonSchema(slots: Schema): JsonSchema {
  if (!isStandardSchema(slots)) return slots;
  const { jsonSchema } = slots['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  try {
    const { $schema, ...converted } = jsonSchema?.input({ target: 'draft-07' }) ?? { type: 'object' };
    return converted;
  } catch {
    // That is how a library says that JSON Schema cannot express it.
    return { type: 'object' };
  }
}

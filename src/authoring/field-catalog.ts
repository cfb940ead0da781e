// What the schema and the prompt learn from the definitions of the field types.
import { fieldsSchema, SHARED_KEYS } from '../catalog/fields/field-schema.js';
import { allExtensions, fieldTypes } from '../catalog/fields/field-types.js';
import { provideFields } from '../catalog/fields/provide-fields.js';
import { own } from '../expression/values.js';
import type { Fields } from '../format/field-logic.js';
import { object, type JsonSchema } from '../format/schema.js';
import { typeText } from './prompt-types.js';
import { asJsonSchema } from './schema-parts.js';

interface Described {
  type: string;
  description: string | undefined;
  /** The keys that only this type has. */
  settings: JsonSchema | undefined;
}

function describeTypes(host: Fields | undefined): Described[] {
  provideFields();
  const types = fieldTypes(host);
  return types.names.map((type) => {
    const { description, settings } = types.definitionOf(type);
    const schema = settings && asJsonSchema(settings);
    return { type, description, settings: Object.keys(schema?.properties ?? {}).length ? schema : undefined };
  });
}

/** For the validator's schema of a field, which leaves the types to their definitions, one that lists them all. */
export function fullFieldSchema(host: Fields | undefined): Map<JsonSchema, JsonSchema> {
  const types = describeTypes(host);
  const variants = new Map<string, Set<JsonSchema>>();
  for (const keys of [
    ...types.map(({ settings }) => settings?.properties),
    ...allExtensions().map(({ keys }) => keys),
  ]) {
    for (const [key, schema] of Object.entries(keys ?? {}))
      if (!own(SHARED_KEYS, key)) variants.set(key, (variants.get(key) ?? new Set()).add(schema));
  }
  const properties = { ...SHARED_KEYS, type: { enum: types.map(({ type }) => type) } } as Record<
    string,
    JsonSchema
  >;
  for (const [key, [first = {}, ...others]] of variants)
    properties[key] = others.length ? { anyOf: [first, ...others] } : first;
  return new Map([[fieldsSchema.items as JsonSchema, object(properties)]]);
}

/** A line for each type, and for each key that changes how a type works. */
export function describeFieldTypes(host: Fields | undefined): string[] {
  const types = describeTypes(host);
  const plain = types.filter(({ description, settings }) => !description && !settings);
  return [
    `- ${plain.map(({ type }) => type).join(', ')}`,
    ...types
      .filter((each) => !plain.includes(each))
      .map(({ type, description, settings }) =>
        [`- ${type}:`, description, settings && `Keys: ${typeText(settings)}`].filter(Boolean).join(' '),
      ),
    ...allExtensions().map(
      ({ types: on, keys, description }) =>
        `- On ${on.join(' or ')}, ${typeText(object(keys))}: ${description}.`,
    ),
  ];
}

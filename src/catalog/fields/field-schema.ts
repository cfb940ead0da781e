import {
  added,
  anything,
  boolean,
  count,
  expressionSchema,
  listOf,
  object,
  recordOf,
  string,
  type JsonSchema,
} from '../../format/schema.js';
import { wordingSchema } from '../slots.js';

export const optionSchemas: Record<string, JsonSchema> = {
  options: listOf({
    type: ['string', 'number', 'boolean', 'object'],
    properties: {
      value: anything,
      label: wordingSchema,
      description: wordingSchema,
      when: expressionSchema,
      required: boolean,
      exclusive: added(boolean),
    },
    // The keys that optionValue and optionLabel name.
    additionalProperties: true,
  }),
  optionValue: string,
  optionLabel: string,
  optionDescription: added(string),
};

const bound: JsonSchema = { type: ['number', 'string'] };

const positive = added({ type: 'integer', minimum: 1 });
export const words = added(wordingSchema);

export const RULE_KEYS = { check: expressionSchema, message: wordingSchema };

export const fieldsSchema: JsonSchema = { type: 'array' };

/** The keys that mean the same on every type. Any other is for the type's own `settings` to describe. */
export const SHARED_KEYS: Readonly<Record<string, JsonSchema>> = {
  name: string,
  type: string,
  label: wordingSchema,
  hint: wordingSchema,
  required: boolean,
  when: expressionSchema,
  default: anything,
  compute: expressionSchema,
  ...optionSchemas,
  min: bound,
  max: bound,
  minLength: count,
  maxLength: count,
  pattern: string,
  rules: listOf(object(RULE_KEYS, 'check', 'message')),
  autocomplete: string,
  secret: boolean,
  accept: { type: ['string', 'array'], items: string },
  multiple: boolean,
  maxSize: count,
  text: wordingSchema,
  fields: fieldsSchema,
  readOnly: added(boolean),
  help: words,
  helpLabel: words,
  messages: added(recordOf(wordingSchema)),
  meta: anything,
  width: positive,
  placeholder: words,
  prefix: words,
  suffix: words,
  inputMode: added({ enum: ['text', 'numeric', 'decimal', 'tel', 'email', 'url', 'search', 'none'] }),
  decimals: added(count),
  tone: added({ enum: ['info', 'success', 'warning', 'error'] }),
  columns: positive,
  labels: added(object({ add: wordingSchema, remove: wordingSchema, row: wordingSchema })),
  paged: added(boolean),
};

fieldsSchema.items = { ...object(SHARED_KEYS), additionalProperties: true };

/** The `settings` of a type that has no keys of its own, but cannot do without one of the shared ones. */
export const needs = (key: string): JsonSchema => object({}, key);

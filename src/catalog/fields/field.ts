import type { Expression } from '../../expression/scope.js';
import {
  anything,
  boolean,
  count,
  expressionSchema,
  listOf,
  object,
  string,
  type JsonSchema,
} from '../../format/schema.js';
import { wordingSchema } from '../slots.js';
import type { Wording } from '../wording.js';

export const FIELD_TYPES = [
  'text',
  'textarea',
  'email',
  'tel',
  'url',
  'password',
  'otp',
  'number',
  'date',
  'select',
  'radio',
  'checkboxes',
  'checkbox',
  'file',
  'note',
  'group',
  'list',
] as const;

export type FieldType = (typeof FIELD_TYPES)[number];

export interface OptionSlot {
  value: unknown;
  label?: Wording;
  description?: Wording;
  when?: Expression;
  /** In a Checklist: false for an item that may stay unticked. */
  required?: boolean;
}

export interface OptionSlots {
  /** A list, or a template that gives one. */
  options?: readonly (string | number | boolean | OptionSlot)[] | string;
  /** The keys to read in a fetched list. */
  optionValue?: string;
  optionLabel?: string;
}

/** A field of a Form. Any of its values may be a template. */
export interface Field extends OptionSlots {
  name?: string;
  type?: FieldType;
  label?: Wording;
  hint?: Wording;
  required?: boolean | string;
  when?: Expression;
  default?: unknown;
  compute?: Expression;
  min?: number | string;
  max?: number | string;
  minLength?: number | string;
  maxLength?: number | string;
  pattern?: string;
  rules?: readonly { check: Expression; message: Wording }[];
  autocomplete?: string;
  secret?: boolean;
  /** For a file. */
  accept?: string | readonly string[];
  multiple?: boolean | string;
  maxSize?: number | string;
  /** For a note: Markdown. */
  text?: Wording;
  /** For a group or a list. */
  fields?: readonly Field[];
  /** @internal Whether each option must be ticked, unless it says otherwise. */
  tickEach?: boolean;
}

/** The keys of a field that are not templates. Its options and messages are filled when they are needed. */
export const FIELD_KINDS = {
  raw: ['name', 'type', 'when', 'compute', 'fields', 'options', 'rules'],
  markdown: ['text'],
};

export const isSecret = ({ type, secret }: Field): boolean =>
  secret === true || type === 'password' || type === 'otp';

/** The fields whose values share one object: a group with no name nests nothing. */
export function namedFields(fields: readonly Field[] | undefined): (Field & { name: string })[] {
  return (fields ?? []).flatMap((field) => {
    if (field.type === 'note') return [];
    return field.name == null ? namedFields(field.fields) : [field as Field & { name: string }];
  });
}

export const optionSchemas: Record<string, JsonSchema> = {
  options: listOf({
    type: ['string', 'number', 'boolean', 'object'],
    properties: {
      value: anything,
      label: wordingSchema,
      description: wordingSchema,
      when: expressionSchema,
      required: boolean,
    },
    // The keys that optionValue and optionLabel name.
    additionalProperties: true,
  }),
  optionValue: string,
  optionLabel: string,
};

const bound: JsonSchema = { type: ['number', 'string'] };

export const fieldsSchema: JsonSchema = { type: 'array' };
fieldsSchema.items = object({
  name: string,
  type: { enum: FIELD_TYPES },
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
  rules: listOf(object({ check: expressionSchema, message: wordingSchema }, 'check', 'message')),
  autocomplete: string,
  secret: boolean,
  accept: { type: ['string', 'array'], items: string },
  multiple: boolean,
  maxSize: count,
  text: wordingSchema,
  fields: fieldsSchema,
});

export const acceptedTypes = ({ accept = [] }: Field): string[] =>
  String(accept)
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);

import type { Expression } from '../../expression/scope.js';
import type { Call, CallFunction } from '../../format/call.js';
import type { TableSlot } from '../table-part.js';
import type { Wording } from '../wording.js';
import type { BUILT_IN_FIELDS } from './built-in-fields.js';

/** The built-in types. */
export type FieldType = keyof typeof BUILT_IN_FIELDS;

export interface OptionSlot {
  value: unknown;
  label?: Wording;
  description?: Wording;
  when?: Expression;
  /** In a Checklist: false for an item that may stay unticked. */
  required?: boolean;
  /** "None of these": it cannot be ticked along with another. */
  exclusive?: boolean;
}

export interface OptionSlots {
  /** A list, or a template that gives one. */
  options?: readonly (string | number | boolean | OptionSlot)[] | string;
  /** The key to read in a fetched list. */
  optionValue?: string;
  /** A key, or a template that sees `option`. */
  optionLabel?: string;
  optionDescription?: string;
}

/** A check of a field, or of a whole form. */
export interface Rule {
  check: Expression;
  message: Wording;
}

/** A field of a Form. Any of its values may be a template. */
export interface Field extends OptionSlots {
  name?: string;
  /** A built-in type, or one that the host registers. */
  type?: FieldType | (string & {});
  label?: Wording;
  hint?: Wording;
  /** Markdown under the label. With `helpLabel`, it is folded. */
  help?: Wording;
  helpLabel?: Wording;
  required?: boolean | string;
  readOnly?: boolean | string;
  when?: Expression;
  default?: unknown;
  compute?: Expression;
  min?: number | string;
  max?: number | string;
  minLength?: number | string;
  maxLength?: number | string;
  pattern?: string;
  rules?: readonly Rule[];
  /** This field's own wording, by the keys of `Messages`. */
  messages?: Readonly<Record<string, Wording>>;
  autocomplete?: string;
  secret?: boolean;
  /** For the host. The library does not read it. */
  meta?: unknown;
  /** In characters. */
  width?: number | string;
  placeholder?: Wording;
  prefix?: Wording;
  suffix?: Wording;
  inputMode?: string;
  /** For a text or a phone number, such as `#### ## #####`. */
  mask?: string;
  /** For a number. */
  decimals?: number | string;
  /** For money: a code such as `EUR`. */
  currency?: string;
  /** For a date: whether it is typed, in the order of the page's language. */
  entry?: 'text';
  /** For a select. */
  searchable?: boolean | string;
  /** For a scale. */
  minLabel?: Wording;
  maxLabel?: Wording;
  /** For a matrix. They are written as options are. */
  rows?: OptionSlots['options'];
  /** As `optionValue` and `optionLabel`, for `rows`. */
  rowValue?: string;
  rowLabel?: string;
  /** For a search: gives the list of items. It sees `query`. */
  source?: Call | CallFunction;
  /** For a file: made for each as it is chosen. It sees `file`. */
  upload?: Call | CallFunction;
  accept?: string | readonly string[];
  multiple?: boolean | string;
  maxSize?: number | string;
  /** For a note: Markdown. */
  text?: Wording;
  table?: TableSlot;
  tone?: 'info' | 'success' | 'warning' | 'error' | `{{${string}}}`;
  /** For a group or a list. */
  fields?: readonly Field[];
  columns?: number | string;
  /** For a list. */
  labels?: Partial<Record<'add' | 'remove' | 'row', Wording>>;
  each?: Expression;
  as?: string;
  key?: Expression;
  paged?: boolean;
  /** @internal Whether each option must be ticked, unless it says otherwise. */
  tickEach?: boolean;
}

/** The fields whose values share one object: a group with no name nests nothing. */
export function namedFields(fields: readonly Field[] | undefined): (Field & { name: string })[] {
  return (fields ?? []).flatMap((field) => {
    if (field.type === 'note') return [];
    return field.name == null ? namedFields(field.fields) : [field as Field & { name: string }];
  });
}

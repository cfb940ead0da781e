import type { PathKinds } from '../expression/fill.js';
import type { Data } from '../expression/values.js';
import type { Schema } from './shape.js';

/** One of the library's strings by its key, with the values for its `{names}`. */
export type Phrase = readonly [key: string, values?: Data];

/** An option that is on offer, with its texts in the page's language. */
export interface Option {
  value: unknown;
  label: string;
  description: string;
  /** @internal */
  required: boolean;
  /** Whether it cannot be ticked along with another. */
  exclusive: boolean;
}

/** What a definition may know beside a field's settings. */
export interface FieldContext {
  readonly locale: string | undefined;
  /** For a field that has `options`. */
  readonly options: readonly Option[];
}

/**
 * All that a type of field is without a page. `field` is the field's settings, with their templates filled.
 * The paths in `markdown`, `url` and `raw` are within those.
 */
export interface FieldDefinition<Value = unknown, Settings = Data> extends PathKinds {
  /** What the type is for, and what its value is. */
  description?: string;
  /** The shape of its own keys, as a JSON Schema or a Standard Schema. */
  settings?: Schema;
  /** Whether its value must stay out of `data`. */
  secret?: boolean;
  /** Turns what was typed or sent, which is not empty, into the value. It must accept its own results. */
  read?(raw: unknown, field: Settings, context: FieldContext): unknown;
  /** Says what is wrong with a value, if anything. */
  check?(value: Value, field: Settings, context: FieldContext): string | Phrase | null | void;
  /** The value as a Review shows it. */
  text?(value: Value, field: Settings, context: FieldContext): string | Phrase | null | undefined;
  /** A value that passes, for the explorer to answer with. */
  sample?(field: Settings): unknown;
}

export interface FieldLogic<Value = unknown, Settings = Data> {
  /** The custom element that shows the field. A headless run needs none. */
  tag?: string;
  /** Defines that element. */
  load?(): Promise<unknown>;
  /** Under a built-in name, it is the built-in one unless given. */
  fieldDefinition?: FieldDefinition<Value, Settings>;
}

/** The host's types of field, by name. */
export type Fields = Readonly<Record<string, FieldLogic>>;

import type { Scope } from '../../expression/scope.js';
import type { Data } from '../../expression/values.js';
import type { Field } from './field.js';
import type { FieldContext, Option, Phrase } from '../../format/field-logic.js';
import type { TypeDefinition } from './type-definition.js';

/** With a gap for each field that is hidden. */
export type States = readonly (FieldState | undefined)[];

/** A visible field, or a row of a list, as it stands with the answers so far. */
export interface FieldState extends FieldContext {
  /** With its templates filled. */
  field: Field;
  definition: TypeDefinition;
  /** Its path, joined by dots: the name of its control and of its error. */
  key: string;
  /** What it holds, as typed or prefilled. */
  raw: unknown;
  /** What it would be prefilled with. */
  prefill: unknown;
  /** Clean, and absent if the field is empty. */
  value?: unknown;
  /** Why what it holds is no value. */
  fault?: Phrase;
  /** What the host's definition threw. */
  failure?: Error;
  secret: boolean;
  /** Whether the user has no say in it: a computed, read-only or hidden value, or a list that they cannot add to. */
  locked?: boolean;
  /** Whether it is a row that is never blank, and cannot be removed. */
  pinned?: boolean;
  /** Whether it holds a secret or a file that was given, but is no longer there to be checked. */
  lost?: boolean;
  /** The questions of a matrix. */
  rows?: readonly Option[];
  /** Whether it came from data, so that its texts are no templates. */
  literal?: boolean;
  /** The fields of a group or a row; the rows of a list. */
  children?: States;
  /** Sees the answers as they are typed, with `item`, `parent` and `value`. */
  scope: Scope;
  /** All the form's typed values, with this field's replaced. */
  withRaw(raw: unknown): Data;
}

export interface Row {
  typed: unknown;
  /** What its read-only and hidden fields take their values from. */
  given?: unknown;
  pinned?: boolean;
  /** What its expressions see beside the usual names. */
  names?: Data;
}

export interface Rows {
  rows: Row[];
  /** What was typed into rows that do not show now. */
  spare?: readonly unknown[];
}

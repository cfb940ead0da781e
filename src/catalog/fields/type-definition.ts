import type { Scope } from '../../expression/scope.js';
import type { Checker } from '../../format/checker.js';
import type { FieldContext, FieldDefinition, Option, Phrase } from '../../format/field-logic.js';
import type { JsonSchema } from '../../format/schema.js';
import type { Field } from './field.js';
import type { FieldState, Rows } from './field-state.js';

/** What `read` gives for something that is no value of its type. */
export class Unreadable {
  /** @param value The part that could be read, which is all that expressions see. */
  constructor(
    readonly phrase: Phrase,
    readonly value?: unknown,
  ) {}
}

/** A type's definition, with what only the built-in types can say. */
export interface TypeDefinition<Value = unknown, Settings = unknown> extends FieldDefinition<
  Value,
  Field & Settings
> {
  /** The English of the phrases that only this type uses. */
  messages?: Readonly<Record<string, string>>;
  /** The key of what to say when it is required and empty. */
  missing?: string;
  /** Whether nothing has been typed. By default, white space and an empty list are nothing. */
  isBlank?(raw: unknown): boolean;
  /** Whether a value is no answer to a required field, and leaves a row blank. */
  isEmpty?(value: Value): boolean;
  /** Whether it offers nothing to answer with, so that `required` cannot hold the user up. */
  asksNothing?(state: FieldState): boolean;
  /** The questions that its options answer, where it has several. */
  rowsOf?(field: Field & Settings, scope: Scope, literal?: boolean): readonly Option[];
  /** How many decimals a computed value is rounded to, if not by `decimals`. */
  decimalsOf?(field: Field & Settings): number;
  /** Whether a call gives its value, for which only the client vouches. */
  claimed?: boolean;
  /** Says what is wrong, value or no value, before all other checks. */
  checkFirst?(state: FieldState): Phrase | undefined;
  /** What the page starts with, given a draft, starting data, a default or nothing. */
  prefill?(given: unknown, field: Field & Settings): unknown;
  /** What a draft keeps of what was typed, where that would mean something else in another language. */
  draft?(raw: unknown, field: Field & Settings, context: FieldContext): unknown;
  /** What an input shows for a value once the user has left it, if not what they typed. `read` must read it. */
  tidy?(value: Value, field: Field & Settings, context: FieldContext): string | undefined;
  /** Whether a snapshot has this in place of an answer that it cannot hold. */
  isOmitted?(raw: unknown): boolean;
  /** Checks in a usecase what `settings` cannot. The templates are not filled; `names` are in scope. */
  checkSettings?(field: Field & Settings, checker: Checker, names: readonly string[]): void;
  /** What it has in place of a value of its own. */
  holds?: 'nothing' | 'fields' | 'rows';
  /** Whether the user neither sees nor answers it. */
  hidden?: boolean;
  /** For a list. @param given What `data` had for it. */
  rows?(list: FieldState, given: readonly unknown[]): Rows;
  /** For a list whose rows the user does not add: the fields of each. */
  fixedRow?: readonly Field[];
  /** For a list: what it calls a row, if the row has a name of its own. */
  rowName?(list: FieldState, index: number): string | undefined;
  /** The names that the expressions of its nested fields see, beside the usual ones. */
  innerNames?: readonly string[];
}

/** A key that changes how some types work, such as `mask`. */
export interface FieldExtension<Settings = unknown> {
  /** The types that it is for. */
  types: readonly string[];
  /** The schemas of the key, and of those that go with it. */
  keys: Readonly<Record<string, JsonSchema>>;
  description: string;
  /** What it changes in the definition, for one field as it is written. */
  extend(base: TypeDefinition, field: Field & Settings): TypeDefinition;
}

import { mapTexts, type PathKinds } from '../../expression/fill.js';
import { own } from '../../expression/values.js';
import { withoutNulls } from '../../format/normalize.js';
import {
  BUILT_IN_FIELDS,
  FIELD_EXTENSIONS,
  FIELD_TYPES,
  type KeyPart,
  type TypePart,
} from './built-in-fields.js';
import type { Field } from './field.js';
import type { FieldLogic, Fields } from '../../format/field-logic.js';
import type { FieldExtension, TypeDefinition } from './type-definition.js';

/** The keys of a field that are not templates. Its options and its rules' messages are filled when they are needed. */
const RAW = [
  'name',
  'type',
  'when',
  'compute',
  'fields',
  'options',
  'optionLabel',
  'optionDescription',
  'rules',
];
const MARKDOWN = ['text', 'help'];

/** What can be known of a field as it is written. */
export interface KnownField {
  definition: TypeDefinition;
  kinds: PathKinds;
  /** The field without its nulls, if it has no template to fill. A keystroke neither walks nor renders it again. */
  fixed: Field | undefined;
}

/** Those that a field's keys bring in. */
export const extensionsOf = (field: Field): FieldExtension[] =>
  Object.entries<KeyPart>(FIELD_EXTENSIONS)
    .flatMap(([key, part]) => (own(field, key) ? part.get().extension : []))
    .filter(({ types }) => types.includes(field.type ?? 'text'));

/** For the tools, which have them all at hand. */
export const allExtensions = (): FieldExtension[] =>
  Object.values<KeyPart>(FIELD_EXTENSIONS).map((part) => part.get().extension);

/** The built-in types of field with the host's. */
export class FieldTypes {
  readonly #host: Fields;
  readonly #known = new WeakMap<Field, KnownField>();
  readonly #kinds = new WeakMap<TypeDefinition, PathKinds>();

  constructor(host: Fields) {
    this.#host = host;
  }

  get names(): string[] {
    return [...new Set([...FIELD_TYPES, ...Object.keys(this.#host)])];
  }

  has(type: string): boolean {
    return Object.hasOwn(BUILT_IN_FIELDS, type) || Object.hasOwn(this.#host, type);
  }

  /** What the host has registered under a name. */
  hostLogic(type = 'text'): FieldLogic | undefined {
    return own(this.#host, type);
  }

  /** A type's definition, before any key of a field changes it. */
  definitionOf(type = 'text'): TypeDefinition {
    const entry = own(BUILT_IN_FIELDS, type) as TypeDefinition | TypePart | undefined;
    const builtIn = (typeof entry === 'function' ? entry.get().definition : entry) as
      TypeDefinition | undefined;
    const given = this.hostLogic(type)?.fieldDefinition as TypeDefinition | undefined;
    // A host may replace how a password is read, but not that it is a secret, nor what a group or a list holds.
    return given
      ? { ...given, secret: given.secret || builtIn?.secret, holds: builtIn?.holds }
      : (builtIn ?? {});
  }

  of(field: Field): KnownField {
    let known = this.#known.get(field);
    if (known) return known;
    let definition = this.definitionOf(field.type ?? 'text');
    for (const extension of extensionsOf(field))
      definition = { ...definition, ...extension.extend(definition, field) };
    const kinds = this.#kindsOf(definition);
    const isPlain = mapTexts(field, kinds, (text) => (text.includes('{{') ? null : text)) === field;
    known = { definition, kinds, fixed: isPlain ? withoutNulls(field) : undefined };
    this.#known.set(field, known);
    return known;
  }

  isSecret(field: Field): boolean {
    return field.secret === true || Boolean(this.of(field).definition.secret);
  }

  #kindsOf(definition: TypeDefinition): PathKinds {
    const { raw = [], markdown = [], url } = definition;
    const kinds = this.#kinds.get(definition) ?? {
      raw: [...RAW, ...raw],
      markdown: [...MARKDOWN, ...markdown],
      url,
    };
    this.#kinds.set(definition, kinds);
    return kinds;
  }
}

const NO_FIELDS: Fields = {};
const made = new WeakMap<Fields, FieldTypes>();

/** The same object for the same `host`, so that gateways that hold it stay equal. */
export function fieldTypes(host?: Fields | null): FieldTypes {
  host ??= NO_FIELDS;
  const types = made.get(host) ?? new FieldTypes(host);
  made.set(host, types);
  return types;
}

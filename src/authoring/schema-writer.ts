import { isList, isRecord, mapValues } from '../expression/values.js';
import { ADDED, type JsonSchema } from '../format/schema.js';
import { jsonTypes, PARTS } from './schema-parts.js';

/** How the validator reads a schema, where that is not how the standard does. */
export interface Dialect {
  /** Added to the names of its definitions. */
  suffix: string;
  /** Whether a whole template may stand for any value. */
  templates: boolean;
  /** Whether `null` means absent, and an unknown key is no error. */
  lenient: boolean;
  /** What `#` stands for in its references. */
  base?: string;
}

export const referTo = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

/** A pattern cannot count the braces of objects, but no expression has `{{` outside its quotes. */
const TEMPLATE: JsonSchema = {
  type: 'string',
  pattern: String.raw`^\{\{(?:[^{'"]|\{(?!\{)|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")*\}\}$`,
};

/** Rewrites the validator's schemas as standard ones, with a definition for each part that recurs. */
export class SchemaWriter {
  readonly definitions: Record<string, JsonSchema> = { Template: TEMPLATE };
  readonly #names = new Map(PARTS);
  readonly #open = new Set<JsonSchema>();

  /** @param fuller Schemas to write in place of some of the validator's. */
  constructor(private readonly fuller: ReadonlyMap<JsonSchema, JsonSchema> = new Map()) {}

  write(schema: JsonSchema, dialect: Dialect): JsonSchema {
    schema = schema[ADDED] ?? schema;
    // A schema that holds itself can be written only by name.
    if (this.#open.has(schema) && !this.#names.has(schema))
      this.#names.set(schema, `Nested${this.#names.size}`);
    const nameOf = (): string | undefined => this.#names.get(schema)?.concat(dialect.suffix);
    let name = nameOf();
    if (name && (this.#open.has(schema) || name in this.definitions)) return referTo(name);

    this.#open.add(schema);
    const written = this.#rewrite(this.fuller.get(schema) ?? schema, dialect);
    this.#open.delete(schema);
    if (!(name = nameOf())) return written;
    this.definitions[name] = written;
    return referTo(name);
  }

  /** The schema of a key's value or a list's item. */
  value(schema: JsonSchema, dialect: Dialect, optional: boolean): JsonSchema {
    if (!isRecord(schema)) return schema;
    const types = jsonTypes(schema);
    if (types?.length === 0) return { type: 'null' };
    const written = this.write(schema, dialect);
    if (!Object.keys(written).length) return written;

    const takesAnyText = types?.includes('string') && Object.keys(schema).every(leavesTextsAlone);
    const others = [
      ...(dialect.templates && !takesAnyText ? [referTo('Template')] : []),
      ...(dialect.lenient && optional ? [{ type: 'null' }] : []),
    ];
    return others.length ? { anyOf: [written, ...others] } : written;
  }

  #rewrite(schema: JsonSchema, dialect: Dialect): JsonSchema {
    const { items, properties, required = [], additionalProperties: rest, $ref } = schema;
    const written = { ...schema };
    delete written.required;
    delete written.additionalProperties;
    const types = jsonTypes(schema);
    if (types) written.type = types.length === 1 ? types[0] : types;
    if (isRecord(items)) written.items = this.value(items, dialect, false);
    if (properties) {
      written.properties = mapValues(properties, (each, key) =>
        this.value(each, dialect, !required.includes(key)),
      );
    }
    if (required.length) written.required = required;
    if (isRecord(rest)) written.additionalProperties = this.value(rest, dialect, true);
    else if (rest === false && !dialect.lenient) written.additionalProperties = false;

    if (typeof $ref === 'string' && dialect.base) written.$ref = $ref.replace(/^#/, dialect.base);
    const inner = (each: unknown): unknown => (isRecord(each) ? this.write(each, dialect) : each);
    for (const key of ['anyOf', 'oneOf', 'allOf', 'items', 'definitions', '$defs']) {
      const held = schema[key];
      if (isList(held)) written[key] = held.map(inner);
      else if (isRecord(held) && key !== 'items') written[key] = mapValues(held, inner);
    }
    return written;
  }
}

const leavesTextsAlone = (keyword: string): boolean =>
  ['type', 'description', 'items', 'properties', 'additionalProperties'].includes(keyword);

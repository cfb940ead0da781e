import { isList, isRecord, own } from '../expression/values.js';
import { ADDED, type JsonSchema } from '../format/schema.js';
import { jsonTypes, PARTS } from './schema-parts.js';

/** A schema much as TypeScript would write it, which takes far fewer tokens than JSON Schema. Keys of one type share it. */
export function typeText(root: JsonSchema, names: ReadonlyMap<JsonSchema, string> = PARTS): string {
  const open = new Set<JsonSchema>();

  function refer(schema: unknown): string {
    if (!isRecord(schema)) return 'any';
    return (
      names.get((schema as JsonSchema)[ADDED] ?? schema) ??
      (open.has(schema) ? '(as the enclosing value)' : spell(schema))
    );
  }

  function spell(schema: JsonSchema): string {
    open.add(schema);
    const text = alternatives(schema).join('|') || 'any';
    open.delete(schema);
    return typeof schema.description === 'string' ? `${text} /* ${schema.description} */` : text;
  }

  function alternatives(schema: JsonSchema): string[] {
    const { $ref, anyOf, oneOf, allOf } = schema;
    const values = 'const' in schema ? [schema.const] : schema.enum;
    const choices = anyOf ?? oneOf;
    if (values) return values.map((value) => JSON.stringify(value));
    if (typeof $ref === 'string') return [refer($ref.split('/').slice(1).reduce<unknown>(own, root))];
    if (isList(choices)) return choices.map(refer);
    if (isList(allOf)) return [allOf.map(refer).join(' & ')];
    return (jsonTypes(schema) ?? (schema.properties ? ['object'] : [])).map((type) => {
      if (type === 'array') return `[${refer(schema.items)}]`;
      return type === 'object' ? objectText(schema) : type;
    });
  }

  function objectText({ properties = {}, required = [], additionalProperties: rest }: JsonSchema): string {
    const byType = new Map<string, string[]>();
    for (const [key, schema] of Object.entries(properties)) {
      if (jsonTypes(schema)?.length === 0) continue;
      const type = refer(schema);
      byType.set(type, [...(byType.get(type) ?? []), required.includes(key) ? key : `${key}?`]);
    }
    const keys = [...byType].map(([type, names]) => `${names.join(' ')}: ${type}`);
    if (isRecord(rest)) keys.push(`[key]: ${refer(rest)}`);
    return keys.length ? `{${keys.join(', ')}}` : 'object';
  }

  return spell(root);
}

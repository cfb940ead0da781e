import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Path } from '../expression/fill.js';
import { isList, isRecord, own, toText } from '../expression/values.js';
import { Names } from './names.js';
import { ADDED, type JsonSchema } from './schema.js';

export type Schema = JsonSchema | StandardSchemaV1;

export interface ShapeIssue {
  path: Path;
  /** The value at that path. */
  value: unknown;
  message: string;
  /** How much of the path leads to a key that the first release ignored, if one is on it. */
  added?: number;
}

const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: 'a text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  null: 'null',
};

export const isStandardSchema = (schema: object): schema is StandardSchemaV1 => '~standard' in schema;

export function shapeIssues(schema: Schema, root: unknown): ShapeIssue[] {
  if (isStandardSchema(schema)) return standardIssues(schema, root);
  const issues: ShapeIssue[] = [];
  const path: (string | number)[] = [];

  function check(shape: JsonSchema, value: unknown): void {
    const message = faultOf(shape, value);
    if (message) return void issues.push({ path: [...path], value, message });
    if (isList(value)) value.forEach((item, index) => shape.items && descend(shape.items, item, index));
    if (!isRecord(value)) return;

    for (const key of shape.required ?? []) {
      if (own(value, key) == null)
        issues.push({ path: [...path, key], value, message: `"${key}" is missing. Add it.` });
    }
    if (!shape.properties && !shape.additionalProperties) return;
    for (const key of Object.keys(value)) {
      const child = own(shape.properties, key) ?? shape.additionalProperties;
      if (typeof child === 'object' && value[key] != null) descend(child, value[key], key);
    }
  }

  function descend(shape: JsonSchema, value: unknown, key: string | number): void {
    const { length } = issues;
    path.push(key);
    check(shape, value);
    if (shape[ADDED]) for (const issue of issues.slice(length)) issue.added ??= path.length;
    path.pop();
  }

  check(schema, root);
  return issues;
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'array') return isList(value);
  if (type === 'object') return isRecord(value);
  return type === 'integer' ? Number.isInteger(value) : type === (value === null ? 'null' : typeof value);
}

function faultOf({ type, enum: allowed, minimum }: JsonSchema, value: unknown): string | undefined {
  if (typeof type === 'string' ? !hasType(value, type) : type?.every((name) => !hasType(value, name))) {
    return wrongType(
      [type ?? []]
        .flat()
        .flatMap((name) => TYPE_WORDS[name] ?? [])
        .join(' or '),
      value,
    );
  }
  if (allowed && !allowed.includes(value)) {
    return `Found ${describeValue(value)}. ${new Names(allowed.map(String)).suggest(toText(value))}`;
  }
  if (minimum !== undefined && (value as number) < minimum) return wrongType(`${minimum} or more`, value);
}

function standardIssues(schema: StandardSchemaV1, root: unknown): ShapeIssue[] {
  const result = schema['~standard'].validate(root);
  if ('then' in result) throw new TypeError('A schema for slots must not be async.');
  return (result.issues ?? []).map(({ message, path: steps = [] }) => {
    const path = steps.map((step) => String(typeof step === 'object' ? step.key : step));
    return { path, value: path.reduce<unknown>(own, root), message };
  });
}

export function wrongType(expected: string, value: unknown): string {
  return `Expected ${expected}, but found ${describeValue(value)}.`;
}

function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the text "${value.slice(0, 40)}"`;
  if (isList(value)) return 'a list';
  if (isRecord(value)) return 'an object';
  return toText(value) || (value == null ? 'nothing' : 'a value that is not JSON');
}

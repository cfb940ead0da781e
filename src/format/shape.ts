import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Path } from '../expression/fill.js';
import { isEqual, isList, isRecord, own, toText } from '../expression/values.js';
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
    if (isList(value)) {
      const tuple = isList(shape.prefixItems) ? shape.prefixItems.length : 0;
      value.forEach((item, index) => shape.items && index >= tuple && descend(shape.items, item, index));
    }
    if (!isRecord(value)) return;

    for (const key of shape.required ?? []) {
      const given = own(value, key);
      if (given === undefined || (given === null && !takesNull(own(shape.properties, key))))
        issues.push({ path: [...path, key], value, message: `"${key}" is missing. Add it.` });
    }
    if (!shape.properties && !shape.additionalProperties) return;
    for (const key of Object.keys(value)) {
      const child = own(shape.properties, key) ?? (!shape.patternProperties && shape.additionalProperties);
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

/** Whether a key's schema has room for `null` as a value. Elsewhere it stands for what is absent. */
function takesNull(schema: JsonSchema | undefined): boolean {
  if (!schema) return false;
  const choices = schema.anyOf ?? schema.oneOf;
  return isList(choices) ? (choices as JsonSchema[]).some(takesNull) : !faultOf(schema, null);
}

function faultOf({ type, enum: allowed, minimum, nullable }: JsonSchema, value: unknown): string | undefined {
  if (nullable && value === null) return undefined;
  if (typeof type === 'string' ? !hasType(value, type) : type?.every((name) => !hasType(value, name))) {
    return wrongType(
      [type ?? []]
        .flat()
        .flatMap((name) => TYPE_WORDS[name] ?? [])
        .join(' or '),
      value,
    );
  }
  if (allowed && !allowed.some((each) => isEqual(each, value))) {
    return `Found ${describeValue(value)}. ${new Names(allowed.map(String)).suggest(toText(value))}`;
  }
  if (minimum !== undefined && typeof value === 'number' && value < minimum)
    return wrongType(`${minimum} or more`, value);
}

function standardIssues(schema: StandardSchemaV1, root: unknown): ShapeIssue[] {
  const result =
    schema['~standard'].vendor === 'yup' ? askYup(schema, root) : schema['~standard'].validate(root);
  if ('then' in result) {
    result.then(undefined, () => undefined);
    throw new TypeError('A schema for slots must not be async.');
  }
  return (result.issues ?? []).map(({ message, path: steps = [] }) => {
    const path = steps.map((step) => String(typeof step === 'object' ? step.key : step));
    return { path, value: path.reduce<unknown>(own, root), message };
  });
}

/** Yup's standard `validate` gives a promise for every schema, so its own method is asked instead. */
function askYup(schema: object, value: unknown): StandardSchemaV1.Result<unknown> {
  try {
    return {
      value: (schema as { validateSync(...args: unknown[]): unknown }).validateSync(value, {
        abortEarly: false,
      }),
    };
  } catch (thrown) {
    const { inner } = thrown as { inner?: { message: string; path?: string }[] };
    if (!inner?.length) throw thrown;
    return { issues: inner.map(({ message, path }) => ({ message, path: path?.match(/[^.[\]"]+/g) ?? [] })) };
  }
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

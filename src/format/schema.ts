/** @internal Marks a schema that `added` has made, and holds the one that it was made from. */
export const ADDED = Symbol();

/** The keywords of JSON Schema that are checked. Any others are left for editors and models to read. */
export interface JsonSchema {
  /** Beyond the standard, `function` stands for what only a usecase written in TypeScript can hold. */
  type?: string | readonly string[];
  enum?: readonly unknown[];
  minimum?: number;
  items?: JsonSchema;
  properties?: Readonly<Record<string, JsonSchema>>;
  required?: readonly string[];
  additionalProperties?: JsonSchema | boolean;
  [keyword: string]: unknown;
  /** @internal */
  [ADDED]?: JsonSchema;
}

export const anything: JsonSchema = {};
export const string: JsonSchema = { type: 'string' };
export const number: JsonSchema = { type: 'number' };
export const count: JsonSchema = { type: 'integer', minimum: 0 };
export const boolean: JsonSchema = { type: 'boolean' };
export const record: JsonSchema = { type: 'object' };

export const listOf = (items: JsonSchema): JsonSchema => ({ type: 'array', items });

export const recordOf = (values: JsonSchema): JsonSchema => ({
  type: 'object',
  additionalProperties: values,
});

export function object(properties: Record<string, JsonSchema>, ...required: string[]): JsonSchema {
  return { type: 'object', properties, required };
}

/**
 * The schema of a key that the first release ignored. A document of that time may hold anything there and must
 * still run, so a run drops the key if its value does not fit. Validation reports it as an error.
 */
export const added = (schema: JsonSchema): JsonSchema => ({ ...schema, [ADDED]: schema });

export const expressionSchema: JsonSchema = { type: ['string', 'boolean', 'function'] };

export const routeSchema: JsonSchema = {
  type: ['string', 'array', 'function'],
  items: object({ when: expressionSchema, to: string }, 'to'),
};

/** One text, or one for each language. */
export const translatedSchema: JsonSchema = { type: ['string', 'object'], additionalProperties: string };

export const errorRouteSchema: JsonSchema = {
  ...routeSchema,
  items: object({
    when: expressionSchema,
    to: string,
    message: added(translatedSchema),
    field: added(string),
    input: anything,
  }),
};

const amount: JsonSchema = { type: 'number', minimum: 0 };
const identifier: JsonSchema = { type: ['string', 'number'] };
const permission: JsonSchema = { ...routeSchema, type: ['boolean', 'string', 'array', 'function'] };

export const callSchema: JsonSchema = {
  type: ['object', 'function'],
  properties: {
    action: string,
    workflow: string,
    args: anything,
    saveAs: string,
    retry: object({
      maxAttempts: { type: 'integer', minimum: 1 },
      initialDelayMs: amount,
      factor: amount,
      maxDelayMs: amount,
      jitter: boolean,
      shouldRetry: { type: 'function' },
    }),
    timeoutMs: amount,
    repeatable: boolean,
    fresh: boolean,
    secret: boolean,
    when: added(expressionSchema),
    onError: errorRouteSchema,
  },
};

export const instanceSchema = object(
  {
    type: string,
    slots: anything,
    when: expressionSchema,
    next: routeSchema,
    skip: permission,
    previous: permission,
    onEnter: callSchema,
    onSubmit: callSchema,
    final: boolean,
    section: added(translatedSchema),
    askAgainFor: added(expressionSchema),
    formerly: { type: ['string', 'array'], items: string },
    meta: anything,
  },
  'type',
);

/** Its instances are checked one by one, so that a fault in one leaves the usecase on the list. */
export const usecaseSchema = object(
  {
    id: identifier,
    name: string,
    description: string,
    version: identifier,
    format: { type: 'integer', minimum: 1 },
    taskInstances: record,
    rootTaskInstanceAlias: string,
    rootTaskInstanceInput: anything,
    order: listOf(string),
    data: record,
    values: added(recordOf({ type: ['string', 'number', 'boolean', 'function'] })),
    usecases: added({ type: 'array' }),
    workflows: record,
    requirements: { type: 'array' },
    meta: anything,
    $schema: string,
  },
  'id',
  'name',
  'taskInstances',
);

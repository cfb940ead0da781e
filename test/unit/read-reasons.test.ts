import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import * as v from 'valibot';
import { z } from 'zod';
import { Ajv } from 'ajv';
import { encodeBody } from '../../src/browser/http-body.js';
import { failureOf } from '../../src/browser/http-failure.js';
import { readReasons } from '../../src/browser/read-reasons.js';

/** Each reason as `field: message`, or the message alone. */
const read = (body: unknown) =>
  readReasons(JSON.parse(JSON.stringify(body))).map(({ field, message }) =>
    field ? `${field}: ${message}` : message,
  );

// prettier-ignore
const BODIES: [name: string, body: unknown, ...reasons: string[]][] = [
  ['Django REST Framework', { email: ['Taken', 'Long'], non_field_errors: ['No'] }, 'email: Taken', 'email: Long', 'No'],
  ['its groups and rows', { home: { non_field_errors: ['No'] }, items: [{}, { sku: ['Gone'] }] }, 'home: No', 'items.1.sku: Gone'],
  ['its fields with the names of an envelope', { title: ['A'], message: ['B'], code: ['C'], details: ['D'] }, 'title: A', 'message: B', 'code: C', 'details: D'],
  ['its group with such a name', { email: ['Taken'], details: { age: ['Low'] } }, 'email: Taken', 'details.age: Low'],
  ['its list of texts', ['One', 'Two'], 'One', 'Two'],
  ['its list of rows', [{}, { name: ['No'] }], '1.name: No'],
  ['its detail', { detail: 'Not now' }, 'Not now'],
  ['drf-standardized-errors', { type: 'validation_error', errors: [{ code: 'x', detail: 'Taken', attr: 'email' }, { code: 'x', detail: 'No', attr: null }] }, 'email: Taken', 'No'],
  ['a Django form', { email: [{ message: 'Taken', code: 'unique' }], __all__: [{ message: 'No', code: '' }] }, 'email: Taken', 'No'],
  ['FastAPI', { detail: [{ loc: ['body', 'items', 0, 'sku'], msg: 'Value error, Gone', type: 'value_error', input: 'x' }, { loc: ['body'], msg: 'No' }, { loc: ['body', 'body'], msg: 'Short' }] }, 'items.0.sku: Gone', 'No', 'body: Short'],
  ['its detail as a map', { detail: { email: 'Taken' } }, 'email: Taken'],
  ['flask-smorest', { code: 422, status: 'Unprocessable Entity', errors: { json: { email: ['Taken'] } } }, 'json.email: Taken'],
  ['Flask-RESTful', { message: { email: 'Taken' } }, 'email: Taken'],
  ['Litestar', { status_code: 400, detail: 'Validation failed', extra: [{ message: 'Taken', key: 'email', source: 'body' }] }, 'email: Taken'],
  ['ASP.NET Core', { title: 'One or more validation errors occurred.', status: 400, traceId: '00', errors: { Email: ['Taken'], 'Items[0].Sku': ['Gone'], '': ['No'] } }, 'Email: Taken', 'Items[0].Sku: Gone', 'No'],
  ['ASP.NET Web API', { Message: 'The request is invalid.', ModelState: { 'model.Email': ['Taken'] } }, 'model.Email: Taken'],
  ['FluentValidation', [{ propertyName: 'Email', errorMessage: 'Taken', attemptedValue: 'v', severity: 0 }], 'Email: Taken'],
  ['express-validator', { errors: [{ type: 'field', path: 'email', msg: 'Taken', value: 'v', location: 'body' }] }, 'email: Taken'],
  ['its version 6', { errors: [{ param: 'email', msg: 'Taken', value: 'v', location: 'body' }] }, 'email: Taken'],
  ['its mapped errors', { errors: { email: { path: 'email', msg: 'Taken', value: 'v' } } }, 'email: Taken'],
  ['its errors as maps of one', { errors: [{ email: 'Taken' }, { code: 'x' }] }, 'email: Taken'],
  ['NestJS', { statusCode: 400, message: ['One', 'Two'], error: 'Bad Request' }, 'One', 'Two'],
  ['class-validator', { statusCode: 400, message: [{ property: 'home', children: [{ property: 'city', children: [], constraints: { isIn: 'No' } }] }] }, 'home.city: No'],
  ['Fastify', { statusCode: 400, code: 'FST_ERR_VALIDATION', error: 'Bad Request', message: 'Why' }, 'Why'],
  ['Joi', { _original: { email: 'v' }, details: [{ message: 'Taken', path: ['email'], type: 'any' }] }, 'email: Taken'],
  ['Nuxt', { statusCode: 400, message: 'Validation Error', data: { issues: [{ path: ['email'], message: 'Taken' }] } }, 'email: Taken'],
  ['Rails', { email: ['has been taken'], 'items[0].sku': ['is gone'] }, 'email: has been taken', 'items[0].sku: is gone'],
  ['its full messages', { errors: ['One', 'Two'] }, 'One', 'Two'],
  ['JSON:API', { errors: [{ status: '422', title: 'Invalid', detail: 'Taken', source: { pointer: '/data/attributes/email' } }, { title: 'No' }] }, 'email: Taken', 'No'],
  ['Laravel', { message: 'Gone (and 1 more error)', errors: { 'items.0.sku': ['Gone'], message: ['Short'] } }, 'items.0.sku: Gone', 'message: Short'],
  ['Symfony', { title: 'Validation Failed', detail: 'email: Taken', violations: [{ propertyPath: 'email', title: 'Taken' }] }, 'email: Taken'],
  ['Yii', [{ field: 'email', message: 'Taken' }], 'email: Taken'],
  ['CodeIgniter', { status: 400, error: 400, messages: { email: 'Taken' } }, 'email: Taken'],
  ['Spring Boot', { status: 400, error: 'Bad Request', path: '/api', errors: [{ codes: ['Email'], objectName: 'user', field: 'email', defaultMessage: 'Taken', rejectedValue: 'v' }] }, 'email: Taken'],
  ['its default', { timestamp: 'now', status: 400, error: 'Bad Request', path: '/api' }, 'Bad Request'],
  ['a map of texts', { email: 'Taken', title: 'Short' }, 'email: Taken', 'title: Short'],
  ['Quarkus', { title: 'Constraint Violation', status: 400, violations: [{ field: 'add.user.email', message: 'Taken' }] }, 'add.user.email: Taken'],
  ['Micronaut', { message: 'Bad Request', _embedded: { errors: [{ message: 'One' }] }, _links: { self: { href: '/' } } }, 'One'],
  ['RFC 7807', { title: 'Invalid', 'invalid-params': [{ name: 'age', reason: 'Low' }] }, 'age: Low'],
  ['Huma', { status: 422, errors: [{ message: 'Gone', location: 'body.items[0].sku', value: 'v' }] }, 'body.items[0].sku: Gone'],
  ['gRPC-Gateway', { code: 3, message: 'Invalid', details: [{ '@type': 'BadRequest', fieldViolations: [{ field: 'email', description: 'Taken' }] }] }, 'email: Taken'],
  ['Gin', { error: 'Why' }, 'Why'],
  ['Phoenix', { errors: { email: ['Taken'] } }, 'email: Taken'],
  ['Stripe', { error: { type: 'card_error', code: 'x', message: 'Wrong', param: 'cvc' } }, 'cvc: Wrong'],
  ['OAuth', { error: 'invalid_grant', error_description: 'Why' }, 'Why'],
  ['plain text', 'Why\n', 'Why'],
  ['a stack trace', 'at x\n'.repeat(100)],
  ['a code alone', { code: 'out_of_stock' }],
  ['an echo of the request', { success: false, message: 'Why', data: { email: 'a@b.c' } }, 'Why'],
];

for (const [name, body, ...reasons] of BODIES)
  test(`reasons are read from ${name}`, () => assert.deepEqual(read(body), reasons));

test('reasons are read from what Zod, Valibot and Ajv give', () => {
  const given = { rows: [{ sku: 1 }] };
  const { error } = z.object({ rows: z.array(z.object({ sku: z.string('No') })) }).safeParse(given);
  for (const body of [error, { success: false, error }, error!.issues, z.formatError(error!)])
    assert.deepEqual(read(body), ['rows.0.sku: No']);
  assert.deepEqual(read(z.flattenError(error!)), ['rows: No']);
  assert.deepEqual(read({ errors: z.flattenError(error!) }), ['rows: No']);
  const { issues } = v.safeParse(v.object({ rows: v.array(v.object({ sku: v.string('No') })) }), given);
  assert.deepEqual(read({ issues }), ['rows.0.sku: No']);
  const check = new Ajv().compile({ type: 'object', required: ['email'] });
  check(given);
  assert.deepEqual(read({ errors: check.errors }), ["email: must have required property 'email'"]);
});

test('any JSON can be read, however deep', () => {
  const key = fc.constantFrom(
    'errors',
    'message',
    'detail',
    'path',
    'source',
    'constraints',
    'data',
    '__proto__',
    'a',
  );
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      fc.jsonValue({ maxDepth: 0 }),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(key, tie('json'), { maxKeys: 3 }),
    ),
  }));
  fc.assert(
    fc.property(json, (body) => readReasons(body).every(({ message }) => message.trim() !== '')),
    { seed: 1, numRuns: 1000 },
  );
  for (const [open, close] of [
    ['{"error":', '}'],
    ['{"a":', '}'],
    ['[', ']'],
    ['[{"errors":', '}]'],
  ])
    assert.deepEqual(readReasons(JSON.parse(`${open.repeat(20_000)}"No"${close.repeat(20_000)}`)), []);
});

const failure = (status: number, body: unknown, headers = {}): any =>
  failureOf(new Response(null, { status, headers }), body, 'POST /api');

test('a usecase may route on any body but `errors`', () => {
  for (const errors of [{ email: 'Taken' }, ['One'], [{ path: 'email', msg: 'Taken' }]]) {
    const { name, status, routable } = failure(422, { errors });
    assert.deepEqual([name, status, routable], ['ValidationError', 422, undefined]);
  }
  const { name, routable, code, fieldErrors } = failure(400, { email: ['Taken'] });
  assert.deepEqual(
    [name, routable, code, fieldErrors],
    ['ValidationError', true, 'http-error', { email: 'Taken' }],
  );
  assert.equal(failure(400, { message: 'Why' }).name, 'HttpError');
  assert.equal(failure(409, { errors: { email: 'Taken' } }).name, 'HttpError');
});

test('an error tells of a replayed reply, and of a pause of nothing', () => {
  const headers = { 'idempotent-replayed': 'true', 'retry-after': '0' };
  for (const status of [409, 422]) {
    const { replayed, retryAfterMs } = failure(status, { errors: { a: 'No' } }, headers);
    assert.deepEqual([replayed, retryAfterMs], [true, 0]);
  }
  const { replayed, retryAfterMs } = failure(409, null);
  assert.deepEqual([replayed, retryAfterMs], [undefined, undefined]);
});

test('args that a store has reordered give the same text, or the same parts', () => {
  const at = new Date(0);
  const [first, again] = [
    { b: [{ y: 1, x: 2 }], a: 'é', at, gone: undefined },
    { at: at.toJSON(), a: 'é', b: [{ x: 2, y: 1 }] },
  ];
  assert.equal(encodeBody(first), encodeBody(again));
  const [one, two] = [new File(['1'], 'one'), new File(['2'], 'two')];
  const parts = (body: object) =>
    [...(encodeBody(body) as FormData)].map(([name, part]) => [name, (part as File).name ?? part]);
  assert.deepEqual(parts({ ...first, one, more: { two } }), parts({ more: { two }, one, ...again }));
});

import { LIMITS } from '../../../expression/limits.js';
import { listShape, optionsShape, typeOf, UNKNOWN, type Shape } from './shape.js';

/** An expression of ours, as it is being built. */
export interface Term {
  code: string;
  shape: Shape;
  /** An operator, a function's name, or one of `literal`, `name`, `.`, `[]` and `?:`. */
  operator: string;
  operands: readonly Term[];
  /** Of a literal. */
  value?: unknown;
}

/** Its message completes "…, since": what the source does that an expression cannot. */
export class Untranslatable extends Error {}

/** From the loosest to the tightest. What is not here is tighter still. */
const LEVELS = [
  ['?:'],
  ['||', '??'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>=', 'in'],
  ['+', '-'],
  ['*', '/', '%'],
  ['!'],
];

function levelOf(operator: string): number {
  const level = LEVELS.findIndex((operators) => operators.includes(operator));
  return level < 0 ? LEVELS.length : level;
}

const bracketed = (term: Term, needed: boolean): string => (needed ? `(${term.code})` : term.code);

function build(code: string, shape: Shape, operator: string, operands: readonly Term[]): Term {
  // This also stops a script whose variables double in size with each line.
  if (code.length > LIMITS.expressionLength) throw new Untranslatable('it is too long for one expression');
  return { code, shape, operator, operands };
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function literal(value: unknown): Term {
  if (Array.isArray(value)) return list(value.map(literal));
  if (value == null || Number.isNaN(value)) return { ...build('null', UNKNOWN, 'literal', []), value: null };
  const type = typeOf(value);
  if (type === 'unknown' || value === Infinity || value === -Infinity)
    throw new Untranslatable('it has a value that an expression cannot spell');
  const code =
    typeof value === 'string'
      ? `'${value.replace(/['\\\n\r\t]/g, (mark) => ESCAPES[mark] ?? `\\${mark}`)}'`
      : String(value);
  return { ...build(code, { type }, 'literal', []), value };
}

export const [NULL, TRUE, FALSE] = [literal(null), literal(true), literal(false)];

export const isLiteral = (term: Term): boolean => term.operator === 'literal';

export const named = (name: string, shape: Shape): Term => build(name, shape, 'name', []);

export function list(items: readonly Term[]): Term {
  const item = items.every(isLiteral) ? optionsShape(items.map(({ value }) => value)) : commonShape(items);
  return build(`[${items.map(({ code }) => code).join(', ')}]`, listShape(item), '[]', items);
}

export function member(object: Term, key: string | number | Term): Term {
  if (object.value === null) return NULL;
  const index = typeof key === 'object' ? key : literal(key);
  const name = typeof index.value === 'string' ? index.value : undefined;
  const { keys, item } = object.shape;
  const shape = (name === undefined ? (item ?? commonShape(keysOf(object))) : keys?.get(name)) ?? UNKNOWN;
  const access = name && /^[\p{IDS}_$][\p{IDC}$]*$/u.test(name) ? `.${name}` : `[${index.code}]`;
  const owner = bracketed(object, levelOf(object.operator) < LEVELS.length);
  return build(owner + access, shape, '.', [object, index]);
}

/** The value of each key that an object is known to have. */
export const keysOf = (object: Term): Term[] =>
  [...(object.shape.keys?.keys() ?? [])].map((key) => member(object, key));

export const call = (name: string, shape: Shape, ...args: Term[]): Term =>
  build(`${name}(${args.map(({ code }) => code).join(', ')})`, shape, name, args);

export const negation = (operand: Term, shape: Shape): Term =>
  build(`!${bracketed(operand, levelOf(operand.operator) < levelOf('!'))}`, shape, '!', [operand]);

const LOGICAL = ['||', '??', '&&'];

export function binary(left: Term, operator: string, right: Term, shape: Shape): Term {
  const level = levelOf(operator);
  const side = (term: Term, isRight: boolean): string => {
    // Mixed `&&` and `||` get brackets that the parser could do without, but a reader cannot.
    if (LOGICAL.includes(operator) && LOGICAL.includes(term.operator))
      return bracketed(term, term.operator !== operator);
    return bracketed(term, levelOf(term.operator) < level + Number(isRight));
  };
  return build(`${side(left, false)} ${operator} ${side(right, true)}`, shape, operator, [left, right]);
}

export function ternary(test: Term, yes: Term, no: Term): Term {
  const inner = (term: Term): string => bracketed(term, term.operator === '?:');
  return build(`${inner(test)} ? ${inner(yes)} : ${no.code}`, commonShape([yes, no]), '?:', [test, yes, no]);
}

/** The shape of a value that is one of these. */
export function commonShape(terms: readonly Term[]): Shape {
  const shapes = terms.filter(({ value }) => value !== null).map(({ shape }) => shape);
  const [first = UNKNOWN] = shapes;
  if (shapes.every((shape) => shape === first)) return first;
  // `data.rows || []` still has the rows' keys.
  const lists = terms.filter(({ code }) => code !== '[]');
  if (lists.length < terms.length && lists.length) return commonShape(lists);
  const types = new Set(shapes.map(({ type }) => type));
  if (types.size === 2 && types.has('date') && types.has('text')) return { type: 'date' };
  return types.size === 1 ? { type: first.type } : UNKNOWN;
}

/** A term and all the terms in it. */
export const partsOf = (term: Term): Term[] => [term, ...term.operands.flatMap(partsOf)];

/** The parts of `data` that a term reads. */
export const readsOf = (term: Term): Shape[] =>
  partsOf(term).flatMap(({ operator, shape }) => (operator === '.' && shape.page !== undefined ? shape : []));

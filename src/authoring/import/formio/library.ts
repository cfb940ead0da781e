import { own } from '../../../expression/values.js';
import {
  allOf,
  anyOf,
  asBoolean,
  calculate,
  choose,
  equals,
  isIn,
  iterate,
  not,
  orElse,
  size,
  toText,
  total,
  truncate,
} from '../logic/operators.js';
import { search } from '../logic/patterns.js';
import { BOOLEAN, NUMBER, TEXT, type Shape } from '../logic/shape.js';
import type { Site } from '../logic/site.js';
import {
  call,
  isLiteral,
  keysOf,
  list,
  literal,
  member,
  NULL,
  TRUE,
  Untranslatable,
  type Term,
} from '../logic/term.js';
import { callOnDate } from './dates.js';
import { absolute, asNumber, INSTANT, NOW, strictlyEquals, toInstant } from './javascript.js';
import { accumulate } from './loops.js';
import { isTerm, termOf, type Callback, type Value } from './script-values.js';

// The parts of JavaScript's own library, and of Lodash, that forms use.

export function readProperty(object: Value, key: Term, site: Site | undefined): Value {
  if ('entries' in object) {
    if (isLiteral(key)) return object.entries.get(String(key.value)) ?? NULL;
    const subject = key.shape.type === 'text' ? key : toText(key);
    return [...object.entries].reduceRight(
      (otherwise, [name, value]) => choose(equals(subject, literal(name)), termOf(value), otherwise),
      NULL,
    );
  }
  const owner = termOf(object);
  if (owner.operator === '?:' && owner.shape.type === 'boolean')
    throw new Untranslatable('it reads the parts of a match');
  if (key.value === 'length' && owner.shape.type !== 'object') return size(owner);
  return site ? site.member(owner, key) : member(owner, key);
}

/** Follows a path such as `rows[0].sum`. */
export const readPath = (object: Value, path: string, site: Site | undefined): Value =>
  (path.match(/[^.[\]]+/g) ?? []).reduce(
    (inner, key) => readProperty(inner, literal(/^\d+$/.test(key) ? Number(key) : key), site),
    object,
  );

/** Lodash takes a key, or an object to match, in place of a function. */
function callbackOf(given: Value | undefined): Callback {
  if (typeof given === 'function') return given;
  return (item = NULL) => {
    const at = (path: unknown): Term => termOf(readPath(item, String(path), undefined));
    if (!given) return termOf(item);
    if ('entries' in given)
      return allOf([...given.entries].map(([key, value]) => equals(at(key), termOf(value))));
    const { operator, operands, value } = termOf(given);
    return operator === '[]' ? equals(at(operands[0]?.value), operands[1] ?? NULL) : at(value);
  };
}

const itemsOf = (term: Term): Term => (term.shape.keys ? list(keysOf(term)) : term);

const ITERATORS: Readonly<Record<string, string>> = {
  some: 'any',
  every: 'all',
  map: 'map',
  filter: 'filter',
  find: 'find',
};
const TEXT_FUNCTIONS: Readonly<Record<string, [name: string, gives: Shape]>> = {
  toLowerCase: ['lower', TEXT],
  toLower: ['lower', TEXT],
  toUpperCase: ['upper', TEXT],
  toUpper: ['upper', TEXT],
  trim: ['trim', TEXT],
  startsWith: ['startsWith', BOOLEAN],
  endsWith: ['endsWith', BOOLEAN],
  substring: ['slice', TEXT],
};

export function callMethod(object: Value, name: string, args: Value[], site?: Site): Term | undefined {
  const terms = (): Term[] => args.map(termOf);
  if ('pattern' in object)
    return name === 'test' && args[0]
      ? search(termOf(args[0]), object.pattern, object.flags.includes('i'))
      : undefined;
  const subject = termOf(object);
  if (subject.shape === INSTANT) return callOnDate(subject, name, terms());
  const [first, second] = args;
  const iterator = own(ITERATORS, name);
  if (iterator) return iterate(iterator, itemsOf(subject), callbackOf(first));
  const [textFunction, shape] = own(TEXT_FUNCTIONS, name) ?? [];
  if (textFunction && shape)
    return subject.value === null ? NULL : call(textFunction, shape, subject, ...terms());

  switch (name) {
    case 'includes':
      return first && isIn(termOf(first), itemsOf(subject));
    case 'indexOf':
      return first && { ...choose(isIn(termOf(first), subject), literal(0), literal(-1)), shape: POSITION };
    case 'hasOwnProperty':
      return first && not(equals(termOf(readProperty(subject, termOf(first), site)), NULL));
    case 'match':
      return first && 'pattern' in first
        ? choose(callMethod(first, 'test', [subject]) as Term, TRUE, NULL)
        : undefined;
    case 'toString':
      return first ? undefined : toText(subject);
    case 'toFixed':
      return call('round', NUMBER, asNumber(subject), ...terms());
    case 'join':
      return call('join', TEXT, subject, first ? termOf(first) : literal(','));
    case 'slice':
      return call('slice', { type: subject.shape.type, item: subject.shape.item }, subject, ...terms());
    case 'charAt':
    case 'substr': {
      const [start = literal(0), length = name === 'charAt' ? literal(1) : undefined] = terms();
      return call('slice', TEXT, subject, start, ...(length ? [calculate(start, '+', length)] : []));
    }
    case 'reduce': {
      if (typeof first !== 'function') return undefined;
      const starts = new Map([[name, second ? termOf(second) : literal(0)]]);
      const round = (item: Term, before: ReadonlyMap<string, Term>): Map<string, Term> =>
        new Map([[name, first(before.get(name) as Term, item)]]);
      return accumulate(subject, starts, round).get(name);
    }
  }
}

/** What `indexOf` gives, of which only the sign is known: enough to ask whether something is found. */
export const POSITION: Shape = { type: 'number' };

export function callLibrary(name: string, args: Value[], site?: Site): Term | undefined {
  const [first = NULL, second, third] = args;
  const subject = (): Term => termOf(first);
  const numbers = (): Term[] => args.map((each) => asNumber(termOf(each)));
  switch (name.replace(/^Number\.(?=parse|isNaN)/, '')) {
    case 'Number':
    case 'parseFloat':
    case '_.toNumber':
      return asNumber(subject());
    case 'parseInt': {
      const number = asNumber(subject());
      return isLiteral(number) ? literal(Math.trunc(Number(number.value ?? NaN))) : truncate(number);
    }
    case 'Math.trunc':
      return truncate(asNumber(subject()));
    case 'isNaN':
    case '_.isNaN':
      return equals(asNumber(subject()), NULL);
    case 'Number.isInteger':
    case '_.isInteger':
      return equals(calculate(subject(), '%', literal(1)), literal(0));
    case '_.isNumber':
      return subject().shape.type === 'number' ? not(equals(subject(), NULL)) : undefined;
    case 'String':
    case '_.toString':
      return toText(subject());
    case 'Boolean':
      return asBoolean(subject());
    case 'Math.abs':
      return absolute(subject());
    case 'Math.round':
    case '_.round':
    case 'Math.floor':
    case 'Math.ceil':
    case 'Math.pow':
    case 'Math.min':
    case 'Math.max':
      return call(name.replace(/.*\./, ''), NUMBER, ...numbers());
    case '_.min':
    case '_.max':
      return call(name.slice(2), NUMBER, subject());
    case 'Date':
    case 'Date.now':
    case 'moment':
      if (name === 'Date' && second) return undefined;
      return args.length ? toInstant(subject()) : NOW;
    case 'Array.isArray':
    case '_.isArray':
      return subject().shape.type === 'list' ? asBoolean(subject()) : undefined;
    case 'Object.values':
    case '_.values':
      return subject().shape.keys && list(keysOf(subject()));
    case 'Object.keys':
    case '_.keys': {
      const { keys } = subject().shape;
      return keys && literal([...keys.keys()]);
    }
    case '_.get': {
      const path = second && termOf(second).value;
      if (typeof path !== 'string') return undefined;
      return orElse(termOf(readPath(first, path, site)), third ? termOf(third) : NULL);
    }
    case '_.isEmpty':
      return ['number', 'boolean'].includes(subject().shape.type) ? literal(true) : not(size(subject()));
    case '_.isNil':
    case '_.isUndefined':
    case '_.isNull':
      return equals(subject(), NULL);
    case '_.isEqual':
      return second && strictlyEquals(subject(), termOf(second));
    case '_.size':
      return size(subject());
    case '_.sum':
    case '_.sumBy':
      return total(iterate('map', subject(), callbackOf(second)));
    case '_.uniq':
      return call('unique', subject().shape, subject());
    case '_.compact':
      return iterate('filter', subject(), (item) => anyOf([item]));
    default:
      return name.startsWith('_.') && isTerm(first)
        ? callMethod(first, name.slice(2), args.slice(1), site)
        : undefined;
  }
}

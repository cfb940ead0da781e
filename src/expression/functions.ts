import { addDays, localDate, yearsBetween } from './dates.js';
import { total } from './decimal.js';
import { formatDate, formatNumber } from './formats.js';
import { contains } from './operators.js';
import { rareCode } from './rare-code.js';
import type { functions } from './rare/functions.js';
import type { Scope } from './scope.js';
import { isList, isRecord, mapValues } from './values.js';

interface BuiltIn {
  /** How it is called, for diagnostics. A last parameter that ends in `?` may be left out, and one in `...` repeated. */
  parameters: string;
  /** Its price in steps of the budget, where that is far more than one. */
  cost?: number;
  run(args: unknown[], scope: Scope): unknown;
}

const INTL_COST = 200;

const today = ({ environment }: Scope): string | null => localDate(environment.now?.() ?? Date.now());

const textTest = (method: 'startsWith' | 'endsWith'): BuiltIn => ({
  parameters: 'text, part',
  run: ([text, part]) => typeof text === 'string' && typeof part === 'string' && text[method](part),
});

function size([value]: unknown[], { budget }: Scope): number | null {
  if (isList(value)) return value.length;
  if (isRecord(value)) {
    const { length } = Object.keys(value);
    budget.spend(length);
    return length;
  }
  return typeof value === 'string' ? [...value].length : value === null ? 0 : null;
}

function sum([list]: unknown[], { budget }: Scope): number | null {
  if (!isList(list)) return list === null ? 0 : null;
  budget.spend(list.length);
  const terms = list.filter((item) => item != null);
  return terms.every((term) => typeof term === 'number') ? total(terms, budget) : null;
}

/** Rounds half away from zero, as people do on paper: 1.005 gives 1.01, whatever its binary form. */
function round([value, decimals]: unknown[]): number | null {
  decimals ??= 0;
  if (typeof value !== 'number' || typeof decimals !== 'number') return null;
  const scale = 10 ** decimals;
  const scaled = Math.abs(value) * scale;
  const whole = Math.round(scaled < 1e14 ? Number(scaled.toPrecision(15)) : scaled);
  const result = (Math.sign(value) * whole) / scale + 0;
  return Number.isFinite(result) ? result : null;
}

/** The parameters of the functions whose code a page fetches only for a usecase that calls one. */
export const RARE_FUNCTIONS: Readonly<Record<keyof typeof functions, string>> = {
  min: 'numbers...',
  max: 'numbers...',
  abs: 'number',
  floor: 'number',
  ceil: 'number',
  pow: 'base, exponent',
  number: 'value',
  text: 'value',
  join: 'list, separator?',
  trim: 'text',
  upper: 'text',
  replace: 'text, part, by',
  split: 'text, separator',
  slice: 'textOrList, start, end?',
  matches: 'text, pattern',
  unique: 'list',
  concat: 'listsOrItems...',
  sort: 'list, key?, descending?',
  flat: 'lists',
  range: 'first, last',
  merge: 'objectsOrList...',
  entries: 'object',
  addMonths: 'date, months',
  daysBetween: 'from, to',
  weekday: 'date',
  addMinutes: 'time, minutes',
  minutesBetween: 'from, to',
  isIban: 'text',
  luhn: 'text',
  mod11: 'text, weights',
  countries: '',
};

export const BUILT_IN_FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  size: { parameters: 'value', run: size },
  contains: { parameters: 'whole, part', run: ([whole, part], { budget }) => contains(whole, part, budget) },
  startsWith: textTest('startsWith'),
  endsWith: textTest('endsWith'),
  lower: { parameters: 'text', run: ([text]) => (typeof text === 'string' ? text.toLowerCase() : null) },
  sum: { parameters: 'list', run: sum },
  round: { parameters: 'number, decimals?', run: round },
  today: { parameters: '', cost: 20, run: (_, scope) => today(scope) },
  addDays: { parameters: 'date, days', cost: 20, run: ([date, days]) => addDays(date, days) },
  yearsSince: { parameters: 'date', cost: 20, run: ([date], scope) => yearsBetween(date, today(scope)) },
  formatNumber: {
    parameters: 'number, decimalsOrCurrency?',
    cost: INTL_COST,
    run: ([value, style], { environment }) => formatNumber(value, style, environment.locale),
  },
  formatDate: {
    parameters: 'date, style?',
    cost: INTL_COST,
    run: ([value, style], { environment }) => formatDate(value, style, environment.locale),
  },
  completed: {
    parameters: 'alias',
    run: ([alias], { environment }) => typeof alias === 'string' && Boolean(environment.completed?.(alias)),
  },
  ...mapValues(RARE_FUNCTIONS, (parameters, name): BuiltIn => ({
    parameters,
    run: (args, scope) => rareCode().functions[name as keyof typeof RARE_FUNCTIONS](args, scope),
  })),
};

import type { Scope } from '../scope.js';
import { addMonths, daysBetween, weekday } from './calendar.js';
import { isIban, luhn, mod11 } from './checksums.js';
import { countries } from './countries.js';
import { extreme, number, onNumber, pow } from './numbers.js';
import { concat, join, matches, onText, replace, slice, sort, text, unique } from './texts-and-lists.js';

export const functions = {
  min: extreme((a, b) => a < b),
  max: extreme((a, b) => a > b),
  abs: onNumber(Math.abs),
  floor: onNumber(Math.floor),
  ceil: onNumber(Math.ceil),
  pow,
  number,
  text,
  join,
  trim: onText((text) => text.trim()),
  upper: onText((text) => text.toUpperCase()),
  replace,
  slice,
  matches,
  unique,
  concat,
  sort,
  addMonths,
  daysBetween,
  weekday,
  isIban,
  luhn,
  mod11,
  countries,
} satisfies Record<string, (args: unknown[], scope: Scope) => unknown>;

import type { Scope } from '../scope.js';
import { addMinutes, addMonths, daysBetween, minutesBetween, weekday } from './calendar.js';
import { isIban, luhn, mod11 } from './checksums.js';
import { concat, entries, flat, merge, range, sort, unique } from './collections.js';
import { countries } from './countries.js';
import { extreme, number, onNumber, pow } from './numbers.js';
import { join, matches, onText, replace, slice, split, text } from './texts.js';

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
  split,
  slice,
  matches,
  unique,
  concat,
  sort,
  flat,
  range,
  merge,
  entries,
  addMonths,
  daysBetween,
  weekday,
  addMinutes,
  minutesBetween,
  isIban,
  luhn,
  mod11,
  countries,
} satisfies Record<string, (args: unknown[], scope: Scope) => unknown>;

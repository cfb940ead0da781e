import { isEqual, isList } from '../../../expression/values.js';
import { checkBounds } from '../bounds.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';
import { needs } from '../field-schema.js';
import { identityOf } from '../identity.js';
import { among } from '../options.js';
import { checkValue } from './text.js';

export const select: TypeDefinition = {
  settings: needs('options'),
  missing: 'chooseOne',
  read: (raw, _, { options }) =>
    options.some(({ value }) => isEqual(value, raw)) ? raw : new Unreadable(['badOption']),
  check: checkValue,
  checkSettings: checkBounds,
};

export const radio: TypeDefinition = select;

export const checkboxes: TypeDefinition = {
  ...select,
  missing: 'chooseSome',
  read(raw, _, { options }) {
    const items = isList(raw) ? raw : [raw];
    const ticked = options.filter(among(items)).map(({ value }) => value);
    const offered = new Set(ticked.map(identityOf));
    const value = ticked.length ? ticked : undefined;
    // The ticks that are still on offer count, so that the page can show them.
    return isList(raw) && items.every((item) => offered.has(identityOf(item)))
      ? value
      : new Unreadable(['badOption'], value);
  },
  checkFirst({ field: { tickEach, min }, value, options }) {
    const ticked = isList(value) ? value : [];
    const isTicked = among(ticked);
    const alone = ticked.length > 1 && options.find((option) => option.exclusive && isTicked(option));
    if (alone) return ['tickAlone', { label: alone.label }];
    if (!tickEach) return undefined;

    const missing = options.filter((option) => option.required && !isTicked(option));
    if (min === undefined && missing.length)
      return ['tickThese', { labels: missing.map(({ label }) => label) }];
    if (ticked.length < Number(min)) return ['tooFewOptions', { min }];
  },
};

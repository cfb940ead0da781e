import { parseDate } from '../../expression/dates.js';
import type { Path } from '../../expression/fill.js';
import { hasTemplate, isWholeTemplate } from '../../expression/template.js';
import { isList, isRecord, own } from '../../expression/values.js';
import type { Checker } from '../../format/checker.js';
import { FIELD_KINDS, type Field } from './field.js';
import { readPattern } from '../../expression/read-pattern.js';

const NAMES = ['item', 'value'];
const OPTION_KINDS = { raw: ['*.when'] };

/** The key that a type of field cannot do without. */
const NEEDS: Partial<Record<string, keyof Field>> = {
  select: 'options',
  radio: 'options',
  checkboxes: 'options',
  note: 'text',
  group: 'fields',
  list: 'fields',
};

const missing = (key: string, checker: Checker): void =>
  checker.at(key).error('bad-slots', `"${key}" is missing. Add it.`);

/**
 * Checks what the schema of fields cannot.
 * @param taken The form's keys so far. Errors and controls go by them, so `a.b` cannot stand beside a group `a` with a `b`.
 */
export function checkFields(fields: unknown, checker: Checker, taken = new Set<string>(), prefix = ''): void {
  if (!isList(fields)) return checker.templates(fields);
  fields.forEach((field, index) => checkField(field as Field, checker.at(index), taken, prefix));
}

function checkField(field: Field, checker: Checker, taken: Set<string>, prefix: string): void {
  const { name, type, when, compute, rules, fields } = field;
  if (!isRecord(field as unknown) || isWholeTemplate(type)) {
    return checker.error(
      'bad-slots',
      'A template cannot stand for one field or its type, only for all of "fields".',
    );
  }

  if (!name && type !== 'note' && type !== 'group') missing('name', checker);
  const needed = NEEDS[type ?? ''];
  if (needed && field[needed] == null) missing(needed, checker);
  if (type == null && field.options?.length) missing('type', checker);
  // A draft is stored before its fields' templates are filled.
  refuseTemplate(field.secret, checker, 'secret');
  if (name != null && type !== 'note') {
    const key = prefix + name;
    if (taken.has(key)) checker.at('name').error('duplicate', `Two fields are named "${key}". Rename one.`);
    taken.add(key);
  }

  checker.templates(field, NAMES, FIELD_KINDS);
  checkSettings(field, checker);
  checkOrder(field.minLength, field.maxLength, 'Length', checker);
  if (when != null) checker.at('when').expression(when, NAMES);
  if (compute != null) checker.at('compute').expression(compute, NAMES);
  refuseTemplate(rules, checker, 'rules');
  if (isList(rules)) {
    rules.forEach((rule, index) => {
      refuseTemplate(rule, checker, 'rules', index);
      checker.at('rules', index, 'check').expression(rule.check, NAMES);
      checker.at('rules', index, 'message').templates(rule.message, NAMES);
    });
  }
  refuseTemplate(fields, checker, 'fields');
  if (!isList(fields)) return;
  const inner = name == null ? prefix : `${prefix}${name}${type === 'list' ? '.0.' : '.'}`;
  if (needed === 'fields') checkFields(fields, checker.at('fields'), taken, inner);
  else checker.at('fields').error('bad-slots', 'Only a "group" or a "list" has fields. Set "type".');
}

/** The schema has let it pass, since a template may stand for any value in slots. */
function refuseTemplate(value: unknown, checker: Checker, ...path: Path): void {
  if (typeof value === 'string')
    checker.at(...path).error('bad-slots', 'A template cannot stand here. Write it out.');
}

/** The keys that a field shares with the slots of Choice and Checklist. */
export function checkSettings(field: Field, checker: Checker): void {
  const { options, optionValue, pattern, min, max } = field;
  if (options) checker.at('options').templates(options, NAMES, OPTION_KINDS);
  if (isList(options)) {
    options.forEach((option, index) => {
      if (typeof option !== 'object') return;
      const place = checker.at('options', index);
      const key = optionValue ?? 'value';
      place.at('when').expression(own(option, 'when'), NAMES);
      if (own(option, key) == null) missing(key, place);
    });
  }
  if (pattern != null && !hasTemplate(pattern))
    checker.at('pattern').attempt('bad-slots', () => readPattern(pattern));
  if (min != null || max != null) checkBounds(field, checker);
}

function checkBounds({ type, min, max }: Field, checker: Checker): void {
  const isDate = type === 'date';
  const [low, high] = Object.entries({ min, max }).map(([key, bound]) => {
    if (bound == null || isWholeTemplate(bound)) return undefined;
    const value = isDate ? parseDate(bound)?.getTime() : bound;
    if (typeof value === 'number') return value;
    checker
      .at(key)
      .error('bad-slots', `Expected ${isDate ? 'a date as YYYY-MM-DD' : 'a number'}, or a template.`);
  });
  checkOrder(low, high, '', checker);
}

/** @param of What follows `min` and `max` in the names of the two keys. */
function checkOrder(low: unknown, high: unknown, of: string, checker: Checker): void {
  if (typeof low === 'number' && typeof high === 'number' && low > high)
    checker.at(`min${of}`).error('bad-slots', `"min${of}" is above "max${of}", so no answer can pass.`);
}

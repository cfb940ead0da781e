import type { Path } from '../../expression/fill.js';
import { hasTemplate, isWholeTemplate } from '../../expression/template.js';
import { isList, isRecord, own } from '../../expression/values.js';
import type { Checker } from '../../format/checker.js';
import { Names } from '../../format/names.js';
import { checkOrder } from './bounds.js';
import type { Field } from './field.js';
import { extensionsOf, fieldTypes } from './field-types.js';
import { matcherOf } from './pattern-part.js';

const NAMES = ['item', 'parent', 'value'];
const OPTION_KINDS = { raw: ['*.when'] };

/** Where in a form some fields stand. */
interface Place {
  /** The form's keys so far. Errors and controls go by them, so `a.b` cannot stand beside a group `a` with a `b`. */
  taken: Set<string>;
  prefix: string;
  /** What expressions may read, beside the common names. */
  names: readonly string[];
}

const missing = (key: string, checker: Checker): void =>
  checker.at(key).error('bad-slots', `"${key}" is missing. Add it.`);

/** Checks what the schema of fields cannot. */
export function checkFields(
  fields: unknown,
  checker: Checker,
  place: Place = { taken: new Set(), prefix: '', names: NAMES },
): void {
  if (!isList(fields)) return checker.templates(fields);
  fields.forEach((field, index) => checkField(field as Field, checker.at(index), place));
}

function checkField(field: Field, checker: Checker, { taken, prefix, names }: Place): void {
  const { name, type, when, compute, rules, fields } = field;
  if (!isRecord(field as unknown) || isWholeTemplate(type)) {
    return checker.error(
      'bad-slots',
      'A template cannot stand for one field or its type, only for all of "fields".',
    );
  }
  const types = fieldTypes(checker.findings.host.fields);
  if (type != null && !types.has(type)) {
    const nearest = checker.suggest(new Names(types.names), type);
    return checker.at('type').error('bad-slots', `There is no field type "${type}". ${nearest}`);
  }

  const { definition, kinds } = types.of(field);
  const { holds, settings, innerNames = [] } = definition;
  if (!name && holds !== 'nothing' && holds !== 'fields') missing('name', checker);
  if (type == null && field.options?.length) missing('type', checker);
  // A draft is stored before its fields' templates are filled.
  refuseTemplate(field.secret, checker, 'secret');
  if (name != null && holds !== 'nothing') {
    const key = prefix + name;
    if (taken.has(key)) checker.at('name').error('duplicate', `Two fields are named "${key}". Rename one.`);
    taken.add(key);
  }

  checker.templates(field, names, kinds);
  checkOptions(field, checker, names);
  for (const { keys } of extensionsOf(field)) {
    for (const [key, schema] of Object.entries(keys))
      if (own(field, key) != null) checker.added(key).shape(schema, own(field, key), 'bad-slots');
  }
  if (!settings || checker.shape(settings, field, 'bad-slots'))
    definition.checkSettings?.(field, checker, names);
  if (field.pattern != null && !hasTemplate(field.pattern))
    checker.at('pattern').attempt('bad-slots', () => matcherOf(field.pattern as string));
  checkOrder(field.minLength, field.maxLength, 'Length', checker);
  if (when != null) checker.at('when').expression(when, names);
  if (compute != null) checker.at('compute').expression(compute, names);
  if (rules != null) checkRules(rules, checker.at('rules'), names);

  refuseTemplate(fields, checker, 'fields');
  if (!isList(fields)) return;
  if (!holds || holds === 'nothing')
    return checker.at('fields').error('bad-slots', 'Only a "group" or a "list" has fields. Set "type".');
  const inner = name == null ? prefix : `${prefix}${name}${holds === 'rows' ? '.0.' : '.'}`;
  checkFields(fields, checker.at('fields'), {
    taken,
    prefix: inner,
    names: holds === 'rows' ? [...names, 'row', ...innerNames] : names,
  });
}

/** Those of a field, or of a whole form. */
export function checkRules(rules: Field['rules'], checker: Checker, names: readonly string[] = []): void {
  refuseTemplate(rules, checker);
  if (!isList(rules)) return;
  rules.forEach((rule, index) => {
    refuseTemplate(rule, checker, index);
    checker.at(index, 'check').expression(rule.check, names);
    checker.at(index, 'message').templates(rule.message, names);
  });
}

/** The schema has let it pass, since a template may stand for any value in slots. */
function refuseTemplate(value: unknown, checker: Checker, ...path: Path): void {
  if (typeof value === 'string')
    checker.at(...path).error('bad-slots', 'A template cannot stand here. Write it out.');
}

/**
 * The keys that a field shares with the slots of Choice and Checklist.
 * @param list The key that the options are written under.
 */
export function checkOptions(
  field: Field,
  checker: Checker,
  names: readonly string[] = NAMES,
  list = 'options',
): void {
  const { options, optionValue, optionLabel, optionDescription } = field;
  if (optionLabel) checker.at('optionLabel').templates(optionLabel, [...names, 'option']);
  if (optionDescription)
    checker.added('optionDescription').templates(optionDescription, [...names, 'option']);
  if (options) checker.at(list).templates(options, names, OPTION_KINDS);
  if (!isList(options)) return;
  options.forEach((option, index) => {
    if (typeof option !== 'object') return;
    const place = checker.at(list, index);
    const key = optionValue ?? 'value';
    place.at('when').expression(own(option, 'when'), names);
    if (own(option, key) == null && !hasTemplate(key)) missing(key, place);
  });
}

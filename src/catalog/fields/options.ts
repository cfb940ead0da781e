import { fill } from '../../expression/fill.js';
import { parseExpression } from '../../expression/parse.js';
import type { Scope } from '../../expression/scope.js';
import { fillTemplate, hasTemplate, parseTemplate } from '../../expression/template.js';
import { isList, isRecord, own, toText } from '../../expression/values.js';
import type { Option } from '../../format/field-logic.js';
import { inLanguage } from '../wording.js';
import type { Field, OptionSlot } from './field.js';
import { fillSettings } from './fill-settings.js';
import { identityOf } from './identity.js';

const NONE: Option[] = [];

/** By their list, the options that no answer can change. They keep their identity, for views to skip. */
const constant = new WeakMap<object, [settings: unknown[], options: Option[]]>();

const isConstant = (entry: unknown): boolean => own(entry, 'when') == null && !hasTemplate(entry);

const namesIn = (template: string): string[] =>
  parseTemplate(template).flatMap((part, index) => (index % 2 ? [...parseExpression(part).names] : []));

/**
 * How to get a text from an option by `optionLabel` or `optionDescription`: a key, a template that gives a key, or a
 * template that sees `option`.
 * @param literal Whether the setting came from data, and so is no template.
 */
export function optionText(setting: string, scope: Scope, literal = false): (option: unknown) => string {
  const { locale } = scope.environment;
  const filled = (within: Scope): unknown => fillTemplate(setting, within, 'text', ['label']);
  if (!literal && namesIn(setting).includes('option'))
    return (option) => inLanguage(filled(scope.with({ option })), locale);
  const key = literal ? setting : toText(filled(scope)) || 'label';
  return (option) => (isRecord(option) ? inLanguage(own(option, key), locale) : '');
}

/** The options on offer now. */
export function optionsOf(field: Field, scope: Scope, literal = false): Option[] {
  const { options, optionValue = 'value', optionLabel = 'label', optionDescription = 'description' } = field;
  if (!options) return NONE;
  const fetched = typeof options === 'string';
  const given = fetched ? fill(options, scope) : options;
  if (!isList(given)) return NONE;
  const settings = [scope.environment.locale, fetched, optionValue, optionLabel, optionDescription];
  const known = constant.get(given);
  if (known?.[0].every((setting, at) => setting === settings[at])) return known[1];

  const labelOf = optionText(optionLabel, scope, literal);
  const descriptionOf = optionText(optionDescription, scope, literal);
  const offered = given.flatMap((entry) => {
    // What a template has inserted is a value: it holds no conditions and no templates.
    if (!fetched && !scope.test(own(entry, 'when') as OptionSlot['when'])) return [];
    const option = fetched || literal || !hasTemplate(entry) ? entry : fillSettings(entry, scope);
    const value = isRecord(option) ? own(option, optionValue) : option;
    if (value == null) return [];
    return {
      value,
      label: labelOf(option) || toText(value),
      description: descriptionOf(option),
      required: own(option, 'required') !== false,
      exclusive: own(option, 'exclusive') === true,
    };
  });
  const textsAreConstant =
    literal || [optionLabel, optionDescription].flatMap(namesIn).every((name) => name === 'option');
  if (textsAreConstant && (fetched ? Object.isFrozen(given) : given.every(isConstant)))
    constant.set(given, [settings, offered]);
  return offered;
}

/** A test of whether an option's value is one of some, which takes the same time however many they are. */
export function among(values: readonly unknown[]): (option: Option) => boolean {
  const identities = new Set(values.map(identityOf));
  return ({ value }) => identities.has(identityOf(value));
}

import { own, type Data } from '../../../expression/values.js';
import { missingMessage, requireWhileFailing, say, type Draft, type Rule } from '../draft.js';
import { isOff, listIn, numberIn, recordIn, textIn } from '../json.js';
import { allOf, calculate, equals, iterate, not, order, size, toNumber } from '../logic/operators.js';
import { search, wholePattern } from '../logic/patterns.js';
import { call, keysOf, list, literal, member, NULL, TRUE, type Term } from '../logic/term.js';
import { setting } from '../texts.js';
import type { Element } from './elements.js';
import { withNewNames } from './keys.js';
import { Place } from './place.js';

const RANGE_MESSAGES: Readonly<Record<string, [string, string]>> = {
  number: ['tooSmall', 'tooLarge'],
  date: ['tooEarly', 'tooLate'],
  checkboxes: ['tooFewOptions', 'tooManyOptions'],
};

/** Of two bounds that are numbers, the stricter counts. */
function bound(
  draft: Draft,
  key: string,
  value: unknown,
  messageKey: string | undefined,
  message: unknown,
): void {
  if (value === undefined || value === '') return;
  const before = draft.settings[key];
  const both = typeof before === 'number' && typeof value === 'number';
  draft.settings[key] = both ? Math[key.startsWith('min') ? 'max' : 'min'](before, value) : value;
  if (messageKey) say(draft, messageKey, message);
}

function addValidator(validator: Data, draft: Draft, place: Place, value: Term): void {
  const { source } = place;
  const message = place.plain(validator.text);
  const rule = (check: Term, otherwise: string): void =>
    void (draft.rules ??= []).push({ check, message: message || otherwise });
  const [low, high] = own(RANGE_MESSAGES, draft.type) ?? [];
  if (validator.notificationType && validator.notificationType !== 'error')
    return source.lose(
      'look',
      'A warning that does not stop the user is left out. Add a note with a "when".',
    );

  switch (textIn(validator.type).replace(/validator$/, '')) {
    case 'numeric': {
      const [least, most] = [numberIn(validator.minValue), numberIn(validator.maxValue)];
      if (draft.type === 'number') {
        bound(draft, 'min', least, low, message);
        return bound(draft, 'max', most, high, message);
      }
      const number = toNumber(value);
      const limits = [
        least === undefined ? TRUE : order(number, '>=', literal(least)),
        most === undefined ? TRUE : order(number, '<=', literal(most)),
      ];
      const range = `${least === undefined ? '' : ` from ${least}`}${most === undefined ? '' : ` up to ${most}`}`;
      return rule(range ? allOf(limits) : not(equals(number, NULL)), `Enter a number${range}.`);
    }
    case 'text': {
      const [least, most] = [
        numberIn(validator.minLength) || undefined,
        numberIn(validator.maxLength) || undefined,
      ];
      if (isOff(validator.allowDigits)) rule(not(search(value, '\\d')), 'Enter this without digits.');
      if (value.shape.type !== 'text') return;
      bound(draft, 'minLength', least, 'tooShort', message);
      return bound(draft, 'maxLength', most, 'tooLong', message);
    }
    case 'answercount':
      bound(draft, 'min', numberIn(validator.minCount) || undefined, low, message);
      return bound(draft, 'max', numberIn(validator.maxCount) || undefined, high, message);
    case 'email':
      if (draft.type === 'text' || draft.type === 'textarea') draft.type = 'email';
      return say(draft, 'badEmail', message);
    case 'regex':
      return source.attempt('Its pattern', 'Write it as a rule.', () => {
        const regex = textIn(validator.regex);
        if (!regex) return;
        if (
          draft.settings.pattern ||
          validator.caseInsensitive ||
          !['text', 'textarea', 'email', 'tel', 'url', 'password'].includes(draft.type)
        )
          return rule(
            search(value, regex, Boolean(validator.caseInsensitive)),
            'Enter this in the format asked for.',
          );
        draft.settings.pattern = wholePattern(regex);
        say(draft, 'badFormat', message);
      });
    case 'expression': {
      const rulesAt = (at: Place): Rule[] => {
        const check = at.expression(validator, 'expression', 'Write it as one of its "rules".');
        return check ? [{ check, message: message || 'Check this answer.' }] : [];
      };
      (draft.rules ??= []).push(...rulesAt(place));
      return requireWhileFailing(draft, () => rulesAt(place.empty));
    }
    default:
      source.lose(
        'logic',
        `A validator of the type "${textIn(validator.type)}" is left out. Write it as a rule, or one of the host's "validators".`,
      );
  }
}

function areUnique(values: Term): Term {
  const given = iterate('filter', values, (each) => not(equals(each, NULL)));
  return equals(size(call('unique', given.shape, given)), size(given));
}

export function addChecks({ json, type, children }: Element, draft: Draft, place: Place): void {
  const { site, source, survey } = place;
  const value = site.own ? site.read(site.own) : NULL;
  const [low, high] = own(RANGE_MESSAGES, draft.type) ?? [];
  if (['number', 'date', 'time', 'month', 'datetime'].includes(draft.type) && type !== 'expression') {
    for (const [key, message] of [
      ['min', low],
      ['max', high],
    ] as const) {
      const worked = place.expression(json, `${key}ValueExpression`, `Give it a "${key}".`);
      const written = draft.type === 'number' ? numberIn(json[key]) : textIn(json[key]);
      if (type === 'slider' && written !== undefined) delete draft.settings[key];
      bound(draft, key, worked ? setting(worked) : written, message, place.plain(json[`${key}ErrorText`]));
    }
  }
  const step = json.inputType === 'number' ? numberIn(json.step) : undefined;
  if (step === 1) draft.settings.decimals = 0;
  else if (step) {
    const message = place.plain(json.stepErrorText) || `Enter a multiple of ${step}.`;
    (draft.rules ??= []).push({ check: equals(calculate(value, '%', literal(step)), literal(0)), message });
  }
  const most = numberIn(json.maxLength) ?? numberIn(survey.json.maxTextLength);
  if (most && most > 0 && value.shape.type === 'text' && !value.shape.options && !value.shape.sortsAsText)
    draft.settings.maxLength = most;
  if (draft.required && draft.required.value !== false)
    say(draft, missingMessage(draft.type), place.plain(json.requiredErrorText));

  const columns = children.filter(
    (child) => child.json.isUnique || (json.keyName && child.name === json.keyName),
  );
  const distinct =
    draft.type === 'list'
      ? columns.map(({ shape }) => iterate('map', value, (row) => member(row, shape?.name ?? '')))
      : [];
  if (json.eachRowUnique) distinct.push(list(keysOf(value)));
  for (const values of distinct)
    (draft.rules ??= []).push({
      check: areUnique(values),
      message: place.plain(json.keyDuplicationError) || 'Give a different answer in each row.',
    });

  listIn(json.validators).forEach((validator, index) =>
    addValidator(
      withNewNames(recordIn(validator)),
      draft,
      new Place(survey, site, source.at('validators', index)),
      value,
    ),
  );
}

import { isRecord, own, type Data } from '../../../expression/values.js';
import { missingMessage, requireWhileFailing, say, type Draft, type Rule } from '../draft.js';
import { isOn, numberIn, recordIn, textIn } from '../json.js';
import { anyOf, not, outcomesOf, ternaryOfOr } from '../logic/operators.js';
import { checkedPattern, maskPattern, search } from '../logic/patterns.js';
import type { Site } from '../logic/site.js';
import { FALSE, isLiteral, NULL, TRUE, type Term } from '../logic/term.js';
import { inText, setting } from '../texts.js';
import type { Place } from './place.js';
import { asDay } from './javascript.js';
import { translateJsonLogic } from './json-logic.js';
import { translateScript } from './script.js';
import { plain } from './wording.js';

/** A check gives `true`, or a message, or anything else for a failure with no message. */
function rulesFrom(valid: Term, fallback: string): Rule[] {
  return outcomesOf(ternaryOfOr(valid)).flatMap(({ when, result }) => {
    if (result.value === true || result.value === null) return [];
    if (result.shape.type === 'text') return { check: not(when), message: inText(result) || fallback };
    return { check: anyOf([not(when), isLiteral(result) ? FALSE : result]), message: fallback };
  });
}

function addCustomChecks(validate: Data, draft: Draft, place: Place): void {
  const message = plain(validate.customMessage, place);
  const translators: Record<string, ((site: Site) => Term) | false> = {
    custom:
      textIn(validate.custom) !== '' &&
      ((site) => translateScript(textIn(validate.custom), site, 'valid', TRUE)),
    json: isRecord(validate.json) && ((site) => translateJsonLogic(validate.json, site)),
  };
  for (const [key, translate] of Object.entries(translators)) {
    if (!translate) continue;
    const source = place.source.at('validate', key);
    source.attempt('Its check', 'Write it as one of its "rules".', () => {
      const rulesAt = (site: Site): Rule[] =>
        rulesFrom(source.checkOrder(translate(site), site.page), 'Check this answer.').map((rule) =>
          message ? { ...rule, message } : rule,
        );
      (draft.rules ??= []).push(...rulesAt(place.site));
      requireWhileFailing(draft, () => rulesAt(place.site.empty));
    });
  }
}

const MASK_SYMBOLS = { 9: '\\d', a: '[a-zA-Z]', A: '[a-zA-Z]', '*': '[a-zA-Z\\d]' };

function addPatterns(json: Data, draft: Draft, { site, source }: Place): void {
  const { settings } = draft;
  const [pattern, mask] = [textIn(own(json.validate, 'pattern')), textIn(json.inputMask)];
  if (pattern) {
    const translate = (): string => checkedPattern(pattern);
    settings.pattern = source
      .at('validate', 'pattern')
      .attempt('Its pattern', 'Write it as a rule.', translate);
  }
  if (!mask) return;
  const place = source.at('inputMask');
  if (/[[\]{}|]/.test(mask))
    return place.lose(
      'logic',
      'Its input mask has optional or repeated parts, and is left out. Give it a "pattern".',
    );
  const example = mask.replace(/[9aA*]/g, (symbol) => (symbol === '9' ? '0' : 'X'));
  const masked = maskPattern(mask, MASK_SYMBOLS);
  if (settings.pattern && site.own)
    (draft.rules ??= []).push({ check: search(site.read(site.own), `^${masked}$`), message: example });
  else settings.pattern = masked;
  if (!/[^9aA*]/.test(mask)) return;
  settings.hint = [settings.hint, example].filter(Boolean).join(' ');
  place.lose(
    'look',
    'The separators of its mask are a part of the value, so the user types them. If the backend can do without them, use "mask".',
  );
}

/** A date, or a script such as `moment().add(10, 'days')`. */
function dateBound(written: unknown, { site, source }: Place): unknown {
  const text = textIn(written);
  if (!text || /^\d{4}-\d\d-\d\d/.test(text)) return text.slice(0, 10);
  const translate = (): unknown => setting(asDay(translateScript(`date = ${text}`, site, 'date', NULL)));
  return source.attempt('A bound of its date', 'Give it a "min" or "max".', translate);
}

/** For each of Form.io's checks that may have its own message: our key, and the keys of `messages`. */
const BOUNDS: Readonly<Record<string, Record<string, [key: string, message: string]>>> = {
  text: { minLength: ['minLength', 'tooShort'], maxLength: ['maxLength', 'tooLong'] },
  number: { min: ['min', 'tooSmall'], max: ['max', 'tooLarge'] },
  group: { minSelectedCount: ['min', 'tooFewOptions'], maxSelectedCount: ['max', 'tooManyOptions'] },
  list: { minLength: ['min', 'tooFewRows'], maxLength: ['max', 'tooManyRows'] },
};

export function addChecks(json: Data, draft: Draft, place: Place): void {
  const validate = recordIn(json.validate);
  const { settings, type } = draft;
  const { source } = place;
  const messageFor = (check: string): string =>
    plain(
      own(json.errors, check) ||
        json[`${check}Message`] ||
        validate[`${check}Message`] ||
        validate.customMessage,
      place,
    );

  const isText = ['text', 'textarea', 'email', 'url', 'tel', 'password'].includes(type);
  for (const [check, [key, message]] of Object.entries(
    own(BOUNDS, isText ? 'text' : type === 'money' ? 'number' : type) ?? {},
  )) {
    const bound = numberIn(validate[check]);
    // For a length or a count, 0 stands for no bound.
    if (bound === undefined || (!bound && !['min', 'max'].includes(check))) continue;
    settings[key] = bound;
    say(draft, message, messageFor(check));
  }
  if (isText) {
    addPatterns(json, draft, place);
    if (settings.pattern) say(draft, 'badFormat', messageFor('pattern'));
    const [least = 0, most] = [numberIn(validate.minWords), numberIn(validate.maxWords)];
    if ((least || most) && place.site.own) {
      const words = `^\\S+(?:\\s+\\S+){${Math.max(least - 1, 0)},${most ? most - 1 : ''}}$`;
      const wanted = most ? (least ? `${least} to ${most}` : `at most ${most}`) : `at least ${least}`;
      const rule = {
        check: search(place.site.read(place.site.own), words),
        message: messageFor('maxWords') || `Enter ${wanted} words.`,
      };
      (draft.rules ??= []).push(rule);
    }
  }
  if (type === 'date' || type === 'datetime') {
    const picker = { ...recordIn(json.widget), ...recordIn(json.datePicker) };
    settings.min = dateBound(picker.minDate || own(json.widget, 'minDate'), place);
    settings.max = dateBound(picker.maxDate || own(json.widget, 'maxDate'), place);
    if (picker.disable || picker.disableFunction || picker.disableWeekends || picker.disableWeekdays)
      source
        .at('datePicker')
        .lose(
          'logic',
          'Its disabled days can be chosen. Refuse them with a rule, such as weekday(value) < 6.',
        );
  }
  if (draft.required && draft.required.value !== false)
    say(draft, missingMessage(type), messageFor('required'));
  if (isOn(json.unique) || isOn(validate.unique))
    source.lose(
      'logic',
      'Nothing checks that its answer is unique. Have the backend refuse it in an "onSubmit".',
    );
  addCustomChecks(validate, draft, place);
}

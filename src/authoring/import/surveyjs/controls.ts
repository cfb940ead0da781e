import { own, type Data } from '../../../expression/values.js';
import { asValue, conditionCode, SEARCHABLE_FROM, type Control } from '../draft.js';
import { isOff, listIn, numberIn, recordIn, textIn } from '../json.js';
import { allOf, anyOf, not } from '../logic/operators.js';
import { maskPattern } from '../logic/patterns.js';
import { literal, TRUE, type Term } from '../logic/term.js';
import { asWritten } from '../texts.js';
import {
  holdsNumber,
  isMultiple,
  itemsIn,
  MULTIPLE_CHOICES,
  SINGLE_CHOICES,
  type Choice,
  type Element,
} from './elements.js';
import { anyOfThese } from './operators.js';
import { inLanguage, type Place } from './place.js';

/**
 * When an option is offered.
 * @param filters The keys of the question whose expressions decide for each item.
 */
function isOffered(choice: Choice, json: Data, filters: string[], place: Place): Term {
  const { value, from, special } = choice;
  const item = typeof value === 'object' ? TRUE : literal(value);
  const test = (owner: Data, key: string): Term =>
    place.expression(owner, key, 'The option always shows: give it a "when".', { item, choice: item }) ??
    TRUE;
  const tests = [
    test(choice, 'visibleIf'),
    test(choice, 'enableIf'),
    ...(special ? [] : filters).map((key) => test(json, key)),
  ];
  const mode = json.choicesFromQuestionMode;
  if (!from?.shape || (mode !== 'selected' && mode !== 'unselected')) return allOf(tests);
  const chosen = anyOfThese(place.site.read(from.shape), literal([value]));
  return allOf([...tests, mode === 'selected' ? chosen : not(chosen)]);
}

const CHOICE_FILTERS = ['choicesVisibleIf', 'choicesEnableIf'];

/** When a question has something to choose from, if it is to be hidden otherwise. */
export function hasChoices({ json, choices }: Element, place: Place): Term {
  if (json.hideIfRowsEmpty)
    return anyOf(itemsIn(json.rows).map((row) => isOffered(row, json, ['rowsVisibleIf'], place)));
  if (!json.hideIfChoicesEmpty || !choices.length) return TRUE;
  const counted = choices.filter(({ special }) => !special || json.choicesFromQuestion);
  return anyOf(counted.map((choice) => isOffered(choice, json, CHOICE_FILTERS, place)));
}

function optionsOf(choices: readonly Choice[], json: Data, filters: string[], place: Place): unknown[] {
  return choices.flatMap((choice) => {
    const { value, text } = choice;
    if (choice.enableIf || json.choicesEnableIf)
      place.source.lose('look', 'An option that is disabled is hidden.');
    if (choice.showCommentArea || listIn(choice.elements).length)
      place.source.lose(
        'logic',
        'The comment or questions inside an option are left out. Add fields with a "when".',
      );
    const label = place.plain(text);
    const more = {
      label: label === String(value) ? '' : label,
      when: conditionCode(isOffered(choice, json, filters, place)),
      exclusive: isMultiple({ json, type: textIn(json.type) }) && choice.isExclusive,
    };
    const written = Object.entries(more).filter(([, each]) => each);
    return [
      written.length || typeof value === 'object'
        ? { value: asValue(value), ...Object.fromEntries(written) }
        : asValue(value),
    ];
  });
}

function sorted({ json, choices, source }: Element): Choice[] {
  const direction = own({ asc: 1, desc: -1 }, textIn(json.choicesOrder));
  if (json.choicesOrder === 'random')
    source.at('choicesOrder').lose('look', 'Its options stay in the order written.');
  if (!direction) return choices;
  const label = ({ text, value }: Choice): string => inLanguage(text) || String(value);
  const plain = choices.filter(({ special }) => !special);
  plain.sort((a, b) => direction * label(a).localeCompare(label(b), 'en', { numeric: true }));
  return [...plain, ...choices.filter(({ special }) => special)];
}

function choice(element: Element, place: Place): Control {
  const { json, type, source, choices } = element;
  const isFetched =
    own(json.choicesByUrl, 'url') || (json.choicesFromQuestion && !choices.some(({ from }) => from));
  if (isFetched || !choices.length) {
    source.lose(
      'logic',
      `Its options ${isFetched ? 'are fetched or come from rows' : 'are missing'}, so it is a text field. Fetch them in "onEnter", and give "options" as a template.`,
    );
    return { type: 'text' };
  }
  if (type === 'imagepicker')
    source.lose('look', 'Its options have no images. Show them in "help", or register a field.');
  if (json.showOtherItem && isOff(json.storeOthersAsComment ?? place.survey.json.storeOthersAsComment))
    source.lose(
      'logic',
      'The text of "other" is under its own key, where SurveyJS sends it as the answer. Convert it in the call.',
    );
  const options = optionsOf(sorted(element), json, CHOICE_FILTERS, place);
  if (type === 'ranking') {
    if (json.selectToRankEnabled)
      source.lose('logic', 'All of its options are ranked. Ask which to rank with "checkboxes" first.');
    return { type, settings: { options } };
  }
  if (isMultiple(element))
    return {
      type: 'checkboxes',
      settings: {
        options,
        min: numberIn(json.minSelectedChoices) || undefined,
        max: numberIn(json.maxSelectedChoices) || undefined,
      },
    };
  if (type !== 'dropdown') return { type: 'radio', settings: { options } };
  return {
    type: 'select',
    settings: {
      options,
      searchable: (options.length >= SEARCHABLE_FROM && !isOff(json.searchEnabled)) || undefined,
    },
  };
}

function rating({ json, choices }: Element, place: Place): Control {
  const [minLabel, maxLabel] = [place.plain(json.minRateDescription), place.plain(json.maxRateDescription)];
  const min = choices[0]?.value as number;
  const isScale =
    Number.isInteger(min) &&
    choices.length > 1 &&
    choices.every(({ value, text, visibleIf }, index) => value === min + index && !text && !visibleIf);
  if (isScale) return { type: 'scale', settings: { min, max: choices.at(-1)?.value, minLabel, maxLabel } };
  const options = optionsOf(choices, json, [], place);
  const describe = (index: number, description: unknown): void => {
    const option = options[index];
    if (description && option !== undefined)
      options[index] = { ...(typeof option === 'object' ? option : { value: option }), description };
  };
  describe(0, minLabel);
  describe(options.length - 1, maxLabel);
  return { type: 'radio', settings: { options } };
}

const INPUT_TYPES: Readonly<Record<string, string>> = {
  email: 'email',
  tel: 'tel',
  url: 'url',
  date: 'date',
  time: 'time',
  month: 'month',
  'datetime-local': 'datetime',
  password: 'password',
};

function text({ json, source }: Element): Control {
  const mask = recordIn(json.maskSettings);
  const inputType = textIn(json.inputType);
  const hasTime = json.maskType === 'datetime' && /[hH]/.test(textIn(mask.pattern));
  if (hasTime || (mask.saveMaskedValue && json.maskType !== 'pattern'))
    source.lose(
      'logic',
      'Its value is not written as its mask writes it. Convert it in the call or the backend.',
    );
  if (json.maskType === 'datetime')
    return hasTime ? { type: 'datetime' } : { type: 'date', settings: { entry: 'text' } };
  if (holdsNumber(json)) {
    const affixes = {
      prefix: asWritten(textIn(mask.prefix)).trim(),
      suffix: asWritten(textIn(mask.suffix)).trim(),
    };
    return { type: 'number', settings: { ...affixes, min: numberIn(mask.min), max: numberIn(mask.max) } };
  }
  if (json.maskType === 'pattern' && mask.pattern) {
    const written = textIn(mask.pattern);
    const symbols = { 9: '\\d', a: '[a-zA-Z]', '#': '[a-zA-Z\\d]' };
    const bare = written.replace(/\\.|[^9a#]/g, '');
    const shown = written.replace(/\\(.)|[9a#]/g, (_, escaped?: string) => escaped ?? '#');
    const settings = mask.saveMaskedValue
      ? { pattern: maskPattern(written, symbols), placeholder: shown }
      : { pattern: maskPattern(bare, symbols), mask: shown };
    return { type: 'text', settings };
  }
  if (inputType === 'password')
    source.lose('logic', 'A password is a secret, and never in "data". Send it from "secrets" in a call.');
  else if (inputType && inputType !== 'text' && !own(INPUT_TYPES, inputType))
    source.lose(
      'look',
      `There is no control for the input type "${inputType}", so it is a text. Give it a "hint" and a "pattern".`,
    );
  return { type: own(INPUT_TYPES, inputType) ?? 'text' };
}

/** The field for a question that holds no other questions. */
export function controlFor(element: Element, place: Place): Control {
  const { json, type, source, choices } = element;
  if (SINGLE_CHOICES.includes(type) || MULTIPLE_CHOICES.includes(type)) return choice(element, place);
  switch (type) {
    case 'text':
      return text(element);
    case 'comment':
      return { type: 'textarea' };
    case 'expression':
      return { type: 'text' };
    case 'rating':
      return rating(element, place);
    case 'boolean':
      if (json.renderAs === 'checkbox' && json.valueTrue === undefined && json.isRequired)
        return { type: 'checkbox' };
      return { type: 'radio', settings: { options: optionsOf(choices, json, [], place) } };
    case 'matrix': {
      if (json.cells)
        source.at('cells').lose('look', 'The texts of its cells are left out. Use a "radio" for each row.');
      const rows = optionsOf(itemsIn(json.rows), json, ['rowsVisibleIf'], place);
      const options = optionsOf(choices, json, ['columnsVisibleIf'], place);
      return rows.length
        ? { type, settings: { rows, options, multiple: isMultiple(element) || undefined } }
        : { type: 'radio', settings: { options } };
    }
    case 'slider':
      if (json.sliderType === 'range')
        source.lose('logic', 'Its value is one number, where SurveyJS sends two. Use a field for each end.');
      else source.lose('look', 'Its number is typed. For a few steps, make it a "scale".');
      return { type: 'number', settings: { min: 0, max: 100 } };
    case 'signaturepad':
      if (json.dataFormat && json.dataFormat !== 'png')
        source.lose('logic', 'Its image is a PNG. Convert it in the backend.');
      return { type: 'signature' };
    case 'file':
      source.lose(
        'logic',
        'Its value is the file itself, where SurveyJS sends a list of { name, type, content }. Give it an "upload", or post it in a call.',
      );
      return {
        type,
        settings: {
          multiple: json.allowMultiple || undefined,
          accept: textIn(json.acceptedTypes),
          maxSize: numberIn(json.maxSize) || undefined,
        },
      };
    default:
      source.lose(
        'logic',
        `There is no field for the type "${type}", so it is a text field. Give it a standard type with --map, or register a field.`,
      );
      return { type: 'text' };
  }
}

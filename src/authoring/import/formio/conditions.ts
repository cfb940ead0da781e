import { isRecord, own, type Data } from '../../../expression/values.js';
import { isOff, isOn, listIn, recordIn, textIn } from '../json.js';
import {
  allOf,
  anyOf,
  asCondition,
  byOptions,
  equals,
  isIn,
  iterate,
  not,
  order,
  toText,
  type Ordering,
} from '../logic/operators.js';
import { BOOLEAN, isRow, withOwners } from '../logic/shape.js';
import { call, FALSE, keysOf, literal, member, TRUE, Untranslatable, type Term } from '../logic/term.js';
import type { Loss } from '../losses.js';
import { asDay, asNumber } from './javascript.js';
import { translateJsonLogic } from './json-logic.js';
import { readPath } from './library.js';
import type { Place } from './place.js';
import { translateScript } from './script.js';
import { termOf } from './script-values.js';

/** The value that a simple condition names: by its path in the data, its path through the layout, or its key. */
function valueNamed(written: string, { site, source, inputs }: Place): Term {
  const path = written.replace(/^data\.|\[\d+\]/g, '');
  const byPath =
    inputs.find(({ dataPath }) => dataPath === path) ?? inputs.find(({ fullPath }) => fullPath === path);
  const byKey = inputs.filter(({ key }) => key === path);
  const around = withOwners(site.level);
  const nearest = around.map((level) => byKey.find(({ row }) => row === level)).find(Boolean);
  const shape = (byPath ?? nearest ?? byKey[0])?.shape;
  if (!shape || /\[\d+\]/.test(written))
    return termOf(readPath(site.read(site.root), written.replace(/^data\./, ''), site));

  if (site.isInOtherList(shape))
    source.lose(
      'logic',
      `Its condition reads "${path}" from outside that grid, and takes the first row. For any row, use any().`,
    );
  else if (!byPath && (shape !== byKey[0]?.shape || withOwners(shape).some(isRow)))
    source.lose(
      'logic',
      `Its condition gives "${path}" with no path. Here that is the nearest one, in its own row, and to Form.io's server it is the form's first. If that server checks the answers, give it the whole path.`,
    );
  return site.read(shape);
}

const tick = (boxes: Term, name: unknown): Term => member(boxes, textIn(name));

const isBoxes = ({ shape }: Term): boolean => shape.type === 'object';

/** `{ when, eq }` compares as texts. */
function hasText(value: Term, text: string): Term {
  if (isBoxes(value)) return tick(value, text);
  if (value.shape.type === 'list') return anyRow(value, (item) => hasText(item, text));
  if (!text) return equals(value, literal(null));
  const asOption = byOptions(value, (option) => String(option) === text);
  if (asOption) return asOption;
  const number = String(Number(text)) === text ? Number(text) : undefined;
  if (value.shape.type === 'number') return equals(value, literal(number ?? text));
  const mayBeOther = value.shape.type === 'unknown' && (number !== undefined || /^(true|false)$/.test(text));
  return equals(mayBeOther ? toText(value) : value, literal(text));
}

/** Whether any item of a list passes, as `'a' in list` where that says it. */
function anyRow(items: Term, test: (item: Term) => Term): Term {
  const any = iterate('any', items, test);
  const [, item, { operator, operands }] = any.operands as [Term, Term, Term];
  return operator === '==' && operands[0] === item ? isIn(operands[1] as Term, items) : any;
}

const ORDERINGS: Readonly<Record<string, Ordering>> = {
  greaterthan: '>',
  greaterthanorequal: '>=',
  lessthan: '<',
  lessthanorequal: '<=',
};

function isEmpty(value: Term): Term {
  if (isBoxes(value)) return allOf(keysOf(value).map(isEmpty));
  const mayBeFalsy = value.shape.type === 'number' || value.shape.options?.some((option) => !option);
  return mayBeFalsy && value.shape.options?.join() !== 'true,false'
    ? equals(value, literal(null))
    : not(value);
}

/** One line of `{ conjunction, conditions }`. */
function holds(value: Term, operator: string, compared: unknown): Term {
  if (operator === 'isEmpty') return isEmpty(value);
  if (operator === 'isNotEmpty') return not(isEmpty(value));
  if (value.shape.type === 'list') return anyRow(value, (item) => holds(item, operator, compared));
  const ordering = own(ORDERINGS, operator.replace(/^date/, '').toLowerCase());
  const day = (): Term => asDay(literal(textIn(compared).slice(0, 10)));
  if (ordering && operator.startsWith('date')) return order(asDay(value), ordering, day());
  if (ordering)
    return value.shape.type === 'text' ? FALSE : order(value, ordering, asNumber(literal(compared)));
  switch (operator) {
    case 'isEqual':
      if (isBoxes(value) || typeof compared === 'string') return hasText(value, textIn(compared));
      return equals(value, literal(compared));
    case 'isNotEqual':
      return not(holds(value, 'isEqual', compared));
    case 'isDateEqual':
      return equals(asDay(value), day());
    case 'isNotDateEqual':
      return not(equals(asDay(value), day()));
    case 'includes':
      return isIn(literal(textIn(compared)), value);
    case 'notIncludes':
      return not(isIn(literal(textIn(compared)), value));
    case 'startsWith':
    case 'endsWith':
      return call(operator, BOOLEAN, value, literal(textIn(compared)));
    default:
      throw new Untranslatable(`there is no operator "${operator}"`);
  }
}

/** Of the three forms that `conditional` may have at once, the newest counts. */
export function simpleCondition(conditional: Data, place: Place): Term {
  const { conjunction, conditions, when, eq, show, json } = conditional;
  if (conjunction && conditions) {
    const tests = listIn(conditions)
      .map(recordIn)
      .filter(({ component }) => component);
    if (!tests.length) return TRUE;
    const terms = tests.map(({ component, operator, value }) =>
      holds(valueNamed(textIn(component), place), textIn(operator), value),
    );
    const met = conjunction === 'any' ? anyOf(terms) : allOf(terms);
    return show === undefined || (show && !isOff(show)) ? met : not(met);
  }
  if (textIn(when)) {
    const met = asCondition(hasText(valueNamed(textIn(when), place), String(eq)));
    return isOn(show) ? met : not(met);
  }
  return isRecord(json) && Object.keys(json).length ? translateJsonLogic(json, place.site) : TRUE;
}

/**
 * When a component shows.
 * @param kind What is lost if that depends on a later page.
 */
export function conditionOf(json: Data, place: Place, kind: Loss['kind']): Term {
  const attempt = (key: string, translate: (place: Place) => Term): Term => {
    const source = place.source.at(key);
    const term = source.attempt('Its condition', 'It always shows: give it a "when".', () =>
      translate({ ...place, source }),
    );
    return source.checkOrder(term ?? TRUE, place.site.page, kind);
  };
  return allOf([
    attempt('conditional', (at) => simpleCondition(recordIn(json.conditional), at)),
    attempt('customConditional', ({ site }) =>
      translateScript(textIn(json.customConditional), site, 'show', TRUE),
    ),
  ]);
}

import { isRecord, own, type Data } from '../../../expression/values.js';
import { applyMap } from '../apply-map.js';
import type { ImportMap } from '../draft.js';
import { isOff, listIn, numberIn, recordIn, textIn } from '../json.js';
import { addKey, listShape, objectShape, optionsShape, type Shape } from '../logic/shape.js';
import type { Source } from '../losses.js';
import { withNewNames } from './keys.js';

/** A page, a panel or a question, with its place in the data. */
export interface Element {
  json: Data;
  type: string;
  name: string;
  source: Source;
  page: number;
  /** The object that its value goes into. */
  level: Shape;
  shape?: Shape;
  /** Where its comment, or the text of "other", goes. */
  comment?: Shape;
  choices: Choice[];
  /** Whether it, or something around it, may be hidden. */
  conditional: boolean;
  children: Element[];
}

export interface Choice extends Data {
  value: unknown;
  /** The question that it is carried forward from. */
  from?: Element;
}

export const SINGLE_CHOICES = ['radiogroup', 'dropdown', 'buttongroup', 'imagepicker'];
export const MULTIPLE_CHOICES = ['checkbox', 'tagbox', 'ranking'];
const NO_VALUE = ['page', 'panel', 'flowpanel', 'html', 'image', 'empty'];
const MOST_GENERATED = 1000;

/** An item is `{ value, text }`, a value, or `value|text`. */
export function itemsIn(items: unknown): Choice[] {
  return listIn(items).flatMap((item): Choice[] => {
    if (isRecord(item)) return item.value == null ? [] : [item as Choice];
    const [value, text] = typeof item === 'string' ? item.split(/\|(.*)/s) : [item];
    return value == null ? [] : [{ value, text }];
  });
}

function range(least: number, most: number, step: number): Choice[] {
  const length = step > 0 ? Math.min(Math.floor((most - least) / step + 1e-9) + 1, MOST_GENERATED) : 0;
  return Array.from({ length }, (_, index) => ({ value: Number((least + index * step).toPrecision(12)) }));
}

const SPECIAL_CHOICES = [
  { key: 'showNoneItem', value: 'none', textKey: 'noneText', english: 'None', isExclusive: true },
  {
    key: 'showRefuseItem',
    value: 'refused',
    textKey: 'refuseText',
    english: 'Refuse to answer',
    isExclusive: true,
  },
  {
    key: 'showDontKnowItem',
    value: 'dontknow',
    textKey: 'dontKnowText',
    english: "Don't know",
    isExclusive: true,
  },
  { key: 'showOtherItem', value: 'other', textKey: 'otherText', english: 'Other (describe)' },
];

function choicesOf(json: Data, type: string, earlier: readonly Element[]): Choice[] {
  if (type === 'matrix') return itemsIn(json.columns);
  if (type === 'boolean')
    return [
      { value: json.valueTrue ?? true, text: json.labelTrue },
      { value: json.valueFalse ?? false, text: json.labelFalse },
    ];
  if (type === 'rating') {
    const [least, step] = [numberIn(json.rateMin) ?? 1, numberIn(json.rateStep) ?? 1];
    const most = numberIn(json.rateMax) ?? (json.rateCount ? least + step * (Number(json.rateCount) - 1) : 5);
    return listIn(json.rateValues).length ? itemsIn(json.rateValues) : range(least, most, step);
  }
  if (![...SINGLE_CHOICES, ...MULTIPLE_CHOICES].includes(type)) return [];
  const from = json.choicesFromQuestion
    ? earlier.find(({ name }) => name === json.choicesFromQuestion)
    : undefined;
  const written = from
    ? from.choices.filter(({ special }) => !special).map((choice) => ({ ...choice, from }))
    : itemsIn(json.choices);
  const [least = 0, most = 0] = [numberIn(json.choicesMin), numberIn(json.choicesMax)];
  const special = SPECIAL_CHOICES.filter(({ key }) => json[key]).map(
    ({ value, textKey, english, isExclusive }) => ({
      value,
      text: json[textKey] ?? english,
      isExclusive,
      special: true,
    }),
  );
  return [
    ...written,
    ...(most > least ? range(least, most, numberIn(json.choicesStep) ?? 1) : []),
    ...special,
  ];
}

export const isMultiple = ({ json, type }: Pick<Element, 'json' | 'type'>): boolean =>
  MULTIPLE_CHOICES.includes(type) ||
  Boolean(json.multiSelect) ||
  (type === 'matrix' && json.cellType === 'checkbox');

export const holdsNumber = ({ inputType, maskType }: Data): boolean =>
  ['number', 'range'].includes(textIn(inputType)) || ['numeric', 'currency'].includes(textIn(maskType));

function shapeOf(json: Data, type: string, choices: readonly Choice[]): Shape | undefined {
  if (NO_VALUE.includes(type)) return undefined;
  if (type === 'paneldynamic' || type === 'matrixdynamic') return listShape(objectShape());
  if (['matrix', 'matrixdropdown', 'multipletext', 'matrixrow'].includes(type)) return objectShape();
  if (choices.length) return answerShape(json, type, choices);
  if (type === 'slider' || (type === 'text' && holdsNumber(json))) return { type: 'number' };
  if (type === 'text' && (json.inputType === 'date' || json.maskType === 'datetime')) return { type: 'date' };
  if (type === 'file') return listShape({ type: 'unknown' });
  const sortsAsText = ['time', 'month', 'week', 'datetime-local'].includes(textIn(json.inputType));
  return ['text', 'comment', 'signaturepad'].includes(type)
    ? { type: 'text', sortsAsText }
    : { type: 'unknown' };
}

function answerShape(json: Data, type: string, choices: readonly Choice[]): Shape {
  const one = optionsShape(choices.map(({ value }) => value));
  return isMultiple({ json, type }) ? listShape(one) : one;
}

/** The columns of a matrix, as the questions of one row. */
const cellsOf = (json: Data): Data[] =>
  listIn(json.columns).map((column) => {
    const { cellType, choices, ...rest } = recordIn(column);
    const type = cellType && cellType !== 'default' ? cellType : (json.cellType ?? 'dropdown');
    return { ...rest, type, choices: listIn(choices).length ? choices : (json.choices ?? [1, 2, 3, 4, 5]) };
  });

export class ElementReader {
  readonly all: Element[] = [];

  constructor(private readonly map: ImportMap | undefined) {}

  /** @param around Its page, the object that its value goes into, and whether that may be hidden. */
  read(given: Data, source: Source, around: Pick<Element, 'page' | 'level' | 'conditional'>): Element {
    const json = withNewNames(given);
    if (json.inputType) json.inputType = textIn(json.inputType).trim().toLowerCase();
    const type = textIn(json.type).trim().toLowerCase() || 'panel';
    const name = textIn(json.name);
    const { page, level } = around;
    const choices = choicesOf(json, type, this.all);
    const found = shapeOf(json, type, choices);
    const key = textIn(json.valueName) || name || `question${this.all.length + 1}`;
    const shape = found && addKey(level, key, found, page);
    if (shape && type === 'matrix')
      for (const { value } of itemsIn(json.rows))
        addKey(shape, String(value), answerShape(json, type, choices), page);
    const hasComment = shape && (json.showCommentArea || (json.showOtherItem && choices.length));
    const comment = hasComment ? addKey(level, `${key}-Comment`, { type: 'text' }, page) : undefined;
    const conditional = around.conditional || isOff(json.visible) || Boolean(json.visibleIf || json.enableIf);
    const element: Element = {
      json,
      type,
      name,
      source: source.called(name || type),
      page,
      level,
      shape,
      comment,
      choices,
      conditional,
      children: [],
    };
    this.all.push(element);
    element.children = this.#childrenOf(element);
    return element;
  }

  #childrenOf({ json, type, source, page, level, shape, conditional }: Element): Element[] {
    const inside = { page, conditional, level: shape?.item ?? shape ?? level };
    const readAll = (key: string, entries = listIn(json[key])): Element[] =>
      entries.flatMap((entry, index) => {
        const mapped = applyMap(entry, source.at(key, index), this.map);
        return mapped ? this.read(mapped, source.at(key, index), inside) : [];
      });
    if (type === 'multipletext')
      return readAll(
        'items',
        listIn(json.items).map((item) => ({ ...recordIn(item), type: 'text' })),
      );
    if (type === 'matrixdynamic' || type === 'matrixrow')
      return [...readAll('columns', cellsOf(json)), ...readAll('detailElements')];
    if (type === 'matrixdropdown') {
      const { columns, cellType, choices, detailElements, rowsVisibleIf } = json;
      return itemsIn(json.rows).map(({ value, text, visibleIf }) => {
        const row = {
          name: value,
          title: text,
          visibleIf,
          rowsVisibleIf,
          columns,
          cellType,
          choices,
          detailElements,
        };
        return this.read({ ...row, type: 'matrixrow' }, source, inside);
      });
    }
    const key = ['templateElements', 'elements', 'questions'].find((each) => own(json, each));
    return key && (!shape || shape.item) ? readAll(key) : [];
  }
}

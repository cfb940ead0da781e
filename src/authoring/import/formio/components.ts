import { own, type Data } from '../../../expression/values.js';
import { applyMap } from '../apply-map.js';
import type { ImportMap } from '../draft.js';
import { isOff, isOn, listIn, recordIn, textIn } from '../json.js';
import { addKey, listShape, objectShape, optionsShape, TICK, type Shape } from '../logic/shape.js';
import type { Source } from '../losses.js';
import { choicesOf } from './choices.js';

/** A component of the source, with its place in the data. */
export interface Component {
  json: Data;
  type: string;
  key: string;
  source: Source;
  page: number;
  /** The object that its value goes into. */
  level: Shape;
  /** Its value, if it has one. */
  shape?: Shape;
  /** The objects between the row and `level`, which a key with dots makes. */
  nesting: string[];
  /** What its scripts see as `row`. */
  row: Shape;
  /** Its keys from the top, with and without those of layout. */
  fullPath: string;
  dataPath: string;
  children: Component[];
}

export const LAYOUTS = ['panel', 'fieldset', 'well', 'columns', 'table', 'tabs', 'tab'];
export const GRIDS = ['datagrid', 'editgrid', 'datatable', 'dynamicWizard'];
export const CONTENTS = ['content', 'htmlelement'];

const TEXTS = 'textfield textarea email url phoneNumber password day time signature'.split(' ');

export const hasTime = (json: Data): boolean => !isOff(json.enableTime);

function shapeOf(json: Data, type: string): Shape | undefined {
  const holdsOthers = Array.isArray(json.components);
  if ([...LAYOUTS, ...CONTENTS, 'button'].includes(type)) return undefined;
  if (GRIDS.includes(type)) return listShape(objectShape());
  if (type === 'container' || type === 'selectboxes' || type === 'survey') return objectShape();
  const single = ((): Shape | undefined => {
    // A map may have given the field another type.
    const mapped = own(json.field, 'type');
    if (type === 'number' || type === 'currency' || mapped === 'number' || mapped === 'money')
      return { type: 'number' };
    if (mapped === 'date') return { type: 'date' };
    if (type === 'checkbox') return TICK;
    if (type === 'datetime') return { type: hasTime(json) ? 'text' : 'date' };
    if (TEXTS.includes(type)) return { type: 'text' };
    const choices = choicesOf(json);
    if (choices.length) return optionsShape(choices.map(({ value }) => value));
    if (isOff(json.input) || (holdsOthers && !json.input)) return undefined;
    return holdsOthers && type !== 'address' ? objectShape() : { type: 'unknown' };
  })();
  return single && (isOn(json.multiple) || type === 'file') ? listShape(single) : single;
}

/** The lists of components in a component, each with the keys that lead to it. */
function innerLists(json: Data): [list: unknown, ...path: (string | number)[]][] {
  const inCells = (cells: unknown, ...path: (string | number)[]): ReturnType<typeof innerLists> =>
    listIn(cells).map((cell, index) => [own(cell, 'components'), ...path, index, 'components']);
  if (json.type === 'columns') return inCells(json.columns, 'columns');
  if (json.type === 'table') return listIn(json.rows).flatMap((row, index) => inCells(row, 'rows', index));
  return json.type === 'address' ? [] : [[json.components, 'components']];
}

interface Around extends Pick<Component, 'row' | 'fullPath' | 'dataPath'> {
  map: ImportMap | undefined;
  /** For a component of that type. */
  pageOf(type: string): number;
  inTabs?: boolean;
}

const joined = (path: string, key: string): string => (path && key ? `${path}.${key}` : path || key);

/** Reads a list of components, and adds their values to the shape of the data. */
export function readComponents(entries: unknown, place: Source, around: Around): Component[] {
  return listIn(entries).flatMap((entry, index): Component[] => {
    const json = applyMap(entry, place.at(index), around.map);
    if (!json) return [];
    const type = textIn(json.type) || (around.inTabs ? 'tab' : '');
    const key = textIn(json.key);
    const source = place.at(index).called(key || textIn(json.title) || type);
    const page = around.pageOf(type);

    const found = shapeOf(json, type);
    const nesting = found ? key.split('.') : [];
    const name = nesting.pop() || `${type || 'field'}${index + 1}`;
    if (found && !key) source.lose('logic', `It has no key, so its answer is "${name}". Give it one.`);
    const level = nesting.reduce((outer, part) => addKey(outer, part, objectShape(), page), around.row);
    const shape = found && addKey(level, name, found, page);
    const values = optionsShape(choicesOf(json).map(({ value }) => value));
    if (shape && type === 'selectboxes')
      for (const value of values.options ?? []) addKey(shape, String(value), TICK, page);
    if (shape && type === 'survey')
      for (const row of listIn(json.questions)) addKey(shape, textIn(recordIn(row).value), values, page);

    const paths = {
      fullPath: joined(around.fullPath, key),
      dataPath: joined(around.dataPath, shape ? key : ''),
    };
    const row = shape?.item ?? shape ?? around.row;
    const inner: Around = { ...paths, map: around.map, row, pageOf: () => page, inTabs: type === 'tabs' };
    const children = innerLists(json).flatMap(([list, ...path]) =>
      readComponents(list, source.at(...path), inner),
    );
    return [{ json, type, key, source, page, level, shape, nesting, row: around.row, ...paths, children }];
  });
}

export const withChildren = (components: readonly Component[]): Component[] =>
  components.flatMap((component) => [component, ...withChildren(component.children)]);

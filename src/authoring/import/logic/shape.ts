/** A `date` is a text of the form `YYYY-MM-DD`. */
export type ValueType = 'text' | 'number' | 'boolean' | 'date' | 'list' | 'object' | 'unknown';

/**
 * What is known of a value before anyone has answered. The sources' conditions coerce and ours do not, so a
 * translation depends on it.
 */
export interface Shape {
  type: ValueType;
  /** All that it can be, once it is answered. */
  options?: readonly unknown[];
  /** Of a text such as a time or a month, which is never read as a number. */
  sortsAsText?: boolean;
  /** Of an object. */
  keys?: Map<string, Shape>;
  /** Of a list. */
  item?: Shape;
  /** For a part of `data`: the object or list that holds it. */
  owner?: Shape;
  /** Its key in that object. A list's row has none. */
  name?: string;
  /** The index of the first page that sets it. */
  page?: number;
}

export const TEXT: Shape = { type: 'text' };
export const NUMBER: Shape = { type: 'number' };
export const BOOLEAN: Shape = { type: 'boolean' };
export const DATE: Shape = { type: 'date' };
export const UNKNOWN: Shape = { type: 'unknown' };
export const TICK: Shape = { type: 'boolean', options: [true, false] };

export const objectShape = (): Shape => ({ type: 'object', keys: new Map() });

export const listShape = (item: Shape): Shape => ({ type: 'list', item });

export function typeOf(value: unknown): ValueType {
  if (typeof value === 'string') return 'text';
  if (typeof value === 'number') return 'number';
  return typeof value === 'boolean' ? 'boolean' : 'unknown';
}

export function optionsShape(options: readonly unknown[]): Shape {
  const [type = 'unknown', other] = new Set(options.map(typeOf));
  return { type: other ? 'unknown' : type, options };
}

/** Makes a shape a part of `data`. A key that is there already stays, and gains the new options. */
export function addKey(owner: Shape, name: string, shape: Shape, page: number): Shape {
  const known = (owner.keys ??= new Map<string, Shape>()).get(name);
  if (known?.type === shape.type) {
    known.options = known.options && shape.options && [...new Set([...known.options, ...shape.options])];
    return known;
  }
  const added: Shape = { ...shape, owner, name, page };
  if (shape.item) added.item = { ...shape.item, owner: added };
  if (!known) owner.keys.set(name, added);
  else if (!known.keys && !known.item) Object.assign(known, { type: 'unknown', options: undefined });
  return added;
}

export const isRow = ({ owner }: Shape): boolean => owner?.type === 'list';

/** A shape and all that is around it, from the inside out. */
export const withOwners = (shape: Shape | undefined): Shape[] =>
  shape ? [shape, ...withOwners(shape.owner)] : [];

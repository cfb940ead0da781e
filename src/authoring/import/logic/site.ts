import { isRow, withOwners, type Shape } from './shape.js';
import { member, named, NULL, Untranslatable, type Term } from './term.js';

interface Particulars {
  /** The object that the source calls the row, where that is not the field's level. */
  row?: Shape;
  /** The field's value. */
  own?: Shape;
  /** Whether to take that value as missing. */
  unanswered?: boolean;
}

/** Where an expression stands, which decides how it names each part of the data. */
export class Site {
  readonly row: Shape;
  readonly own?: Shape;

  /** @param level The object that the field's value goes into. */
  constructor(
    readonly level: Shape,
    readonly page: number,
    private readonly more: Particulars = {},
  ) {
    this.row = more.row ?? level;
    this.own = more.own;
  }

  get root(): Shape {
    return withOwners(this.level).at(-1) as Shape;
  }

  /** The same place, while its field has no answer. */
  get empty(): Site {
    return new Site(this.level, this.page, { ...this.more, unanswered: true });
  }

  /** Whether reading this means reaching into a list from outside it. */
  isInOtherList(shape: Shape): boolean {
    const around = withOwners(this.level);
    return withOwners(shape).some((each) => isRow(each) && !around.includes(each));
  }

  /** From outside a list, this reads its first row. */
  read(shape: Shape): Term {
    const { owner, name } = shape;
    if (!owner) return named('data', shape);
    if (shape === this.own) return this.more.unanswered ? NULL : named('value', shape);
    if (shape === this.level) return named('item', shape);
    const around = withOwners(this.level).filter(({ type }) => type === 'object');
    if (shape === around.find(isRow)) return named('row', shape);
    if (shape === around[1] && isRow(this.level) && withOwners(shape).some(isRow))
      return named('parent', shape);
    if (name !== undefined) return member(this.read(owner), name);
    if (!around.includes(shape)) return member(this.read(owner), 0);
    throw new Untranslatable('it reads the row of a list that is far outside its own');
  }

  /** A key of an object. The field's own value is `value`, however the source has reached it. */
  member(object: Term, key: string | number | Term): Term {
    const term = member(object, key);
    return term.shape === this.own && isInOwnRow(object) ? this.read(term.shape) : term;
  }
}

/** The rows of a list share a shape, so only the way to one tells whether it is the field's own. */
function isInOwnRow({ operator, code, operands: [object, key] }: Term): boolean {
  if (operator === 'name') return ['data', 'item', 'parent', 'row'].includes(code);
  return operator === '.' && typeof key?.value === 'string' && isInOwnRow(object as Term);
}

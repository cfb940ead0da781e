import { LIMITS, LimitError } from './limits.js';
import { UNARY_OPERATORS } from './operators.js';
import {
  childrenOf,
  ITERATORS,
  type CallNode,
  type Node,
  type ParsedExpression,
  type Property,
} from './syntax.js';
import { own } from './values.js';

/** A number, a text, a name (of any script), an operator, or any other character. */
const TOKEN =
  /\s*(((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|('(?:\\.|[^\\'])*'|"(?:\\.|[^\\"])*")|([\p{IDC}$]+)|[=!]==?|[<>]=|&&|\|\||\?\?|\?\.(?!\d)|\S|$)/suy;

/** The binary operators, from the loosest to the tightest. */
const LEVELS = [
  ['||', '??'],
  ['&&'],
  ['==', '!=', '===', '!=='],
  ['<', '<=', '>', '>=', 'in'],
  ['+', '-'],
  ['*', '/', '%'],
];

const CONSTANTS = { true: true, false: false, null: null };
const ESCAPES = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v' };

interface Token {
  /** Empty at the end. */
  text: string;
  number?: string;
  quoted?: string;
  name?: string;
}

/** Reads one expression, by precedence climbing. */
export class Parser {
  readonly #names = new Set<string>();
  readonly #calls: CallNode[] = [];
  /** The names that the iterators around this place give to their items. */
  #bound: readonly string[] = [];
  #token: Token = { text: '' };
  #end = 0;
  #nesting = 0;

  constructor(private readonly source: string) {
    this.#take();
  }

  parse(): ParsedExpression {
    const root = this.#conditional();
    if (this.#token.text) this.#fail('an operator');
    // A long chain such as `a + b + c` is read in a loop, but is as deep as it is long.
    for (let nodes = [root], depth = 1; nodes.length; nodes = nodes.flatMap(childrenOf)) checkDepth(depth++);
    return { root, names: this.#names, calls: this.#calls };
  }

  #take(): Token {
    const taken = this.#token;
    TOKEN.lastIndex = this.#end;
    const [, text = '', number, quoted, name] = TOKEN.exec(this.source) ?? [];
    this.#token = { text, number, quoted, name };
    this.#end = TOKEN.lastIndex;
    return taken;
  }

  #accept(text: string): boolean {
    return this.#token.text === text && Boolean(this.#take());
  }

  #expect(text: string): void {
    if (!this.#accept(text)) this.#fail(text);
  }

  #fail(expected: string): never {
    const { text } = this.#token;
    const found = /^['"]$/.test(text) ? 'a quote that is not closed' : text || 'the end';
    throw new Error(`expected ${expected} at character ${this.#end - text.length + 1}, but found ${found}`);
  }

  #conditional(): Node {
    // Brackets take several calls to read, so they count double.
    checkDepth((this.#nesting += 2));
    let node = this.#binary(0);
    if (this.#accept('?')) {
      const consequent = this.#conditional();
      this.#expect(':');
      node = { type: 'ConditionalExpression', test: node, consequent, alternate: this.#conditional() };
    }
    this.#nesting -= 2;
    return node;
  }

  #binary(loosest: number): Node {
    for (let left = this.#unary(); ;) {
      const operator = this.#token.text;
      const level = LEVELS.findIndex((operators) => operators.includes(operator));
      if (level < loosest) return left;
      this.#take();
      left = { type: 'BinaryExpression', operator, left, right: this.#binary(level + 1) };
    }
  }

  #unary(): Node {
    if (own(UNARY_OPERATORS, this.#token.text)) {
      checkDepth(++this.#nesting);
      const node: Node = { type: 'UnaryExpression', operator: this.#take().text, argument: this.#unary() };
      this.#nesting--;
      return node;
    }
    for (let object = this.#value(); ;) {
      // Reading what is missing gives null in any case, so `?.` is just `.`.
      const optional = this.#accept('?.');
      if (this.#accept('[')) {
        object = { type: 'MemberExpression', object, property: this.#conditional(), computed: true };
        this.#expect(']');
      } else if (optional || this.#accept('.')) {
        object = { type: 'MemberExpression', object, property: this.#identifier('a name'), computed: false };
      } else if (this.#token.text === '(') {
        throw new Error('values have no methods; call a function, as in contains(data.tags, "a")');
      } else return object;
    }
  }

  #identifier(expected: string): CallNode['callee'] {
    return { type: 'Identifier', name: this.#token.name ? this.#take().text : this.#fail(expected) };
  }

  #value(): Node {
    const { text, number, quoted } = this.#token;
    const value = number ? Number(number) : quoted ? unquote(quoted) : own(CONSTANTS, text);
    if (value !== undefined) {
      this.#take();
      return { type: 'Literal', value };
    }
    if (this.#accept('[')) return { type: 'ArrayExpression', elements: this.#list(']') };
    if (this.#accept('{')) return { type: 'ObjectExpression', properties: this.#properties() };
    if (this.#accept('(')) {
      const inner = this.#conditional();
      this.#expect(')');
      return inner;
    }

    const identifier = this.#identifier('a value');
    if (this.#accept('(')) {
      const call: CallNode = { type: 'CallExpression', callee: identifier, arguments: [] };
      this.#calls.push(call);
      call.arguments = this.#list(')', ITERATORS.includes(text));
      return call;
    }
    if (!this.#bound.includes(text)) this.#names.add(text);
    return identifier;
  }

  /** @param iterates Whether its second item names something for those that follow. */
  #list(close: string, iterates = false): Node[] {
    const outer = this.#bound;
    const items: Node[] = [];
    while (!this.#accept(close)) {
      // The host may have a `find` of its own, whose second argument is a value such as `data.key`.
      const standsAlone = iterates && items.length === 1 && /^\s*,/.test(this.source.slice(this.#end));
      if (standsAlone) this.#bound = [...outer, this.#token.text];
      items.push(this.#conditional());
      this.#endItem(close);
    }
    this.#bound = outer;
    return items;
  }

  #endItem(close: string): void {
    if (!this.#accept(',') && this.#token.text !== close) this.#fail(`a comma or ${close}`);
  }

  #properties(): Property[] {
    const properties: Property[] = [];
    while (!this.#accept('}')) {
      const key = this.#key();
      this.#expect(':');
      properties.push({ key, value: this.#conditional() });
      this.#endItem('}');
    }
    return properties;
  }

  #key(): Node {
    if (this.#token.quoted ?? this.#token.number) return this.#value();
    if (!this.#accept('[')) return { type: 'Literal', value: this.#identifier('a key').name };
    const key = this.#conditional();
    this.#expect(']');
    return key;
  }
}

/** Whatever walks an expression does so by recursion. */
function checkDepth(depth: number): void {
  if (depth > LIMITS.expressionDepth)
    throw new LimitError('This expression', LIMITS.expressionDepth, 'levels');
}

const unquote = (quoted: string): string =>
  quoted
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code: string | undefined, character: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (own(ESCAPES, character) ?? character),
    );

import { parse, type AnyNode, type Function as FunctionNode } from 'acorn';
import { messageOf } from '../../../expression/values.js';
import { and, choose, not, orElse } from '../logic/operators.js';
import { isRow, withOwners } from '../logic/shape.js';
import type { Site } from '../logic/site.js';
import { FALSE, list, literal, NULL, TRUE, Untranslatable, type Term } from '../logic/term.js';
import { arithmetic, either, strictlyEquals } from './javascript.js';
import { callLibrary, callMethod, readProperty } from './library.js';
import { operate, typeName } from './script-operators.js';
import { blockIn, Variables, type Names } from './script-variables.js';
import { isTerm, termOf, type Callback, type Table, type Value } from './script-values.js';

const MOST_STEPS = 20_000;

/** Works out what a script would give, as a term over the answers. It follows the syntax, and runs nothing. */
class Translator {
  readonly #variables = new Variables();
  #steps = 0;
  readonly #globals = this.#variables.enterFunction(undefined);

  constructor(
    private readonly script: string,
    private readonly site: Site,
  ) {}

  translate(given: Readonly<Record<string, Value>>, result: string): Term {
    for (const [name, value] of Object.entries(given)) this.#variables.declare(name, value, this.#globals);
    let program: AnyNode;
    try {
      program = parse(this.script, { ecmaVersion: 'latest', allowReturnOutsideFunction: true });
    } catch (thrown) {
      throw new Untranslatable(`it is no valid JavaScript: ${messageOf(thrown)}`);
    }
    const { hasReturned, result: returned } = this.#globals.frame;
    this.#block(program.body, this.#globals);
    return choose(
      this.#variables.get(hasReturned),
      this.#variables.get(returned),
      this.#variables.get(this.#variables.find(result, this.#globals)),
    );
  }

  #refuse({ start, end }: AnyNode): never {
    const text = this.script.slice(start, end).replace(/\s+/g, ' ');
    throw new Untranslatable(
      `an expression cannot say \`${text.length > 70 ? `${text.slice(0, 69)}…` : text}\``,
    );
  }

  #bind(pattern: AnyNode, value: Value, names: Names): void {
    if (pattern.type === 'Identifier') return this.#variables.declare(pattern.name, value, names);
    if (pattern.type !== 'ObjectPattern') this.#refuse(pattern);
    for (const part of pattern.properties) {
      if (part.type !== 'Property' || part.computed || part.key.type !== 'Identifier') this.#refuse(pattern);
      this.#bind(part.value, readProperty(value, literal(part.key.name), this.site), names);
    }
  }

  #callback(node: FunctionNode, outer: Names): Callback {
    return (...args) => {
      const names = this.#variables.enterFunction(outer);
      node.params.forEach((param, index) => {
        // A list's callback gets no index here, and to take it as missing would give a wrong result.
        if (index >= args.length && index) return;
        this.#bind(param, args[index] ?? NULL, names);
      });
      if (node.body.type !== 'BlockStatement') return this.#term(node.body, names);
      this.#block(node.body.body, names);
      return this.#variables.get(names.frame.result);
    };
  }

  #block(statements: readonly AnyNode[], names: Names): void {
    for (const node of statements)
      if (node.type === 'FunctionDeclaration' && node.id)
        this.#variables.declare(node.id.name, this.#callback(node, names), names);
    const { hasReturned } = names.frame;
    for (const [index, statement] of statements.entries()) {
      this.#statement(statement, names);
      const returned = this.#variables.get(hasReturned);
      if (returned.value === false) continue;
      return this.#variables.branch(
        returned,
        () => {},
        () => {
          this.#variables.set(hasReturned, FALSE);
          this.#block(statements.slice(index + 1), names);
        },
      );
    }
  }

  #statement(node: AnyNode, names: Names): void {
    switch (node.type) {
      case 'EmptyStatement':
      case 'FunctionDeclaration':
      case 'DebuggerStatement':
        return;
      case 'ExpressionStatement':
        return void this.#value(node.expression, names);
      case 'BlockStatement':
        return this.#block(node.body, blockIn(names));
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          const home = node.kind === 'var' ? (names.frame.top as Names) : names;
          const isRepeated = !init && id.type === 'Identifier' && home.declared.has(id.name);
          if (!isRepeated) this.#bind(id, init ? this.#value(init, names) : NULL, home);
        }
        return;
      case 'ReturnStatement': {
        const result = node.argument ? this.#term(node.argument, names) : NULL;
        this.#variables.set(names.frame.result, result);
        return this.#variables.set(names.frame.hasReturned, TRUE);
      }
      case 'IfStatement':
        return this.#variables.branch(
          this.#term(node.test, names),
          () => this.#statement(node.consequent, names),
          () => node.alternate && this.#statement(node.alternate, names),
        );
      case 'TryStatement':
        // Scripts catch the reading of what is missing, which here does not throw.
        return node.finalizer ? this.#refuse(node) : this.#statement(node.block, names);
      case 'SwitchStatement':
        return this.#switch(node, names);
      case 'ForOfStatement': {
        const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0]?.id : node.left;
        return this.#variables.loop(this.#term(node.right, names), (item) => {
          const inner = blockIn(names);
          this.#bind(target ?? node, item, inner);
          this.#statement(node.body, inner);
        });
      }
      case 'ForStatement':
        return this.#countedLoop(node, names);
      default:
        this.#refuse(node);
    }
  }

  #switch(node: AnyNode & { type: 'SwitchStatement' }, names: Names): void {
    const subject = this.#term(node.discriminant, names);
    const { cases } = node;
    const runFrom = (index: number): void => {
      const statements = cases
        .slice(index)
        .flatMap(({ consequent }) => consequent)
        .flatMap((each): AnyNode[] => (each.type === 'BlockStatement' ? each.body : [each]));
      const end = statements.findIndex(({ type }) => type === 'BreakStatement');
      this.#block(end < 0 ? statements : statements.slice(0, end), names);
    };
    const tryFrom = (index: number): void => {
      const { test } = cases[index] ?? {};
      if (test) {
        const matches = strictlyEquals(subject, this.#term(test, names));
        return this.#variables.branch(
          matches,
          () => runFrom(index),
          () => tryFrom(index + 1),
        );
      }
      if (index < cases.length) return tryFrom(index + 1);
      const fallback = cases.findIndex((each) => !each.test);
      if (fallback >= 0) runFrom(fallback);
    };
    tryFrom(0);
  }

  /** Only `for (i = 0; i < list.length; i++)`, where `i` is used for nothing but `list[i]`. */
  #countedLoop(node: AnyNode & { type: 'ForStatement' }, names: Names): void {
    const { init, test, update } = node;
    if (
      !init ||
      test?.type !== 'BinaryExpression' ||
      test.operator !== '<' ||
      test.left.type !== 'Identifier'
    )
      this.#refuse(node);
    if (init.type === 'VariableDeclaration') this.#statement(init, names);
    else this.#value(init, names);
    const { name } = test.left;
    const length = this.#term(test.right, names);
    const step = update ? this.script.slice(update.start, update.end).replace(/\s/g, '') : '';
    const counts = [`${name}++`, `++${name}`, `${name}+=1`].includes(step);
    if (!counts || length.operator !== 'size' || this.#term(test.left, names).value !== 0) this.#refuse(node);
    const items = length.operands[0] as Term;
    this.#variables.loop(items, (item) => {
      const inner = blockIn(names);
      this.#variables.declare(name, { items, item }, inner);
      this.#statement(node.body, inner);
    });
  }

  #term(node: AnyNode, names: Names): Term {
    const value = this.#value(node, names);
    return isTerm(value) ? value : this.#refuse(node);
  }

  #value(node: AnyNode, names: Names): Value {
    if (++this.#steps > MOST_STEPS) throw new Untranslatable('it is too long for one expression');
    const term = (inner: AnyNode): Term => this.#term(inner, names);
    switch (node.type) {
      case 'Literal':
        return node.regex ?? literal(node.value);
      case 'TemplateLiteral':
        return node.quasis.reduce((text, { value }, index) => {
          const inserted = node.expressions[index];
          const start = arithmetic(text, '+', literal(value.cooked));
          return inserted ? arithmetic(start, '+', term(inserted)) : start;
        }, literal(''));
      case 'Identifier': {
        const variable = this.#variables.find(node.name, names);
        if (variable) return this.#variables.read(variable);
        if (node.name === 'undefined' || node.name === 'NaN') return NULL;
        if (node.name === 'Boolean') return (value = NULL) => termOf(value);
        return this.#refuse(node);
      }
      case 'ArrayExpression':
        return list(node.elements.map((element) => (element ? term(element) : NULL)));
      case 'ObjectExpression':
        return this.#table(node, names);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return this.#callback(node, names);
      case 'ChainExpression':
        return this.#value(node.expression, names);
      case 'SequenceExpression':
        return node.expressions.map((each) => this.#value(each, names)).at(-1) as Value;
      case 'MemberExpression': {
        const object = this.#value(node.object, names);
        const key = node.computed
          ? this.#value(node.property, names)
          : literal((node.property as { name: string }).name);
        if ('items' in key) return key.items.code === termOf(object).code ? key.item : this.#refuse(node);
        return readProperty(object, termOf(key), this.site);
      }
      case 'UnaryExpression':
        if (node.operator === '!') return not(term(node.argument));
        if (node.operator === '-' || node.operator === '+') {
          const operand = term(node.argument);
          if (typeof operand.value === 'number' && node.operator === '-') return literal(-operand.value);
          return arithmetic(operand, '*', literal(node.operator === '-' ? -1 : 1));
        }
        return node.operator === 'typeof'
          ? (typeName(term(node.argument)) ?? this.#refuse(node))
          : this.#refuse(node);
      case 'BinaryExpression':
        return operate(term(node.left), node.operator, term(node.right)) ?? this.#refuse(node);
      case 'LogicalExpression': {
        const left = term(node.left);
        const goesOn = { '&&': left, '||': not(left), '??': strictlyEquals(left, NULL) }[node.operator];
        let right = NULL;
        // The right side may assign.
        this.#variables.branch(goesOn, () => (right = term(node.right)));
        return { '&&': and, '||': either, '??': orElse }[node.operator](left, right);
      }
      case 'ConditionalExpression': {
        const test = term(node.test);
        let [yes, no] = [NULL, NULL];
        this.#variables.branch(
          test,
          () => (yes = term(node.consequent)),
          () => (no = term(node.alternate)),
        );
        return choose(test, yes, no);
      }
      case 'AssignmentExpression': {
        const operator = node.operator.slice(0, -1);
        const right = this.#value(node.right, names);
        const value = operator ? operate(term(node.left), operator, termOf(right)) : right;
        return this.#assign(node.left, value ?? this.#refuse(node), names);
      }
      case 'UpdateExpression': {
        const before = term(node.argument);
        const after = this.#assign(
          node.argument,
          arithmetic(before, node.operator === '++' ? '+' : '-', literal(1)),
          names,
        );
        return node.prefix ? after : before;
      }
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(node, names) ?? this.#refuse(node);
      default:
        return this.#refuse(node);
    }
  }

  #assign(target: AnyNode, value: Value, names: Names): Value {
    if (target.type !== 'Identifier') throw new Untranslatable('it changes other values than its own');
    const variable = this.#variables.find(target.name, names);
    if (variable) this.#variables.set(variable, value);
    else this.#variables.declare(target.name, value, this.#globals);
    return value;
  }

  #table(node: AnyNode & { type: 'ObjectExpression' }, names: Names): Table {
    const entries = node.properties.map((part): [string, Value] => {
      if (part.type !== 'Property' || part.computed) this.#refuse(node);
      const key = part.key.type === 'Identifier' ? part.key.name : String(this.#term(part.key, names).value);
      return [key, this.#value(part.value, names)];
    });
    return { entries: new Map(entries) };
  }

  #call(node: AnyNode & { type: 'CallExpression' | 'NewExpression' }, names: Names): Value | undefined {
    const { callee } = node;
    const args = (): Value[] => node.arguments.map((argument) => this.#value(argument, names));
    const isGlobal = (each: AnyNode): each is AnyNode & { type: 'Identifier' } =>
      each.type === 'Identifier' && !this.#variables.find(each.name, names);
    if (isGlobal(callee)) return callLibrary(callee.name, args(), this.site);
    if (callee.type !== 'MemberExpression') {
      const called = this.#value(callee, names);
      return typeof called === 'function' ? called(...args()) : undefined;
    }
    if (callee.computed || callee.property.type !== 'Identifier') return undefined;
    const { object, property } = callee;
    const library = isGlobal(object) ? object.name : undefined;
    if (library === 'console') return NULL;
    if (library && !['_', 'Math', 'Number', 'Object', 'Array', 'Date'].includes(library)) return undefined;
    if (property.name === 'forEach' || (library === '_' && property.name === 'each')) {
      const [items, body] = library ? args() : [this.#value(object, names), ...args()];
      if (!items || typeof body !== 'function') return undefined;
      this.#variables.loop(termOf(items), body);
      return NULL;
    }
    if (library) return callLibrary(`${library}.${property.name}`, args(), this.site);
    const subject = this.#value(object, names);
    const result = callMethod(subject, property.name, args(), this.site);
    // A moment is changed in place.
    if (result && object.type === 'Identifier' && /^(add|subtract|startOf|set[A-Z]\w+)$/.test(property.name))
      this.#assign(object, result, names);
    return result;
  }
}

/** What a script of Form.io's sees. */
export function contextAt(site: Site): Record<string, Value> {
  const data = site.read(site.root);
  const input = site.own ? site.read(site.own) : NULL;
  const row = withOwners(site.level).find(isRow);
  return {
    ...(row?.owner &&
      !withOwners(row.owner).some(isRow) && {
        rowIndex: { items: site.read(row.owner), item: site.read(row) },
      }),
    data,
    row: site.read(site.row),
    submission: { entries: new Map([['data', data]]) },
    input,
    value: input,
  };
}

/**
 * @param result The variable that the script is to set.
 * @param initial What that holds at first.
 * @throws Untranslatable
 */
export const translateScript = (script: string, site: Site, result: string, initial: Term): Term =>
  new Translator(script, site).translate({ ...contextAt(site), [result]: initial }, result);

import { BUILT_IN_FUNCTIONS } from './functions.js';
import { BINARY_OPERATORS, UNARY_OPERATORS } from './operators.js';
import { boundName, type CallNode, type Identifier, type Node, type Property } from './syntax.js';
import type { Scope } from './scope.js';
import { isList, isTruthy, own, put, synchronous, type Data } from './values.js';

export function evaluate(node: Node, scope: Scope): unknown {
  const value = valueOf(node, scope) ?? null;
  scope.budget.spendOn(value);
  return value;
}

function valueOf(node: Node, scope: Scope): unknown {
  switch (node.type) {
    case 'Literal':
      return node.value;
    case 'Identifier':
      return scope.read(node.name);
    case 'ArrayExpression':
      return node.elements.map((element) => evaluate(element, scope));
    case 'ObjectExpression':
      return objectOf(node.properties, scope);
    case 'MemberExpression': {
      const { object } = node;
      const owner = object.type === 'Identifier' ? scope.budget.spendOn(null) : evaluate(object, scope);
      const key = node.computed ? evaluate(node.property, scope) : (node.property as Identifier).name;
      if (!isKey(key)) return null;
      return object.type === 'Identifier' ? scope.readKey(object.name, String(key)) : own(owner, key);
    }
    case 'UnaryExpression':
      return UNARY_OPERATORS[node.operator]?.(evaluate(node.argument, scope));
    case 'BinaryExpression': {
      const right = (): unknown => evaluate(node.right, scope);
      return BINARY_OPERATORS[node.operator]?.(evaluate(node.left, scope), right, scope.budget);
    }
    case 'ConditionalExpression':
      return evaluate(isTruthy(evaluate(node.test, scope)) ? node.consequent : node.alternate, scope);
    case 'CallExpression':
      return call(node, scope);
  }
}

const isKey = (key: unknown): key is string | number => typeof key === 'string' || typeof key === 'number';

function objectOf(properties: Property[], scope: Scope): Data {
  const object: Data = {};
  for (const { key, value } of properties) {
    const name = evaluate(key, scope);
    if (isKey(name)) put(object, String(name), evaluate(value, scope));
  }
  return object;
}

function call(node: CallNode, scope: Scope): unknown {
  const { name } = node.callee;
  const hosts = own(scope.environment.functions, name) as ((...args: unknown[]) => unknown) | undefined;
  const item = !hosts && boundName(node);
  if (item) return iterate(node, item, scope);

  const args = node.arguments.map((argument) => evaluate(argument, scope));
  if (hosts) return synchronous(hosts(...args));
  const builtIn = own(BUILT_IN_FUNCTIONS, name);
  if (!builtIn) throw new ReferenceError(`There is no function "${name}".`);
  scope.budget.spend(builtIn.cost ?? 0);
  return builtIn.run(args, scope);
}

function iterate({ callee, arguments: [source, , body] }: CallNode, name: string, scope: Scope): unknown {
  const list = source && evaluate(source, scope);
  const items = isList(list) ? list : [];
  const valueFor = (item: unknown): unknown => body && evaluate(body, scope.with({ [name]: item }));
  const holds = (item: unknown): boolean => isTruthy(valueFor(item));
  if (callee.name === 'any') return items.some(holds);
  if (callee.name === 'all') return items.every(holds);
  if (callee.name === 'find') return items.find(holds);
  return callee.name === 'map' ? items.map(valueFor) : items.filter(holds);
}

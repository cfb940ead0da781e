import type { Node } from '../../expression/syntax.js';
import { isEqual, isList, own, toText } from '../../expression/values.js';
import { Names } from '../../format/names.js';
import { optionValues } from '../analysis/outline.js';
import { comparisonOf, exactPath } from '../analysis/syntax.js';
import { keysOf, type Reader } from './reader.js';

function literalsOf(node: Node): unknown[] {
  if (node.type === 'ArrayExpression') return node.elements.flatMap(literalsOf);
  if (node.type === 'UnaryExpression' && node.operator === '-')
    return literalsOf(node.argument).flatMap((value) => (typeof value === 'number' ? -value : []));
  return node.type === 'Literal' ? [node.value] : [];
}

const valuesAt = (data: unknown, keys: string[]): unknown[] =>
  keys.reduce<unknown[]>(
    (values, key) => (key === '*' ? values : values.flatMap((value) => own(value, key) ?? [])),
    [data],
  );

/** Every value that the keys can hold, if only fields with written options set them. */
function optionsAt(keys: string[], { setters, answered }: Reader): unknown[] | undefined {
  const fields = setters.fields.get(JSON.stringify(keys));
  if (!fields || setters.free.has(keys[0] as string) || setters.opaque & answered) return undefined;
  const values = fields.flatMap(({ field }) =>
    isList(field.options) && field.compute == null && (field.type as string) !== 'matrix'
      ? optionValues(field, field.options)
      : undefined,
  );
  return values.some((value) => value === undefined || toText(value).includes('{{'))
    ? undefined
    : [...values, ...valuesAt(setters.starting, keys)];
}

export function warnOfUnknownOption(node: Node, reader: Reader): void {
  const comparison = comparisonOf(node);
  if (!comparison || /[<>]/.test(comparison.operator)) return;
  const { operator, left, right } = comparison;
  const [subject, other] = exactPath(left) ? [left, right] : [right, left];
  const keys = keysOf(subject, reader);
  const options = keys && optionsAt(keys, reader);
  if (!options || (operator === 'in' && subject === left && other.type !== 'ArrayExpression')) return;

  // In a single choice, `in` looks for a part of the text.
  const isItem = subject.type === 'Identifier' && reader.items?.has(subject.name);
  const single =
    isItem ||
    reader.setters.fields.get(JSON.stringify(keys))?.some(({ field }) => field.type !== 'checkboxes');
  const inText = single && operator === 'in' && subject === right;
  for (const value of literalsOf(other)) {
    const matches = (option: unknown): boolean =>
      inText ? toText(option).includes(toText(value)) : isEqual(option, value);
    if (value === null || options.some(matches)) continue;
    const twin = options.find((option) => toText(option) === toText(value));
    const advice =
      twin === undefined
        ? reader.suggest(() => new Names(options.map(toText)), toText(value))
        : `Write ${JSON.stringify(twin)}: a comparison does not convert types.`;
    reader.checker.warn(
      'unknown-option',
      `${JSON.stringify(value)} is not an option of "${keys.join('.')}". ${advice}`,
    );
  }
}

import type { Scope } from '../../../expression/scope.js';
import { hasTemplate } from '../../../expression/template.js';
import { isList, isRecord, own } from '../../../expression/values.js';
import { string, type JsonSchema } from '../../../format/schema.js';
import { inLanguage } from '../../wording.js';
import { namedFields, type Field } from '../field.js';
import type { FieldExtension } from '../type-definition.js';
import type { FieldState, Rows } from '../field-state.js';
import { fillSettings } from '../fill-settings.js';
import { identityOf } from '../identity.js';

const DEFAULT_NAME = 'entry';
const expression: JsonSchema = { type: ['string', 'function'] };

const nameOf = ({ as }: Field): string => (typeof as === 'string' && as) || DEFAULT_NAME;

const seeing = (scope: Scope, name: string, entry: unknown): Scope =>
  scope.with({ [name]: entry, item: { [name]: entry } });

function rowName(source: Field, list: FieldState, index: number): string | undefined {
  const template = inLanguage(source.labels?.row, list.locale);
  if (list.literal || !hasTemplate(template)) return undefined;
  const name = nameOf(source);
  const scope = seeing(list.scope, name, own(list.children?.[index]?.raw, name));
  const label = template.replaceAll('{number}', String(index + 1));
  return inLanguage(fillSettings({ label }, scope).label, list.locale).trim();
}

function rowsOf(source: Field, list: FieldState, given: readonly unknown[]): Rows {
  const { scope } = list;
  const name = nameOf(source);
  const found = scope.evaluate(source.each ?? false);
  scope.budget.spendOnAll(found);
  const entries = (isList(found) ? found : []).filter((entry) => entry != null);
  const keyOf = (entry: unknown): string =>
    identityOf(source.key ? seeing(scope, name, entry).evaluate(source.key) : entry);
  const keys = entries.map(keyOf);

  /** For each entry, the place of its row. Equal entries take equal rows in turn. */
  function placesIn(rows: readonly unknown[]): (number | undefined)[] {
    // A headless answer may leave the entries out, and a secret list has lost them after a reload.
    const isUnmarked = (row: unknown): boolean => list.secret || own(row, name) == null;
    const places = new Map<string, number[]>();
    for (let at = rows.length - 1; at >= 0; at--) {
      if (isUnmarked(rows[at])) continue;
      const key = keyOf(own(rows[at], name));
      if (!places.get(key)?.push(at)) places.set(key, [at]);
    }
    return keys.map((key, at) => places.get(key)?.pop() ?? (isUnmarked(rows[at]) ? at : undefined));
  }

  const typed = isList(list.raw) ? list.raw : [];
  const [typedAt, givenAt] = [placesIn(typed), placesIn(given)];
  const withEntry = (row: unknown, entry: unknown): object => ({
    ...(isRecord(row) ? row : {}),
    [name]: entry,
  });
  const shown = new Set(typedAt);
  return {
    rows: entries.map((entry, at) => ({
      typed: withEntry(typed[typedAt[at] ?? -1], entry),
      given: withEntry(given[givenAt[at] ?? -1], entry),
      pinned: true,
      names: { [name]: entry },
    })),
    spare: typed.filter((row, at) => !shown.has(at) && own(row, name) != null),
  };
}

export const extension: FieldExtension = {
  types: ['list'],
  keys: { each: expression, as: string, key: expression },
  description: `one fixed row for each entry of an Expression. The row holds its entry under "as" ("${DEFAULT_NAME}" unless set); the Expression "key" tells entries apart`,
  extend(base, source) {
    const name = nameOf(source);
    return {
      raw: [...(base.raw ?? []), 'each', 'as', 'key', 'labels.row'],
      innerNames: [name],
      prefill: (given) => given,
      fixedRow: [{ name, type: 'hidden' }, ...(isList(source.fields) ? source.fields : [])],
      rows: (list, given) => rowsOf(source, list, given),
      rowName: (list, index) => rowName(source, list, index),
      checkSettings({ each, key, labels, fields }: Field, checker, names) {
        base.checkSettings?.(source, checker, names);
        checker.added('each').expression(each, names);
        checker.added('key').expression(key, [...names, name]);
        checker
          .added('labels')
          .at('row')
          .templates(labels?.row, [...names, name]);
        const isTaken = isList(fields) && namedFields(fields).some((field) => field.name === name);
        if (isTaken || ['data', 'context', 'inputs', 'values', 'item', 'parent', 'value'].includes(name))
          checker
            .added('each')
            .error(
              'duplicate',
              `The rows cannot hold their entry under "${name}", which is taken. Set "as" to another name.`,
            );
      },
    };
  },
};

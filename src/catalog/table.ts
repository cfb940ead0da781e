import type { Scope } from '../expression/scope.js';
import { fillTemplate, isWholeTemplate } from '../expression/template.js';
import { isList, isRecord, own, toText } from '../expression/values.js';
import type { Checker } from '../format/checker.js';
import type { FieldExtension } from './fields/type-definition.js';
import { tableSchema, type Table, type TableSlot } from './table-part.js';
import { inLanguage } from './wording.js';

/** Tells `verifyRun` that nothing is decided by what a table reads. */
const ONLY_SHOWN = ['table'];

/**
 * Checks what the schema cannot. It may be given a table that does not fit the schema.
 * @param names What is in scope around the table, beside the common names.
 */
export function checkTable(table: unknown, checker: Checker, names: readonly string[] = []): void {
  const refuseTemplate = (value: unknown, place: Checker): unknown =>
    isWholeTemplate(value) && place.error('bad-slots', 'A template cannot stand here. Write it out.');
  refuseTemplate(table, checker);
  checker.at('rows').expression(own(table, 'rows'), names);

  const columns = own(table, 'columns');
  refuseTemplate(columns, checker.at('columns'));
  if (!isList(columns)) return;
  if (!columns.length) checker.at('columns').error('bad-slots', 'A table needs a column. Add one.');
  columns.forEach((column, index) => {
    const place = checker.at('columns', index);
    refuseTemplate(column, place);
    place.at('label').templates(own(column, 'label'), names);
    place.at('text').templates(own(column, 'text'), [...names, 'row']);
  });
}

/** @param literal Whether the table came from data, so that its texts are no templates. */
export function buildTable({ rows, columns }: TableSlot, scope: Scope, literal = false): Table {
  const { locale } = scope.environment;
  const textIn = (within: Scope, template: string): string => {
    const filled = literal ? template : fillTemplate(template, within, 'text', ONLY_SHOWN);
    return isRecord(filled) ? inLanguage(filled, locale) : toText(filled);
  };
  const templates = columns.map(({ text }) => inLanguage(text, locale));

  return scope.withoutSecrets(() => {
    const entries = scope.evaluate(rows, ONLY_SHOWN);
    return {
      labels: columns.map(({ label }) => textIn(scope, inLanguage(label, locale))),
      rows: (isList(entries) ? entries : [])
        .filter((row) => row != null)
        .map((row) => {
          scope.budget.spend(columns.length);
          const within = scope.with({ row });
          return templates.map((template) => textIn(within, template));
        }),
    };
  });
}

export const extension: FieldExtension = {
  types: ['note'],
  keys: { table: tableSchema },
  description: 'a table under its text, which it then need not have',
  extend: (base) => ({
    raw: [...(base.raw ?? []), 'table'],
    settings: undefined,
    checkSettings(field, checker, names) {
      base.checkSettings?.(field, checker, names);
      checkTable(field.table, checker.added('table'), names);
    },
  }),
};

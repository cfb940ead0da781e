import { isList, isRecord, own, put, toText, type Data } from '../../../expression/values.js';
import type { FieldContext, Option } from '../../../format/field-logic.js';
import { object, string, type JsonSchema } from '../../../format/schema.js';
import { checkOptions } from '../check-fields.js';
import type { Field } from '../field.js';
import { optionSchemas } from '../field-schema.js';
import type { FieldState } from '../field-state.js';
import { among, optionsOf } from '../options.js';
import { isBlank } from '../read-value.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';
import { writtenValues } from '../written-values.js';

export const MATRIX_MESSAGES = {
  answerRows: 'Answer these too: {labels}',
  answerEachRow: 'Choose an answer for each row.',
};

/** The options that are chosen in a row. */
export function chosenIn(answer: unknown, row: Option, options: readonly Option[]): Option[] {
  const given = own(answer, toText(row.value));
  return given == null ? [] : options.filter(among(isList(given) ? given : [given]));
}

const rowsIn = (context: FieldContext): readonly Option[] => (context as FieldState).rows ?? [];

/** Rows are read as options are. */
const asOptions = ({ rows, rowValue, rowLabel }: Field): Field => ({
  options: rows,
  optionValue: rowValue,
  optionLabel: rowLabel,
});

export const definition: TypeDefinition = {
  description:
    "The same options for each of its rows: an object with an option's value for each row's value. For fetched rows, rowValue and rowLabel name keys.",
  settings: object(
    { rows: optionSchemas.options as JsonSchema, rowValue: string, rowLabel: string },
    'rows',
    'options',
  ),
  raw: ['rows', 'rowLabel'],
  messages: MATRIX_MESSAGES,
  missing: 'answerEachRow',
  rowsOf: (field, scope, literal) => optionsOf(asOptions(field), scope, literal),
  read(raw, { multiple }, context) {
    if (!isRecord(raw)) return new Unreadable(['badValue']);
    const answer: Data = {};
    let isOffered = true;
    // A key that is no row is dropped, as one that is no field is.
    for (const row of rowsIn(context)) {
      const key = toText(row.value);
      const given = own(raw, key);
      if (isBlank(given)) continue;
      const values = chosenIn(raw, row, context.options).map(({ value }) => value);
      const fits = isList(given) === Boolean(multiple);
      isOffered &&= fits && values.length === (isList(given) ? given.length : 1);
      if (fits && values.length) put(answer, key, multiple ? values : values[0]);
    }
    const value = Object.keys(answer).length ? answer : undefined;
    return isOffered ? value : new Unreadable(['badOption'], value);
  },
  check(answer, { required }, context) {
    const rows = rowsIn(context).map((row) => ({ row, chosen: chosenIn(answer, row, context.options) }));
    const alone = rows
      .flatMap(({ chosen }) => (chosen.length > 1 ? chosen : []))
      .find(({ exclusive }) => exclusive);
    if (alone) return ['tickAlone', { label: alone.label }];
    const labels = rows.flatMap(({ row, chosen }) =>
      required && row.required && !chosen.length ? row.label : [],
    );
    if (labels.length) return ['answerRows', { labels }];
  },
  // With no row to answer, a required matrix could never be passed.
  asksNothing: (state) => !rowsIn(state).length,
  text: (answer, _, context) =>
    rowsIn(context)
      .flatMap((row) => {
        const labels = chosenIn(answer, row, context.options).map(({ label }) => label);
        return labels.length ? `${row.label}: ${labels.join(', ')}` : [];
      })
      .join('\n'),
  sample(field) {
    const [first] = writtenValues(field);
    const rows = writtenValues(asOptions(field));
    return Object.fromEntries(rows.map((row) => [toText(row), field.multiple ? [first] : first]));
  },
  checkSettings(field, checker, names) {
    checkOptions({ ...asOptions(field), optionLabel: undefined }, checker, names, 'rows');
    checker.at('rowLabel').templates(field.rowLabel, [...names, 'option']);
    const { rows, options, optionValue, rowValue } = field;
    if (typeof rows === 'string' && optionValue && !rowValue && isList(options) && !options.some(isRecord))
      checker
        .at('optionValue')
        .warn(
          'unknown-key',
          '"optionValue" and "optionLabel" are for the options. For the rows, write "rowValue" and "rowLabel".',
        );
  },
};

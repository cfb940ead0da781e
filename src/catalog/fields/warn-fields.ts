// What is doubtful in a form. Only the tools say so, and a page does not load this.
import { readPattern } from '../../expression/read-pattern.js';
import { hasTemplate } from '../../expression/template.js';
import { isList, isRecord, own } from '../../expression/values.js';
import type { Checker } from '../../format/checker.js';
import { Names } from '../../format/names.js';
import { isStandardSchema } from '../../format/shape.js';
import type { Field } from './field.js';
import { SHARED_KEYS } from './field-schema.js';
import { allExtensions, fieldTypes, type FieldTypes } from './field-types.js';
import { orderOf } from './order.js';

const TYPED = ['text', 'textarea', 'email', 'tel', 'url', 'password', 'otp', 'number', 'money'];

/** The shared keys that only some of the built-in types read. A host's type may read any. */
const READ_BY: Readonly<Record<string, readonly string[]>> = {
  decimals: ['number', 'money'],
  tone: ['note'],
  columns: ['group', 'list'],
  labels: ['list'],
  paged: ['list'],
  inputMode: TYPED,
};

function warnOfKeys(field: Field, types: FieldTypes, checker: Checker): void {
  const type = field.type ?? 'text';
  const { settings = {} } = types.of(field).definition;
  // Such a schema does not say which keys it has.
  if (isStandardSchema(settings) || settings.additionalProperties) return;
  const extensions = allExtensions();
  const isOwn = (key: string): boolean => own(settings.properties, key) !== undefined;

  for (const key of Object.keys(field).filter((each) => !isOwn(each))) {
    const readers = own(READ_BY, key) ?? extensions.find(({ keys }) => own(keys, key))?.types;
    const isRead =
      readers?.includes(type) || types.hostLogic(type) || (key === 'decimals' && field.compute != null);
    if (readers && !isRead && own(field, key) != null) {
      checker
        .at(key)
        .warn(
          'unknown-key',
          `"${key}" is ignored on a field of the type ${type}. It is for: ${readers.join(', ')}.`,
        );
    } else if (!readers && !own(SHARED_KEYS, key)) {
      const known = [SHARED_KEYS, settings.properties ?? {}, ...extensions.map(({ keys }) => keys)];
      const nearest = checker.suggest(new Names(known.flatMap(Object.keys)), key);
      checker.at(key).warn('unknown-key', `"${key}" is ignored. ${nearest}`);
    }
  }
}

/** Authors key `messages` by the setting that fails. These are the keys that they mean. */
const MESSAGE_OF = { pattern: 'badFormat', minLength: 'tooShort', maxLength: 'tooLong' };

function warnOfMessages({ messages }: Field, checker: Checker): void {
  for (const [setting, key] of Object.entries(MESSAGE_OF))
    if (own(messages, setting) != null)
      checker.at(setting).warn('unknown-key', `"${setting}" is ignored here. Its message is "${key}".`);
}

function warnOfPattern({ pattern }: Field, checker: Checker): void {
  if (typeof pattern !== 'string' || !/\\[pP]\{/.test(pattern) || hasTemplate(pattern)) return;
  try {
    if (readPattern(pattern).flags.includes('u')) return;
  } catch {
    // That is an error, and has been reported.
    return;
  }
  checker.warn(
    'bad-slots',
    'This pattern is not valid in Unicode mode, so its \\p{…} matches only that very text. Check the names in its braces, and escape any other brace.',
  );
}

/** @param path That of the field, with `*` for any row. */
function warnOfValidators({ name, fields }: Field, path: string, checker: Checker): void {
  const { validators } = checker.findings.host;
  const never = (key: string, advice: string): unknown =>
    own(validators, key) &&
    checker.warn('unknown-key', `The validator "${key}" never runs for this field. ${advice}`);
  const whole = fields ? '.*' : '';
  if (path.includes('.*.'))
    for (const key of [path, `${path}.*`]) never(key, `A path has no * for a row: key it "${name}${whole}".`);
  for (const key of new Set([name, path.includes('.*.') ? name : path]))
    never(fields ? `${key}` : `${key}.*`, `Key it "${key}${whole}".`);
}

/** For each field whose `when` is in a cycle with one below it or with itself, that one. */
function cyclesIn(
  fields: readonly Field[],
  inRow: boolean,
  { findings }: Checker,
): Map<Field | undefined, Field | undefined> {
  return new Map(
    orderOf(fields, inRow, findings.values).map(({ field, needs, cycle, rank }) => {
      // A step also needs what its rows and its `compute` read, and those do see the value.
      const mayRead = ({ name }: Field = {}): boolean =>
        field?.when != null && [name, 'values.'].some((text) => text && String(field.when).includes(text));
      const lower = needs.find(
        (step) =>
          step.cycle === cycle && (cycle ? step.rank >= rank : step.rank === rank) && mayRead(step.field),
      );
      return [field, lower?.field];
    }),
  );
}

/** Warns of keys that nothing reads, and of conditions that read each other. */
export function warnOfFields(written: unknown, checker: Checker): void {
  const types = fieldTypes(checker.findings.host.fields);
  const isSound = (fields: unknown): fields is Field[] =>
    isList(fields) &&
    fields.every((field) => isRecord(field) && (field.fields == null || isSound(field.fields)));

  function visit(
    fields: readonly Field[],
    place: Checker,
    cycles: ReturnType<typeof cyclesIn>,
    prefix = '',
  ): void {
    fields.forEach((field, index) => {
      if (!types.has(field.type ?? 'text')) return;
      warnOfKeys(field, types, place.at(index));
      warnOfPattern(field, place.at(index, 'pattern'));
      if (!types.hostLogic(field.type ?? 'text')) warnOfMessages(field, place.at(index, 'messages'));
      const path = prefix + (field.name ?? '');
      if (field.name != null) warnOfValidators(field, path, place.at(index, 'name'));
      const lower = cycles.get(field)?.name;
      if (lower !== undefined) {
        const message =
          lower === field.name
            ? `A field has no value while its "when" is tested, so "${lower}" is always null here.`
            : `This field and "${lower}" below it depend on each other, so here "${lower}" is always null. Let only one of them read the other.`;
        place.at(index, 'when').warn('cycle', message);
      }
      if (!field.fields) return;
      const hasRows = field.type === 'list';
      const inner = field.name == null ? prefix : `${path}${hasRows ? '.*.' : '.'}`;
      visit(
        field.fields,
        place.at(index, 'fields'),
        hasRows ? cyclesIn(field.fields, true, checker) : cycles,
        inner,
      );
    });
  }
  if (isSound(written)) visit(written, checker, cyclesIn(written, false, checker));
}

import { isList, isRecord, mapValues, type Data } from '../../expression/values.js';
import { anyOf, asBoolean, asCondition, not } from './logic/operators.js';
import { FALSE, isLiteral, type Term } from './logic/term.js';
import type { Source } from './losses.js';
import { asWritten, template } from './texts.js';

/** Gets each component or question before it is read. It may give another in its place, or `null` for none. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The map's author knows their own components.
export type ImportMap = (component: any) => unknown;

/** A field, while its condition can still be combined with others. */
export interface Draft {
  name?: string;
  type: string;
  when?: Term;
  required?: Term;
  rules?: Rule[];
  /** A check that must run with no answer too, and so becomes one of the Form's. */
  formRule?: Rule;
  fields?: Draft[];
  /** Its other keys, as they will be written. */
  settings: Data;
  /** What a map has asked to merge over the result. */
  extra?: unknown;
  source: Source;
}

/** What the type of a component or question decides of its field. */
export type Control = Pick<Draft, 'type' | 'fields' | 'required'> & { settings?: Data };

/** From this many options, a list is quicker to search than to scroll. */
export const SEARCHABLE_FROM = 20;

export interface Rule {
  check: Term;
  message: unknown;
}

export interface Page {
  name: string;
  title?: unknown;
  /** Where it differs from the title. */
  section?: unknown;
  text?: unknown;
  /** The words on its buttons. */
  labels?: Data;
  /** Whether Back is forbidden. */
  oneWay?: boolean;
  when?: Term;
  fields: Draft[];
  /** Where it leads before the next page: to a page's index, or past the last one to the Review. */
  jumps?: { when: Term; to: number }[];
  extra?: unknown;
  source: Source;
}

/** What a reader makes of a source. */
export interface Outline {
  id: string;
  name: string;
  description?: string;
  pages: Page[];
  values?: Record<string, string>;
  data?: Data;
  review: Pick<Page, 'labels'>;
  /** The notes of a screen after the Review. */
  closing?: Draft[];
}

export const group = (fields: Draft[], source: Source, more?: Partial<Draft>): Draft => ({
  type: 'group',
  fields,
  settings: {},
  source,
  ...more,
});

/** A value of the source's, such as a default, as a setting. */
export function asValue(value: unknown): unknown {
  if (isList(value)) return value.map(asValue);
  if (isRecord(value)) return mapValues(value, asValue);
  return typeof value === 'string' ? asWritten(value) : value;
}

/** A setting that is true or false. False is every such setting's default. */
export const flag = (term: Term | undefined): unknown =>
  term && (isLiteral(term) ? Boolean(term.value) || undefined : template(asBoolean(term)));

/** A `when` or a `check`, unless it always holds. */
export function conditionCode(term: Term | undefined): string | undefined {
  const condition = term && asCondition(term);
  return condition?.value === true ? undefined : condition?.code;
}

/** Gives a field its own wording for one of the library's messages. */
export function say(draft: Draft, key: string, message: unknown): void {
  if (message) draft.settings.messages = { ...(draft.settings.messages as Data | undefined), [key]: message };
}

/**
 * The sources run a check on an empty field too, and a rule waits for a value. So the field is required for as
 * long as it would fail without one.
 * @param unanswered Gives the checks, with the field's value taken as missing.
 */
export function requireWhileFailing(draft: Draft, unanswered: () => Rule[]): void {
  if (draft.required?.value === true || ['checkbox', 'group'].includes(draft.type) || draft.settings.compute)
    return;
  const [first, ...others] = unanswered().filter(({ check }) => conditionCode(check));
  if (!first) return;
  if (!others.length && !draft.required?.operands.length)
    say(draft, missingMessage(draft.type), first.message);
  draft.required = anyOf([draft.required ?? FALSE, ...[first, ...others].map(({ check }) => not(check))]);
}

/** The key of `messages` for an empty field of a type. */
export function missingMessage(type: string): string {
  if (['select', 'radio', 'scale', 'matrix'].includes(type)) return 'chooseOne';
  if (type === 'checkboxes' || type === 'group') return 'chooseSome';
  return { checkbox: 'tickBox', file: 'chooseFile', list: 'addRow' }[type] ?? 'enterValue';
}

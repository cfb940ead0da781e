// What a Review lists, as texts.
import { filledRows, flatten, isAnswered } from '../../catalog/fields/collect.js';
import type { FieldState, States } from '../../catalog/fields/field-state.js';
import { wordsFor } from '../../catalog/fields/issues.js';
import { Resolution, type FormGateways } from '../../catalog/fields/resolve.js';
import { isTickGroup } from '../../catalog/fields/types/layout.js';
import { inLanguage } from '../../catalog/wording.js';
import type { Appearance } from '../../elements/base/appearance.js';
import { ENGLISH } from '../../elements/messages/messages.js';
import { own, toText, type Data } from '../../expression/values.js';
import type { Definition } from '../../format/definition.js';
import { sectionsOf } from '../../format/sections.js';
import type { PastTask } from '../../run/replay/past-tasks.js';
import type { TaskAt } from '../../run/trail/environment.js';
import { rowName } from '../form/row-name.js';
import { humanize } from '../humanize.js';
import { valueText } from '../value-text.js';

interface Page {
  readonly look: Appearance;
  readonly locale: string | undefined;
}

export interface Line {
  label: string;
  /** Empty if it was not answered. */
  value: string;
  /** A computed value has nothing to change. */
  fixed?: boolean;
  /** The field, if it is one. */
  state?: FieldState;
}

/** What stands under one heading within a task. */
export interface Group {
  kind: 'group' | 'list' | 'row';
  title: string;
  entries: Entry[];
}

export type Entry = Line | Group;

export interface TaskSummary {
  title: string;
  revisable: string | undefined;
  entries: Entry[];
}

export interface SectionSummary {
  /** Absent for the tasks that are in no section. */
  name: string | undefined;
  tasks: TaskSummary[];
}

const isListed = (state: FieldState | undefined): state is FieldState =>
  Boolean(state && !state.secret && !state.definition.hidden && state.definition.holds !== 'nothing');

const headed = (kind: Group['kind'], title: string, entries: Entry[]): Group[] =>
  entries.length ? [{ kind, title, entries }] : [];

function textOf(state: FieldState, page: Page): string {
  const { field, fault, value, raw, children } = state;
  if (fault?.[0] === 'fileAgain') return page.look.say('attached');
  if (children) {
    const ticked = flatten(children).filter((box) => isListed(box) && isAnswered(box));
    return ticked.map((box) => labelOf(box, page)).join('\n');
  }
  const text = valueText(value ?? raw, state, page);
  const [prefix, suffix] = [field.prefix, field.suffix].map((affix) => inLanguage(affix, page.locale));
  // A web address has its scheme already, and a word stands apart where a sign does not.
  if (!text || (prefix && text.startsWith(prefix))) return text;
  return [prefix?.replace(/\p{L}\.?$/u, '$&\u00A0'), text, suffix?.replace(/^\p{L}/u, '\u00A0$&')].join('');
}

const labelOf = ({ field }: FieldState, { locale }: Page, otherwise = ''): string =>
  inLanguage(field.label, locale) || otherwise || humanize(field.name ?? '');

function rowsOf(state: FieldState, label: string, page: Page): Group[] {
  const say = (key: string, values?: Data): string =>
    wordsFor([key, values], state, page.look.messages, ENGLISH);
  return filledRows(state).flatMap((row, index) =>
    headed('row', rowName({ state, label, say }, index), entriesOf(row.children, page)),
  );
}

/** @param title The task's, which is the question of a field that stands alone with no label. */
function entriesOf(states: States | undefined, page: Page, title = ''): Entry[] {
  const listed = (states ?? []).filter(isListed);
  return listed.flatMap((state): Entry[] => {
    const { field, definition, children, locked } = state;
    if (definition.holds === 'fields' && !isTickGroup(field)) {
      const heading = inLanguage(field.label, page.locale);
      const inner = entriesOf(children, page);
      return heading && heading !== title ? headed('group', heading, inner) : inner;
    }

    const label = labelOf(state, page, states?.length === 1 ? title : '');
    if (definition.holds === 'rows') {
      const rows = rowsOf(state, label, page);
      // Rows that are named after their list, or are all that their task has, say what they are.
      if (rows.length) return field.labels?.row && listed.length > 1 ? headed('list', label, rows) : rows;
    }
    const value = definition.holds === 'rows' ? '' : textOf(state, page);
    return locked && !value ? [] : [{ label, value, fixed: locked, state }];
  });
}

function summarizeTask({ answer, view, revisable }: PastTask, page: Page): TaskSummary {
  const { alias = '', logic, gateways } = view;
  const title = toText(own(gateways, 'title')) || humanize(alias);
  let entries: Entry[];
  if (!answer) entries = [{ label: title, value: page.look.say('skipped') }];
  else if (logic.taskDefinition?.redact && gateways) {
    const { states } = new Resolution(gateways as FormGateways, answer, view.scope().expressions, false);
    entries = entriesOf(states, page, title);
  } else {
    entries = Object.entries(answer).map(([key, value]) => ({
      label: humanize(key),
      value: valueText(value, {}, page),
    }));
  }
  return { title, revisable, entries };
}

/** The tasks that have something to list, by section. */
export function summarize(past: readonly PastTask[], page: Page): SectionSummary[] {
  const known = new Map<Definition, Map<string, string>>();
  /** The sections of an outer usecase win over those of a sub-usecase. */
  function sectionOf({ env: { definition, caller }, alias }: TaskAt): string | undefined {
    if (!known.has(definition)) known.set(definition, sectionsOf(definition, page.locale));
    return (caller && sectionOf(caller)) ?? known.get(definition)?.get(alias);
  }

  const sections = new Map<string | undefined, TaskSummary[]>();
  let name: string | undefined;
  for (const task of past) {
    name = sectionOf(task.view as TaskAt) ?? name;
    const summary = summarizeTask(task, page);
    if (summary.entries.length && !sections.get(name)?.push(summary)) sections.set(name, [summary]);
  }
  return [...sections].map(([name, tasks]) => ({ name, tasks }));
}

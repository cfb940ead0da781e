import { html, nothing } from 'lit';
import type { Appearance } from '../../elements/base/appearance.js';
import { own } from '../../expression/values.js';
import { VIEWS, type ViewPart } from '../form/built-in-views.js';
import type { FieldView } from '../form/control.js';
import type { Entry, Group, Line, SectionSummary, TaskSummary } from './summary.js';

export interface AnswersPage {
  readonly look: Appearance;
  /** The button that leads back to a task, or nothing. @param subject What it changes. */
  changeButton(alias: string, subject: string): unknown;
}

/** Where some entries stand. */
interface Place {
  page: AnswersPage;
  revisable: string | undefined;
  /** That of a heading among them. The task's title is the h2. */
  level: number;
  /** The headings above them, which a button's name needs though the page says them only once. */
  within: string;
}

function headingView(level: number, text: string): unknown {
  if (level === 3) return html`<h3>${text}</h3>`;
  if (level === 4) return html`<h4>${text}</h4>`;
  return level === 5 ? html`<h5>${text}</h5>` : html`<h6>${text}</h6>`;
}

function valueView({ value, state }: Line, { look }: Place['page']): unknown {
  const entry = own(VIEWS, state?.field.type ?? 'text') as FieldView | ViewPart | undefined;
  const view = typeof entry === 'function' ? entry.loaded?.view : entry;
  return (state && view?.renderAnswer?.(state, value)) ?? html`<bdi>${look.mark(value)}</bdi>`;
}

function lineView(line: Line, { page, revisable, within }: Place): unknown {
  const { label, value, fixed } = line;
  const change = revisable === undefined || fixed ? nothing : page.changeButton(revisable, within + label);
  return html`<div>
    <dt>${label}</dt>
    <dd ?data-empty=${!value}>
      ${value ? valueView(line, page) : page.look.mark(page.look.say('notAnswered'))}
    </dd>
    ${change === nothing ? nothing : html`<dd>${change}</dd>`}
  </div>`;
}

function groupView({ kind, title, entries }: Group, place: Place): unknown {
  const within = kind === 'list' ? place.within : `${place.within}${title}: `;
  return html`<div data-kind=${kind}>
    ${headingView(place.level, title)}${entriesView(entries, { ...place, level: place.level + 1, within })}
  </div>`;
}

/** Lines that follow one another share a list. */
function entriesView(entries: readonly Entry[], place: Place): unknown {
  const runs: (Group | Line[])[] = [];
  for (const entry of entries) {
    const last = runs.at(-1);
    if ('entries' in entry) runs.push(entry);
    else if (Array.isArray(last)) last.push(entry);
    else runs.push([entry]);
  }
  return runs.map((run) =>
    Array.isArray(run) ? html`<dl>${run.map((line) => lineView(line, place))}</dl>` : groupView(run, place),
  );
}

/** @param isHeaded Whether its section's name will do for its title. */
function taskView(task: TaskSummary, page: AnswersPage, level: number, isHeaded = false): unknown {
  const { title, revisable, entries } = task;
  const namesItself = entries.length === 1 && own(entries[0], 'label') === title;
  const hasHeading = !isHeaded && !namesItself;
  const place = { page, revisable, level: level + Number(hasHeading), within: '' };
  return html`${hasHeading ? headingView(level, title) : nothing}${entriesView(entries, place)}`;
}

export function answersView(sections: readonly SectionSummary[], page: AnswersPage): unknown {
  const classes = page.look.classes('answers');
  return sections.map(({ name, tasks }) => {
    if (name === undefined)
      return tasks.map((task) => html`<section class=${classes}>${taskView(task, page, 3)}</section>`);
    return html`<section class=${classes} data-kind="section">
      ${headingView(3, name)}
      ${tasks.map((task, index) => taskView(task, page, 4, tasks.length === 1 || (!index && task.title === name)))}
    </section>`;
  });
}

import { h, type View } from './dom.js';
import { graphView } from './graph-view.js';
import type { Inspection } from './inspection.js';
import { momentsOf, type Moment, type Subject } from './moments.js';
import { callsPanel } from './panels/calls.js';
import { dataPanel } from './panels/data.js';
import { routePanel } from './panels/route.js';
import { scenariosPanel } from './panels/scenarios.js';
import { download } from './report.js';
import { badge, button, note } from './show.js';
import { tabsView } from './tabs.js';

/** The way out of a sub-usecase or a report, or into the live run's sub-usecase. */
function wayOut(inspection: Inspection): View {
  const { inside, report, run, showsCaller } = inspection;
  if (inside.length)
    return button('Back to the caller', () => inspection.set({ inside: inside.slice(0, -1) }));
  if (report) return button('Close the report', () => inspection.set({ report: undefined }));
  const label = showsCaller ? 'Show the sub-usecase' : 'Show the caller';
  return run?.state.child && button(label, () => inspection.set({ showsCaller: !showsCaller }));
}

function headerView(inspection: Inspection): View {
  const { subject, report, run } = inspection;
  const onchange = ({ target }: { target: HTMLInputElement }): void => {
    if (target.files?.[0]) void inspection.importRun(target.files[0]);
    // So that the same file can be chosen again, once it is mended.
    target.value = '';
  };
  const save = (): void => {
    const exported = inspection.exportRun();
    if (exported) download(exported);
  };
  const status =
    subject?.position.ending?.outcome ?? (report ? 'unfinished' : run?.state.busy ? 'busy' : 'live');
  return h(
    'div',
    { class: 'header' },
    h(
      'h2',
      {},
      'Inspector',
      subject && h('span', { class: 'note' }, ` ${subject.env.definition.usecase.name}`),
    ),
    subject && badge(report ? `imported, ${status}` : status, report ? '' : 'good'),
    h(
      'div',
      { class: 'actions' },
      wayOut(inspection),
      run?.view && button('Export', save),
      h('label', { class: 'file' }, 'Import', h('input', { type: 'file', accept: '.json', onchange })),
    ),
  );
}

function timeView(inspection: Inspection, moments: Moment[]): View {
  const { at } = inspection;
  const last = moments.length - 1;
  const text = `${at ? `After step ${at} of ${last}` : 'At the start'}: ${moments[at]?.name}`;
  const oninput = ({ target }: { target: HTMLInputElement }): void => inspection.travel(target.valueAsNumber);
  return h(
    'div',
    { class: at < last ? 'time past' : 'time' },
    h('label', { for: 'time' }, 'Time travel'),
    h('input', { id: 'time', type: 'range', min: 0, max: last, value: at, 'aria-valuetext': text, oninput }),
    h('span', { class: 'when' }, text),
    h(
      'button',
      { type: 'button', 'aria-disabled': String(at === last), onclick: () => inspection.travel(last) },
      'Latest',
    ),
  );
}

function subjectView(inspection: Inspection, subject: Subject): View {
  const { at, run, report, attachment } = inspection;
  const moments = momentsOf(subject);
  const panels = {
    Route: () => routePanel(moments, at, subject.saved?.child, inspection),
    Data: () => dataPanel(moments[at] as Moment, !report),
    Calls: () => callsPanel(run && attachment.log?.calls, subject.env.memory),
    Scenarios: () => scenariosPanel(run, report?.saved),
  };
  return [
    timeView(inspection, moments),
    h(
      'div',
      { class: 'body' },
      h(
        'div',
        { class: 'graph', role: 'group', 'aria-label': 'Graph', tabindex: 0 },
        graphView(moments.slice(0, at + 1)),
      ),
      tabsView(panels, inspection.tab, (tab) => inspection.set({ tab })),
    ),
  ];
}

export function inspectorView(inspection: Inspection, id: string): View {
  const { subject, problem, run, attachment } = inspection;
  const error = run?.state.error;
  const absence = attachment.app
    ? 'No run has started.'
    : `Waiting for a <usecases-app>${id && ` with the id "${id}"`}.`;
  return [
    headerView(inspection),
    h('div', { role: 'alert' }, problem && h('p', { class: 'problem' }, problem)),
    error && h('p', { class: 'problem' }, `${error.code}: ${error.message}`),
    subject ? subjectView(inspection, subject) : note(absence),
  ];
}

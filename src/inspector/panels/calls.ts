import type { Memory } from '../../run/trail/memory.js';
import type { TimedCall, Timing } from '../call-log.js';
import { h, type View } from '../dom.js';
import { badge, code, note, show } from '../show.js';

const TONES: Partial<Record<Timing['status'], string>> = { done: 'good', failed: 'bad', skipped: 'quiet' };

function callView({ alias, hook, start: zero, timings, failure }: TimedCall, now: number): View {
  const ends = [...timings.values()].map(({ start, end }) => (start === undefined ? zero : (end ?? now)));
  const total = Math.max(...ends) - zero;
  const percent = (time: number): number => (100 * time) / (total || 1);

  const rows = [...timings].map(([node, { action, status, retries, start, end }]) => {
    const tone = TONES[status] ?? '';
    const took = start === undefined ? undefined : (end ?? now) - start;
    const bar =
      took !== undefined &&
      h('rect', {
        class: tone,
        x: `${percent((start ?? 0) - zero)}%`,
        width: `${Math.max(percent(took), 1)}%`,
        height: '100%',
        rx: 3,
      });
    const time =
      took === undefined ? status === 'done' && 'recorded' : end !== undefined && `${Math.round(took)} ms`;
    return h(
      'tr',
      {},
      h(
        'th',
        { scope: 'row' },
        node || (action ?? 'a function'),
        h('span', { class: 'note' }, node && action && ` ${action}`),
      ),
      h('td', {}, badge(status, tone), retries > 0 && ` ${retries + 1} tries`),
      h('td', { class: 'bar' }, h('svg', { 'aria-hidden': 'true' }, bar)),
      h('td', { class: 'end' }, time),
    );
  });
  return [
    h('h3', {}, `${hook} of ${alias}`, h('span', { class: 'note' }, ` ${Math.round(total)} ms`)),
    h('table', { class: 'timings' }, h('tbody', {}, rows)),
    failure && h('p', { class: 'problem' }, failure),
  ];
}

/** @param timed Absent for a replay, which has only the recorded results. */
export function callsPanel(timed: readonly TimedCall[] | undefined, { calls }: Memory): View {
  const results = [...calls].map(([key, { result, secret }]) =>
    h(
      'tr',
      {},
      h('th', { scope: 'row' }, key.replace(/\/$/, '')),
      h('td', {}, secret ? 'a secret' : result === undefined ? 'not kept' : code(show(result))),
    ),
  );
  if (!timed?.length && !results.length) return note('No calls so far.');
  return [
    timed?.map((call) => callView(call, performance.now())),
    results.length > 0 && [h('h3', {}, 'Recorded results'), h('table', {}, h('tbody', {}, results))],
  ];
}

import { isRecord } from '../../expression/values.js';
import { dataAt, inputsAt } from '../../run/trail/environment.js';
import { h, type View } from '../dom.js';
import type { Moment } from '../moments.js';
import { note, show } from '../show.js';

function section(title: string, values: unknown, sourceOf?: (key: string) => string | undefined): View {
  const entries = isRecord(values) ? Object.entries(values) : [['(whole)', values] as const];
  const rows = entries.map(([key, value]) =>
    h(
      'tr',
      {},
      h('th', { scope: 'row' }, key),
      h('td', {}, h('pre', {}, show(value, 2))),
      h('td', { class: 'note end' }, sourceOf?.(key)),
    ),
  );
  return [h('h3', {}, title), rows.length ? h('table', {}, h('tbody', {}, rows)) : note('None.')];
}

/** What expressions see at a moment. Secrets are in none of these. */
export function dataPanel({ position, env }: Moment, isLive: boolean): View {
  const alias = position.place?.alias;
  const sourceOf = (key: string): string => {
    const step = position.writes.get(key)?.answer.step;
    const update = env.updates.values.get(key)?.number ?? 0;
    if (update > (step?.made ?? 0)) return 'from an update';
    return step ? `from ${step.alias}` : 'starting data';
  };
  return [
    section('Data', dataAt(position, env), sourceOf),
    alias !== undefined && section(`Inputs of ${alias}`, inputsAt(position, env, alias)),
    isLive && section('Context, as it is now', env.context),
  ];
}

import { isList, own, toText } from '../../expression/values.js';
import type { RunOptions } from '../../run/engine/options.js';
import type { Run } from '../../run/engine/run.js';
import type { Snapshot } from '../../run/snapshot/snapshot.js';
import { h, type View } from '../dom.js';
import { badge, code, note, show } from '../show.js';

const MOST_ENTRIES = 200;

const listAt = (value: unknown, key: string): readonly unknown[] => {
  const list = own(value, key);
  return isList(list) ? list : [];
};
const textAt = (value: unknown, key: string): string => toText(own(value, key));

/** A move reads better as an arrow than as JSON. */
function payloadText(event: string, payload: unknown): string {
  if (!/^moved?$/.test(event) || !own(payload, 'kind')) return show(payload);
  return `${textAt(payload, 'kind')}: ${textAt(payload, 'from')} → ${textAt(payload, 'to')}`;
}

/** The log may come from a file, so nothing is taken to have its shape. */
function entryView(entry: unknown): View {
  const [type, event] = [textAt(entry, 'type'), textAt(entry, 'event')];
  const payload = own(entry, 'payload');
  const cause = textAt(own(entry, 'by'), 'scenario');
  const advanced = listAt(entry, 'advanced')
    .map((bid) => textAt(bid, 'scenario'))
    .filter((name) => name !== cause || type === 'held');
  const lines = [
    cause && `Caused by ${cause}`,
    textAt(entry, 'scenario') && `By ${textAt(entry, 'scenario')}`,
    advanced.length > 0 && `${type === 'held' ? 'Held by' : 'Woke'} ${advanced.join(', ')}`,
    ...listAt(entry, 'reasons').map((reason) => {
      const scenario = textAt(reason, 'scenario');
      return (scenario && `Blocked by ${scenario}: `) + textAt(reason, 'message');
    }),
    textAt(own(entry, 'error'), 'message'),
  ];
  const tone = /^(refused|rejected|failed|stopped)$/.test(type) ? 'bad' : type === 'happened' ? 'good' : '';
  return h(
    'li',
    { class: 'step' },
    badge(type, tone),
    h('strong', {}, ` ${event} `),
    payload !== undefined && code(payloadText(event, payload)),
    lines.map((line) => line && h('div', {}, ` ${line}`)),
  );
}

function savedLog({ plugins }: Snapshot): readonly unknown[] | undefined {
  const saved = own(plugins, 'scenarios');
  return saved ? listAt(saved, 'log') : undefined;
}

/** The scheduler's log is whole. A snapshot's leaves out what no longer matters. */
function liveLog(run: Run): readonly unknown[] | undefined {
  const plugin = (run.view?.env.options as RunOptions | undefined)?.plugins?.find(
    ({ name }) => name === 'scenarios',
  );
  const { schedulerOf } = (plugin ?? {}) as {
    schedulerOf?(run: Run): { log: readonly unknown[] } | undefined;
  };
  return schedulerOf?.(run)?.log ?? savedLog(run.snapshot());
}

export function scenariosPanel(run: Run | undefined, saved: Snapshot | undefined): View {
  const log = saved ? savedLog(saved) : run && liveLog(run);
  if (!log) return note('No scenarios steer this run.');
  const blocked = Object.entries(saved ? {} : (run?.state.blocked ?? {}));
  return [
    blocked.map(([move, reason]) => h('p', {}, badge(`${move} is blocked`, 'bad'), ` ${reason}`)),
    log.length > MOST_ENTRIES && note(`The last ${MOST_ENTRIES} of ${log.length} entries.`),
    log.length
      ? h('ol', { class: 'steps' }, log.slice(-MOST_ENTRIES).map(entryView))
      : note('No events so far.'),
  ];
}

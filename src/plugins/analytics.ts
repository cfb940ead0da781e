import { isList, own } from '../expression/values.js';
import type { InstalledPlugin, SyncPlugin } from '../run/engine/plugins.js';
import type { Run } from '../run/engine/run.js';
import type { AnalyticsOptions, AnalyticsProperties } from './analytics-events.js';
import { Tracker, type Send } from './tracker.js';

/** The window, where there is one. */
type Page = Partial<
  Record<'addEventListener' | 'removeEventListener', (type: string, listener: () => void) => void>
>;

interface Saved {
  journeyId: string;
  startedAt: number;
}

function savedOrNew(saved: unknown, now: number): Saved {
  const [journeyId, startedAt] = [own(saved, 'journeyId'), own(saved, 'startedAt')];
  if (typeof journeyId === 'string' && typeof startedAt === 'number') return { journeyId, startedAt };
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return {
    journeyId: Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(''),
    startedAt: now,
  };
}

/** Tells of a page that is closed, and of one that the back/forward cache brings back. Gives the undo. */
function watchPage(run: Run, tracker: Tracker): () => void {
  const page = globalThis as Page;
  const listeners = Object.entries({
    // A Redirect leaves the page as a part of the journey.
    pagehide: () => run.task?.state.type === 'Redirect' || tracker.abandon('closed'),
    pageshow: () => tracker.arrive(true),
  });
  for (const [type, listener] of listeners) page.addEventListener?.(type, listener);
  return () => listeners.forEach(([type, listener]) => page.removeEventListener?.(type, listener));
}

/** Tells `track` what users do in a run, and how long it takes them. It sends only the answers that are listed. */
export function analyticsPlugin(options: AnalyticsOptions): SyncPlugin {
  const { answers = [], now: clock = Date.now } = { ...options };
  if (typeof options?.track !== 'function')
    throw new TypeError('analyticsPlugin needs { track }: a function (name, properties).');
  if (!isList(answers)) throw new TypeError('"answers" must list the keys to send, such as ["plan"].');
  const now = (): number => Number(clock());
  const latest = new WeakMap<Run, Tracker>();

  function install(run: Run, saved: unknown): InstalledPlugin {
    const kept = savedOrNew(saved, now());
    const { usecaseId, version, trail } = run.snapshot();
    const send: Send = (name, more) => {
      const all = { usecaseId, version, journeyId: kept.journeyId, runMs: now() - kept.startedAt, ...more };
      const properties = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
      // The sink's failure is not the run's, and must not cost the events that follow.
      new Promise((resolve) =>
        resolve(options.track(name, properties as unknown as AnalyticsProperties)),
      ).catch((thrown: unknown) => console.warn(`usecases-elements: tracking ${name} failed.`, thrown));
    };

    const tracker = new Tracker(run, send, now, answers);
    const undos = [
      run.on('*', (event) => tracker.hear(event)),
      run.subscribe(() => tracker.look()),
      watchPage(run, tracker),
    ];
    latest.set(run, tracker);
    // No `start` follows if the user returns to a run that they had left, or the plugin comes late.
    void Promise.resolve().then(
      () => undos.length && tracker.arrive(saved !== undefined || trail.length > 0),
    );

    return {
      save: () => kept,
      cleanup() {
        for (const undo of undos.splice(0)) undo();
        // A run that catches up with another tab installs its plugins again at once, and has not been left.
        void Promise.resolve().then(() => latest.get(run) === tracker && tracker.abandon('left'));
      },
    };
  }
  return { name: 'analytics', install };
}

import type { RunControl } from '../../run/engine/control.js';
import type { Entries } from './entries.js';
import type { HistoryHost } from './host.js';
import { markText, parameterOf } from './mark.js';
import { seenAliases, stepsAhead } from './trail-steps.js';

/** How the user came to a URL: by a link or by hand, by a reload, from another page's Back or Forward, or from this one's. */
export type Arrival = 'link' | 'reload' | 'return' | 1 | -1;

type Wait = (control: RunControl) => Promise<boolean>;

/** The parameters that an app has followed since the page loaded. */
const followed = new Set<string>();

export function firstArrival(name: string): Arrival {
  if (followed.has(name)) return 'return';
  followed.add(name);
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (!load || parameterOf(name, load.name) !== parameterOf(name)) return 'link';
  return load.type === 'reload' ? 'reload' : load.type === 'back_forward' ? 'return' : 'link';
}

/**
 * @param wait Waits for a call, and tells whether the run is still on screen.
 * @returns False if the steps in between are sealed.
 */
async function moveTo(control: RunControl, wanted: number, wait: Wait): Promise<boolean> {
  const { run } = control;
  const depth = (): number => seenAliases(control).length - 1;
  const ahead = stepsAhead(control);
  const direction = Math.sign(wanted - depth());
  while (direction && Math.sign(wanted - depth()) === direction) {
    if (run.state.busy) {
      if (!(await wait(control))) break;
    } else if (direction < 0 && !run.state.canGoPrevious) return false;
    else if (!(await (direction < 0 ? run.previous() : ahead.forward()))?.ok) break;
  }
  return true;
}

/** @returns What is wrong with the link, if anything. */
async function followLink(
  control: RunControl,
  text: string,
  usecaseId: string,
  depth: number,
  wait: Wait,
): Promise<string | undefined> {
  const aliases = seenAliases(control);
  if (depth < aliases.length && markText(usecaseId, aliases, depth) !== text)
    return "is not on this run's trail";
  if (!(await moveTo(control, depth, wait))) return 'is a step that can no longer be changed';
  return depth < seenAliases(control).length ? undefined : 'is further than this run has come';
}

/**
 * Brings the app to the URL, as far as the run's trail allows.
 * @returns False if the URL is a step that is sealed, or of a run that has ended.
 */
export async function follow(
  host: HistoryHost,
  { mark, text }: Entries,
  arrival: Arrival,
  wait: Wait,
): Promise<boolean> {
  const { fixed, name, usecaseId: before } = host.view();
  const traversed = typeof arrival === 'number';
  if (traversed && mark && mark.usecaseId !== before && host.hasEnded(mark.usecaseId)) return false;
  await host.show(fixed || (!mark && !traversed) ? before : mark?.usecaseId);
  if (!mark) return true;

  const { control, usecaseId } = host.view();
  // An ended run has led straight back to the picker.
  if (usecaseId === undefined) return false;
  let fault: string | undefined;
  if (mark.usecaseId !== usecaseId) fault = `does not name a position in "${usecaseId}"`;
  // After a reload the store knows better than the URL: another tab may have gone on.
  else if (!control?.run.view || mark.depth === undefined || arrival === 'reload') return true;
  else if (arrival !== 'link') return moveTo(control, mark.depth, wait);
  else fault = await followLink(control, text as string, usecaseId, mark.depth, wait);

  if (fault) host.report({ code: 'bad-position', message: `The URL's "${name}=${text}" ${fault}.` });
  return true;
}

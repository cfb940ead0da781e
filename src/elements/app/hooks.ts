import { messageOf } from '../../expression/values.js';
import type { Usecase } from '../../format/usecase.js';
import type { RunState } from '../../run/engine/state.js';
import { fire } from './app-events.js';

// A hook gives whatever Lit renders: a template, a DOM node or a text. `undefined` means the default view.

export type RenderCard = (
  usecase: Usecase,
  card: { start: () => void; restart: () => void; inProgress: boolean; defaultView: unknown },
) => unknown;

export type RenderSearch = (box: {
  query: string;
  search: (query: string) => void;
  defaultView: unknown;
}) => unknown;

/** `defaultView` is the `<usecase-task>` element, the same one for the whole run. */
export type RenderTask = (state: RunState, defaultView: HTMLElement) => unknown;

const failedHooks = new WeakMap<EventTarget, Set<string>>();

/** Calls one of the host's render hooks. If it fails, the default view shows, and the host is told once. */
export function callHook(app: EventTarget, name: string, render: () => unknown): unknown {
  try {
    return render();
  } catch (cause) {
    const failed = failedHooks.get(app) ?? new Set();
    if (failed.has(name)) return undefined;
    failedHooks.set(app, failed.add(name));
    const message = `${name} failed: ${messageOf(cause)}`;
    queueMicrotask(() =>
      fire(app, 'usecase-error', { code: 'hook-failed', phase: 'listener', message, cause }),
    );
  }
}

import type { RunEvent, RunPhase } from '../../run/engine/events.js';
import type { Move } from '../../run/engine/guards.js';
import type { RunError } from '../../run/trail/refusal.js';
import type { RunResult } from '../../run/trail/position.js';

interface Details {
  'usecase-start': { usecaseId: string; alias: string | undefined; resumed: boolean };
  'usecase-before-move': Move & { usecaseId: string };
  'usecase-move': Move & { usecaseId: string; within?: readonly string[] };
  'usecase-end': RunResult & { usecaseId: string };
  'usecase-error': RunError & { phase: RunPhase | 'load' | 'history'; usecaseId?: string; alias?: string };
}

/** The events of `<usecases-app>`, by name. */
export type UsecaseEventMap = { [Type in keyof Details]: CustomEvent<Details[Type]> };

/** @returns False if a listener cancelled the event. */
export function fire<Type extends keyof Details>(
  app: EventTarget,
  type: Type,
  detail: Details[Type],
): boolean {
  const cancelable = type === 'usecase-before-move';
  return app.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true, cancelable }));
}

/** Tells the page of a run's event, if it is one of the app's. */
export function relay(app: EventTarget, usecaseId: string, event: RunEvent): void {
  if (event.type === 'start') {
    fire(app, 'usecase-start', { usecaseId, alias: event.alias, resumed: event.resumed });
  } else if (event.type === 'move') {
    const { kind, from, to, output, within } = event;
    fire(app, 'usecase-move', { usecaseId, kind, from, to, output, within });
  } else if (event.type === 'end') {
    fire(app, 'usecase-end', { usecaseId, ...event.result });
  } else if (event.type === 'error') {
    const { code, phase, message, cause, alias } = event;
    fire(app, 'usecase-error', { usecaseId, code, phase, message, cause, alias });
  }
}

declare global {
  // They bubble, so they can be heard on any element, the document or the window.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges into the DOM's interface
  interface GlobalEventHandlersEventMap extends UsecaseEventMap {}
}

import { lazily, type Part } from '../format/lazily.js';

const soonNeeded: Part<unknown>[] = [];

/** A part that most first screens can do without, and that is fetched at the user's first sign of life. */
export function soon<Module>(load: () => Promise<Module>): Part<Module> {
  const part = lazily(load);
  soonNeeded.push(part);
  return part;
}

export const loadAnswering = soon(() => import('./answering.js'));

export function prefetchParts(): void {
  void Promise.allSettled(soonNeeded.map((part) => part()));
}

/** For a page that has only just begun to listen. A touch, a key or a pointer that moves is a sign of life. */
export function prefetchOnFirstSign(): void {
  for (const type of ['pointermove', 'pointerdown', 'keydown'])
    globalThis.addEventListener?.(type, prefetchParts, { once: true, capture: true, passive: true });
}

import { Contents } from '../../format/contents.js';
import { lazily, type LazyModule } from '../../format/lazily.js';
import { missingParts } from '../../format/lazy-parts.js';
import type { TaskLogic } from '../../format/task-logic.js';
import { within } from '../../format/unavailable.js';
import type { TaskHandle } from '../../run/engine/run.js';

type Logic = TaskLogic<unknown, unknown>;

// How long to wait before the user is told. The task still appears if it comes later.
const DEFINE_PATIENCE_MS = 3_000;

const loaders = new WeakMap<Logic, () => Promise<unknown>>();

export const elementOf = ({ tag }: Logic): CustomElementConstructor | undefined =>
  customElements.get(tag ?? '');

export function fetchTask(logic: Logic): Promise<unknown> {
  if (!logic.load || elementOf(logic)) return Promise.resolve();
  const loader = loaders.get(logic) ?? lazily(async () => logic.load?.());
  loaders.set(logic, loader);
  return loader();
}

/** The lazy parts that a task's view reads, and that have yet to come. */
export function missingViews({ view: { instance } }: TaskHandle): LazyModule<unknown>[] {
  // A sub-usecase's tasks wait for their own.
  const contents = new Contents({ type: instance?.type, slots: { ...instance?.slots, usecase: undefined } });
  // A run that another copy of the library has started has loaded only that copy's parts.
  return [...missingParts(contents, 'start'), ...missingParts(contents, 'view')];
}

/** Resolves once a task's element is defined. */
export async function loadTask(logic: Logic): Promise<void> {
  const { tag } = logic;
  if (!tag) throw new TypeError('its logic has no "tag".');
  await fetchTask(logic);
  if (!elementOf(logic) && document.readyState !== 'complete') {
    const pageLoaded = new Promise((resolve) => addEventListener('load', resolve, { once: true }));
    await Promise.race([pageLoaded, customElements.whenDefined(tag)]);
  }
  const missing = `<${tag}> is not defined. Define it, or give the task a "load".`;
  await within(DEFINE_PATIENCE_MS, customElements.whenDefined(tag), missing);
}

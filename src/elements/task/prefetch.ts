import { own } from '../../expression/values.js';
import { Contents } from '../../format/contents.js';
import { missingParts } from '../../format/lazy-parts.js';
import type { RunOptions } from '../../run/engine/options.js';
import { fetchTask } from './load-task.js';

async function fetchAll(
  usecase: unknown,
  { usecases, tasks, fields = {}, actions }: RunOptions,
): Promise<void> {
  const contents = new Contents(usecase, usecases);
  const isNamed = (type: string): boolean => contents.mayHoldAnything || contents.hasType(type);
  const types = Object.keys(tasks ?? {}).filter(isNamed);
  const names = contents.mayHoldAnything ? Object.keys(actions ?? {}) : new Set(contents.valuesOf('action'));
  await Promise.all([
    ...missingParts(contents).map((part) => part()),
    ...types.map(async (type) => fetchTask(own(tasks, type) ?? {})),
    ...Object.entries(fields).map(
      async ([type, logic]) =>
        (type === 'text' || contents.fills('fields') || isNamed(type)) && fetchTask(logic),
    ),
    ...[...names].map(async (name) => own(actions, String(name))?.load?.()),
  ]);
}

/**
 * Asks at once for all the code that a usecase may need on a page: lazy parts, the elements of tasks and fields, and actions. What
 * fails here is fetched again when it is needed, and only then does the user hear of a failure.
 */
export function prefetch(usecase: unknown, options: RunOptions): void {
  fetchAll(usecase, options).catch(() => undefined);
}

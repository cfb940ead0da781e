import type { Path } from '../expression/fill.js';
import { isList, isRecord, mapValues, own, put, type Data } from '../expression/values.js';
import type { Usecase } from './usecase.js';

/** A copy of an object without its `null` keys, which many backends send for what is absent. */
export function withoutNulls<T>(value: T): T {
  if (!isRecord(value)) return value;
  const kept: Data = {};
  for (const key of Object.keys(value)) if (value[key] != null) put(kept, key, value[key]);
  return kept as T;
}

/** A copy of a value without the keys at some paths. What holds none of them is shared. */
export function withoutPaths(root: unknown, paths: readonly Path[]): unknown {
  const copies = new Set<unknown>();
  const writable = (value: unknown): Data => {
    const copy = copies.has(value) ? value : isList(value) ? [...value] : { ...(value as Data) };
    copies.add(copy);
    return copy as Data;
  };
  const result = writable(root);
  for (const path of paths) {
    let owner: Data | undefined = result;
    for (const key of path.slice(0, -1).map(String)) {
      const child: Data | undefined = own(owner, key) == null ? undefined : writable(own(owner, key));
      if (owner && child) put(owner, key, child);
      owner = child;
    }
    delete owner?.[path.at(-1) as string];
  }
  return result;
}

function normalizeCall<T>(given: T): T {
  const call = withoutNulls(given);
  if (isRecord(call) && call.retry) (call as Data).retry = withoutNulls(call.retry);
  return call;
}

/** Gives a usecase the form that its type promises. Slots and data are not ours to touch. */
export function normalizeUsecase(document: Usecase): Usecase {
  const usecase = withoutNulls(document);
  usecase.id = String(usecase.id);
  if (usecase.version !== undefined) usecase.version = String(usecase.version);
  usecase.taskInstances = mapValues(usecase.taskInstances, (given) => {
    const instance = withoutNulls(given);
    if (!isRecord(given)) return instance;
    if (instance.onEnter) instance.onEnter = normalizeCall(instance.onEnter);
    if (instance.onSubmit) instance.onSubmit = normalizeCall(instance.onSubmit);
    return instance;
  });
  if (usecase.workflows) {
    usecase.workflows = mapValues(usecase.workflows, (workflow) =>
      isRecord(workflow?.nodes)
        ? { ...withoutNulls(workflow), nodes: mapValues(workflow.nodes, normalizeCall) }
        : workflow,
    );
  }
  return usecase;
}

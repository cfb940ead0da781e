import type { Contents } from './contents.js';
import { lazily, type LazyModule } from './lazily.js';
import { Unavailable } from './unavailable.js';

/**
 * Who waits for a part. Whichever it is, the part is asked for as the usecase opens.
 * - `start`: the run, before it checks the usecase. For what checks and expressions read at once.
 * - `view`: the page, before it shows a task whose own slots need the part. For what a view reads at once.
 * - `use`: only the code that calls the part.
 */
export type NeededAt = 'start' | 'view' | 'use';

interface Need {
  at: NeededAt;
  when(contents: Contents): boolean;
}

/** Code that only some usecases need. */
export interface LazyPart<Module> extends LazyModule<Module> {
  /** @throws Unavailable if it has not been loaded. */
  get(): Module;
}

const needs = new Map<LazyModule<unknown>, Need>();

/**
 * Declares a part, and which usecases need it. Call it at the top of a module of the first download: a part that
 * another part declares would be a second round trip.
 */
export function lazyPart<Module>({ load, ...need }: Need & { load(): Promise<Module> }): LazyPart<Module> {
  const part = lazily(load);
  needs.set(part, need);
  const get = (): Module => {
    if (part.loaded) return part.loaded;
    // A host's own code may ask for what no usecase mentions. Trying again then works.
    part().catch(() => undefined);
    throw new Unavailable('a part of the library has not been loaded yet.');
  };
  return Object.assign(part, { get });
}

/** Fills a part from a static import, for code that cannot wait. */
export function provide<Module>(part: LazyModule<Module>, module: NoInfer<Module>): void {
  part.loaded ??= module;
}

/** The parts that are needed and not yet loaded, of one kind or of all. */
export function missingParts(contents: Contents, at?: NeededAt): LazyModule<unknown>[] {
  const { mayHoldAnything } = contents;
  return [...needs]
    .filter(
      ([part, need]) => !part.loaded && (!at || need.at === at) && (mayHoldAnything || need.when(contents)),
    )
    .map(([part]) => part);
}

/**
 * Asks for all that a usecase needs, side by side, and resolves once it can start. Any other part that fails is
 * asked for again by whoever waits for it.
 * @throws Unavailable
 */
export async function loadParts(contents: Contents): Promise<void> {
  const awaited = missingParts(contents, 'start').map((part) => part());
  void Promise.allSettled(missingParts(contents).map((part) => part()));
  await Promise.all(awaited);
}

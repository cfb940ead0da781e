import { messageOf } from '../expression/values.js';
import { importUrl } from './import-url.js';
import { Unavailable, within } from './unavailable.js';

const PATIENCE_MS = 15_000;

/** How Chromium and Firefox name the module that they could not fetch. */
const FAILED_IMPORT = /^(?:Failed to fetch|error loading) dynamically imported module: (\S+)$/;

let attempts = 0;

/** The addresses of the modules that have failed to load, and the tries under a new URL that have not. */
const failed = new Set<string>();
const retries = new Map<string, Promise<unknown>>();

function retry(address: string): Promise<unknown> {
  const url = `${address}${address.includes('?') ? '&' : '?'}retry=${++attempts}`;
  const module = importUrl(url);
  retries.set(address, module);
  module.catch(() => retries.delete(address));
  return module;
}

/**
 * Calls a function that imports a module. A browser may remember a failed import for the life of the
 * page, so from its second failure on the module is asked for under a new URL.
 */
async function importing<Module>(load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (thrown) {
    const address = thrown instanceof TypeError && FAILED_IMPORT.exec(messageOf(thrown))?.[1];
    if (address && failed.has(address)) return (retries.get(address) ?? retry(address)) as Promise<Module>;
    if (address) failed.add(address);
    throw thrown;
  }
}

/** Code that is loaded when it is first asked for. */
export interface LazyModule<Module> {
  /** @throws Unavailable */
  (): Promise<Module>;
  loaded?: Module;
}

/** Loads once, however often it is called; after a failure, the next call tries again. */
export function lazily<Module>(load: () => Promise<Module>): LazyModule<Module> {
  let loading: Promise<Module> | undefined;
  async function attempt(): Promise<Module> {
    try {
      lazy.loaded = await within(PATIENCE_MS, importing(load), 'it is taking too long.');
      return lazy.loaded as Module;
    } catch (cause) {
      loading = undefined;
      throw new Unavailable(messageOf(cause), { cause });
    }
  }
  const lazy: LazyModule<Module> = () =>
    lazy.loaded ? Promise.resolve(lazy.loaded) : (loading ??= attempt());
  return lazy;
}

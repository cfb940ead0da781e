import { messageOf } from '../expression/values.js';
import { Unavailable, within } from './unavailable.js';

const PATIENCE_MS = 15_000;

/** How Chromium and Firefox name the module that they could not fetch. */
const FAILED_IMPORT = /^(?:Failed to fetch|error loading) dynamically imported module: (\S+)$/;

let attempts = 0;

/** By the address of each module that has failed to load: the try under a new URL, unless that has failed too. */
const retries = new Map<string, Promise<unknown> | undefined>();

/**
 * Calls a function that imports a module. A browser may remember a failed import for the life of the
 * page, so from its second failure on the module is asked for under a new URL.
 */
async function importing<Module>(load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (thrown) {
    const address = thrown instanceof TypeError && FAILED_IMPORT.exec(messageOf(thrown))?.[1];
    if (!address) throw thrown;
    const url = `${address}${address.includes('?') ? '&' : '?'}retry=${++attempts}`;
    const retry = retries.has(address)
      ? (retries.get(address) ?? import(/* @vite-ignore */ /* webpackIgnore: true */ url))
      : undefined;
    retries.set(address, retry);
    if (!retry) throw thrown;
    retry.catch(() => retries.set(address, undefined));
    return retry as Promise<Module>;
  }
}

/** Code that is loaded when it is first asked for. */
export interface Part<Module> {
  /** @throws Unavailable */
  (): Promise<Module>;
  loaded?: Module;
}

/** Loads once, however often it is called; after a failure, the next call tries again. */
export function lazily<Module>(load: () => Promise<Module>): Part<Module> {
  let loading: Promise<Module> | undefined;
  async function attempt(): Promise<Module> {
    try {
      part.loaded = await within(PATIENCE_MS, importing(load), 'it is taking too long.');
      return part.loaded as Module;
    } catch (cause) {
      loading = undefined;
      throw new Unavailable(messageOf(cause), { cause });
    }
  }
  const part: Part<Module> = () => (loading ??= attempt());
  return part;
}

import { own, put, type Data } from '../../expression/values.js';
import type { Emitter } from './events.js';
import { frozenCopy } from '../trail/freeze.js';
import type { Run } from './run.js';

export interface InstalledPlugin {
  /** Called when the run ends, is reset or is disposed of. */
  cleanup?(): void;
  /** Gives JSON to keep in the snapshot. It comes back as `saved`. */
  save?(): unknown;
}

/** A function alone is the clean-up. */
type Installation = InstalledPlugin | (() => unknown) | void;

export interface Plugin {
  name: string;
  /** The names of plugins to install before it. */
  requires?: readonly string[];
  /** It may be async, but neither the run nor the other plugins wait for it. */
  install(run: Run, saved: unknown): Installation | PromiseLike<Installation>;
}

/** One of the library's own, which a host's plugin can wrap with no wait. */
export interface SyncPlugin extends Plugin {
  install(run: Run, saved: unknown): InstalledPlugin | void;
}

const asInstalled = (given: Installation): InstalledPlugin =>
  typeof given === 'function' ? { cleanup: given } : (given ?? {});

/** The plugins of one run, and what they have saved. */
export class Plugins {
  readonly #installed = new Map<string, InstalledPlugin>();
  /** It outlives a plugin, and holds the state of those that this page lacks. */
  saved: Data = {};

  constructor(private readonly events: Emitter) {}

  /** Installs those that are not installed yet, each after the ones it requires. */
  install(plugins: readonly Plugin[], run: Run): void {
    const tried = new Set<Plugin>();
    const install = (plugin: Plugin | undefined): void => {
      if (!plugin || tried.has(plugin)) return;
      tried.add(plugin);
      // Two sets of rules, or two analytics sinks, share a name and must both work.
      const twin = plugins.filter(({ name }) => name === plugin.name).indexOf(plugin);
      const key = twin ? `${plugin.name}#${twin + 1}` : plugin.name;
      if (this.#installed.has(key)) return;
      this.#protect(key, () => {
        for (const required of plugin.requires ?? []) {
          install(plugins.find(({ name }) => name === required));
          if (!this.#installed.has(required))
            throw new Error(`it requires "${required}", which is not installed.`);
        }
        return this.#keep(key, plugin.install(run, own(this.saved, key)));
      });
    };
    plugins.forEach(install);
  }

  #keep(key: string, given: ReturnType<Plugin['install']>): Promise<unknown> | undefined {
    const installed = asInstalled(given as Installation);
    this.#installed.set(key, installed);
    if (!('then' in Object(given))) return;
    // The run may have ended, or been reset, while the plugin was being installed.
    return Promise.resolve(given).then((late) =>
      this.#installed.get(key) === installed ? this.#keep(key, late) : asInstalled(late).cleanup?.(),
    );
  }

  save(): Data {
    for (const [name, plugin] of this.#installed) {
      if (plugin.save) this.#protect(name, () => put(this.saved, name, frozenCopy(plugin.save?.())));
    }
    return this.saved;
  }

  uninstall(): void {
    this.save();
    const installed = [...this.#installed].reverse();
    this.#installed.clear();
    for (const [name, plugin] of installed) this.#protect(name, () => plugin.cleanup?.());
  }

  #protect(name: string, call: () => unknown): void {
    this.events.protect('plugin', `The plugin "${name}"`, call);
  }
}

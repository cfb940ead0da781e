import type { Data } from '../../expression/values.js';
import type { Journey } from '../replay/start.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Journal } from '../trail/memory.js';
import type { TrailRecord } from '../trail/position.js';
import type { RunEvent } from './events.js';
import type { RunOptions } from './options.js';
import type { Plugin } from './plugins.js';
import type { Run } from './run.js';
import type { Notice } from './state.js';
import type { Saver, StoreFault } from './store.js';

/** All that storing, the browser's history and the elements may do with a run, beyond what a host can. */
export interface RunControl {
  readonly run: Run;
  readonly options: RunOptions;
  readonly saver: Saver | undefined;
  readonly disposed: boolean;
  /** Whether it does nothing until its store has been read, or the user has chosen to go on without. */
  readonly waitsForStore: boolean;
  /** By `draftKey`, the answers that `next` has accepted, and that no store is known to hold. */
  readonly unsavedAnswers: Map<string, Data>;

  /** The trail with its sub-usecases, secrets and files, once the run has started. */
  record(): TrailRecord | undefined;
  emit(event: RunEvent): void;
  /** Where a snapshot would put the run. It changes nothing. */
  replay(saved: Snapshot, journal?: Journal): Promise<Journey>;
  /** Puts a replayed snapshot in place of the current run. */
  open(journey: Journey, saved: Snapshot, notice?: Notice): unknown;
  /** Replaces drafts, by `draftKey`. */
  offer(drafts: Iterable<readonly [string, Data]>): void;
  setStoreFault(fault: StoreFault | undefined): void;
  goOnWithoutStore(): void;
  /** Installs these plugins, or else the host's, unless they are installed. */
  installPlugins(plugins?: readonly Plugin[]): void;
  uninstallPlugins(): void;
}

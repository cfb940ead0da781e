import type { Data } from '../../expression/values.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { UsecaseOptions } from '../trail/options.js';
import type { Plugin } from './plugins.js';
import type { Store } from './store.js';

export interface RunOptions extends UsecaseOptions {
  /** Starting data, over the usecase's own. */
  data?: Data;
  /** The host's facts, such as the user and their permissions. Never stored. */
  context?: Data;
  plugins?: readonly Plugin[];
  /** Where the run is kept. What it holds wins over `snapshot`. */
  store?: Store;
  /** By default the usecase's id. */
  storeKey?: string;
  /** Whether an ended run is taken out of the store. */
  clearOnComplete?: boolean;
  /** A run to resume. */
  snapshot?: Snapshot | null;
  /** @internal Whether a stored run gives way to a new one. */
  discards?(stored: Snapshot): boolean;
  /** @internal A synchronous store of the tab's, for a run that leaves the page with no store, or with a save under way. */
  spareStore?: Store;
  /** @internal Whether the run does nothing by itself while its store is unread. */
  waitsForStore?: boolean;
}

import type { Functions } from '../../expression/scope.js';
import type { Data } from '../../expression/values.js';
import type { Actions, RetryPolicy } from '../../format/call.js';
import type { Fields } from '../../format/field-logic.js';
import type { Tasks } from '../../format/task-logic.js';
import type { Usecase } from '../../format/usecase.js';
import type { Plugin } from './plugins.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Store } from './store.js';
import type { Validator } from '../trail/validators.js';
import type { Claims } from '../verify/claims.js';

export interface RunOptions {
  /** Task logic by type. Without it, types and answers are not checked. */
  tasks?: Tasks;
  /** The host's types of field, by name. */
  fields?: Fields;
  /** Starting data, over the usecase's own. */
  data?: Data;
  /** The host's facts, such as the user and their permissions. Never stored. */
  context?: Data;
  /** The siblings that a Usecase task may name by id. */
  usecases?: readonly Usecase[];
  actions?: Actions;
  /** For every call, under its own `retry`. */
  retry?: RetryPolicy;
  functions?: Functions;
  /** By field name. */
  validators?: Readonly<Record<string, Validator>>;
  plugins?: readonly Plugin[];
  /** Where the run is kept. What it holds wins over `snapshot`. */
  store?: Store;
  /** By default the usecase's id. */
  storeKey?: string;
  /** Whether an ended run is taken out of the store. */
  clearOnComplete?: boolean;
  /** A run to resume. */
  snapshot?: Snapshot | null;
  /** The clock. */
  now?: () => number | Date;
  /** A language tag, for formatting numbers and dates and for choosing among texts. */
  locale?: string;
  /** Replaces the wording of the built-in tasks' checks. */
  messages?: Readonly<Record<string, string | undefined>>;
  /** @internal In a sub-usecase: the calls that lead to it, and how many usecases deep it is. */
  within?: string;
  /** @internal The same without the visits, and by the first alias that each caller had. */
  lineage?: string;
  /** @internal */
  depth?: number;
  /** @internal Whether a stored run gives way to a new one. */
  discards?(stored: Snapshot): boolean;
  /** @internal A synchronous store of the tab's, for a run that leaves the page with no store, or with a save under way. */
  spareStore?: Store;
  /** @internal Given where the run is only being checked, on a server that has no actions, secrets or files. */
  verifying?: Pick<Claims, 'watch' | 'claim'>;
}

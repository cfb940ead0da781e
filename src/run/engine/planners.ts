import { planEntry } from './entry.js';
import { knownSecrets } from '../trail/held-secrets.js';
import { leave, planGoTo, planNext, planPrevious, planSkip } from './moves.js';
import { canGoBack } from '../trail/back.js';

/** All that plans a move, or reads what moves have left. A run is given it, since its first task can show without it. */
export const PLANNERS = {
  planEntry,
  planNext,
  planGoTo,
  planSkip,
  planPrevious,
  leave,
  canGoBack,
  knownSecrets,
};

export type Planners = typeof PLANNERS & {
  /** Where these only stand in for code that has yet to come: resolves once it has. */
  load?(): Promise<unknown>;
};

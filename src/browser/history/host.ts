import type { RunControl } from '../../run/engine/control.js';
import type { RunError } from '../../run/trail/refusal.js';
import type { Router } from './url.js';

export interface AppView {
  /** The name of the query parameter. */
  name: string;
  router: Router | undefined;
  /** The usecase on screen; none for the picker. */
  usecaseId: string | undefined;
  /** Whether that is the only one that the app may show. */
  fixed: boolean;
  control: RunControl | undefined;
}

/** An app, as the browser's history needs it. */
export interface HistoryHost {
  view(): AppView;
  /** Shows a usecase where its run stands, or the picker. */
  show(usecaseId: string | undefined): Promise<unknown>;
  /** Whether the last run of a usecase on this page has ended. */
  hasEnded(usecaseId: string): boolean;
  report(error: RunError): void;
}

import type { ReactiveController } from 'lit';
import { keysWhere } from '../../expression/values.js';
import { isFile } from '../../run/trail/files.js';
import type { AppController } from './app-controller.js';
import type { Session } from './session.js';

/** Saves what can be saved, and tells whether closing the page would still lose an answer. */
function wouldLoseAnswers(session: Session): boolean {
  const { task, state } = session.run;
  // A Redirect has seen to the run, and leaving is its job.
  if (!session.unfinished || session.untouched || task?.state.type === 'Redirect') return false;
  session.saveNow();
  // No store keeps a file.
  return !session.isSaved || keysWhere([state.data, task?.state.draft], isFile).length > 0;
}

/** For the attribute `confirm-leave`: has the browser ask before the page is left with answers that are not saved. */
export class Controller implements ReactiveController {
  #listening: AbortController | undefined;

  constructor(private readonly owner: AppController) {}

  /** The paused ones too: they are only in memory. */
  get #sessions(): Session[] {
    const { current, paused } = this.owner.sessions;
    return [...(current ? [current] : []), ...paused.values()];
  }

  hostUpdated(): void {
    const { app } = this.owner;
    // Only while there is a run, since a listener keeps a page out of Firefox's back/forward cache.
    if (!app.confirmLeave || !app.isConnected || !this.#sessions.some(({ unfinished }) => unfinished))
      return this.hostDisconnected();
    if (this.#listening) return;
    const { signal } = (this.#listening = new AbortController());
    const warn = (event: Event): unknown => this.#sessions.some(wouldLoseAnswers) && event.preventDefault();
    app.ownerDocument.defaultView?.addEventListener('beforeunload', warn, { signal });
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#listening = undefined;
  }
}

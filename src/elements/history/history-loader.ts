import type { RunHistory } from '../../browser/history/history.js';
import { messageOf } from '../../expression/values.js';
import { lazily } from '../../format/lazily.js';
import type { AppController } from '../app/app-controller.js';
import { fire } from '../app/app-events.js';

const loadHistory = lazily(() => import('./app-history.js'));

/** Loads what follows the browser's history, while an app has that attribute and is on the page. */
export class HistoryLoader {
  /** Whether the URL has yet to be followed. Nothing shows meanwhile, or the wrong task would flash by. */
  pending = false;
  history: RunHistory | undefined;
  #connection: AbortController | undefined;

  constructor(private readonly controller: AppController) {}

  update(wanted: boolean): void {
    if (wanted && !this.#connection) void this.#connect((this.#connection = new AbortController()).signal);
    if (wanted) return this.history?.update();
    this.#connection?.abort();
    this.#connection = this.history = undefined;
  }

  /** @param late Whether the user may have gone on since the URL was written. */
  async #connect(signal: AbortSignal, late?: boolean): Promise<void> {
    const { controller } = this;
    this.pending = !late && !controller.session?.view.hasUpdated;
    try {
      const { followHistory } = await loadHistory();
      if (!signal.aborted) await (this.history = followHistory(controller, signal, late)).ready;
    } catch (cause) {
      addEventListener('online', () => void this.#connect(signal, true), { signal, once: true });
      fire(controller.app, 'usecase-error', {
        code: 'history-failed',
        phase: 'history',
        message: messageOf(cause),
        cause,
      });
    }
    this.pending = false;
    controller.app.requestUpdate();
  }
}

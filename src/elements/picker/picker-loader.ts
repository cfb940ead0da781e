import { messageOf } from '../../expression/values.js';
import { lazily } from '../../format/lazily.js';
import type { RunError } from '../../run/trail/refusal.js';
import type { AppController } from '../app/app-controller.js';
import { fire } from '../app/app-events.js';
import type { Picker } from './picker.js';
import { loadingView, problemView } from '../base/problem-view.js';

const loadPicker = lazily(() => import('./picker.js'));

/** Loads the picker once it is to show, and shows the wait or the failure meanwhile. */
export class PickerLoader {
  #picker: Picker | undefined;
  #asked = false;
  #prefetched = false;
  #error: RunError | undefined;

  constructor(private readonly controller: AppController) {}

  /** For a run that will end at the picker, which says how it ended. */
  prefetch(): void {
    if (!this.#prefetched) loadPicker().catch(() => undefined);
    this.#prefetched = true;
  }

  update(): void {
    if (!this.#asked) void this.#load();
    this.#picker?.update();
  }

  render(): unknown {
    const { look, app } = this.controller;
    const error = this.#error;
    if (!error) return this.#picker?.render() ?? loadingView(look);
    const retry = (): void => {
      this.#asked = false;
      this.#error = undefined;
      app.requestUpdate();
    };
    return problemView(look, {
      content: look.say('loadFailed'),
      error,
      actions: [[look.say('retry'), retry]],
    });
  }

  async #load(): Promise<void> {
    const { app } = this.controller;
    this.#asked = true;
    try {
      this.#picker = new (await loadPicker()).Picker(this.controller);
    } catch (cause) {
      this.#error = { code: 'picker-failed', message: messageOf(cause), cause };
      fire(app, 'usecase-error', { ...this.#error, phase: 'load' });
    }
    app.requestUpdate();
  }
}

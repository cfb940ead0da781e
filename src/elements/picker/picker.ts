import { adoptSheet } from '../../browser/adopt-sheet.js';
import type { AppController } from '../app/app-controller.js';
import { InProgress } from './in-progress.js';
import { pickerStyles } from './picker-styles.js';
import { pickerView } from './picker-view.js';

/** Lets the user choose among an app's usecases. */
export class Picker {
  readonly #inProgress: InProgress;

  constructor(private readonly controller: AppController) {
    this.#inProgress = new InProgress(controller);
  }

  update(): void {
    const { app } = this.controller;
    if (!app.unstyled) adoptSheet(app, pickerStyles.cssText);
    this.#inProgress.update();
  }

  render(): unknown {
    return pickerView(this.controller, this.#inProgress);
  }
}

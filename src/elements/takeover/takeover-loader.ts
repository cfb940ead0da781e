import { lazily } from '../../format/lazily.js';
import type { AppController } from '../app/app-controller.js';

const loadTakeover = lazily(() => import('./takeover.js'));
const TRIES_UNSEEN = 3;

/**
 * Keeps the app out of sight behind a first screen that a server has rendered, and has that taken over. The user goes
 * on typing there meanwhile. Should the code not come, the app shows, and what was typed follows when it does.
 */
export function followServed(controller: AppController, panel: HTMLElement): void {
  const { app } = controller;
  const served = app.querySelector<HTMLElement>(':scope > [data-served]');
  if (!served || panel.style.display) return;
  // Not `hidden`, which a class of the host's could override.
  panel.style.display = 'none';
  const show = (): void => {
    panel.style.display = '';
    served.remove();
  };
  const load = (tries: number): void =>
    void loadTakeover().then(
      ({ takeOver }) => takeOver(controller, served, panel).finally(show),
      () => {
        if (tries === TRIES_UNSEEN || !app.isConnected) show();
        if (app.isConnected) setTimeout(load, tries * 500, tries + 1);
      },
    );
  load(1);
}

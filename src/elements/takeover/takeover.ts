import type { AppController } from '../app/app-controller.js';
import { focusHeading } from '../base/focus.js';
import {
  carry,
  carryPlace,
  changedIn,
  focusedIn,
  isAnswered,
  isChanged,
  twinOf,
  type Control,
} from './controls.js';
import { keepAsDraft } from './draft.js';
import { Screens } from './screens.js';

/** How long the user must have paused in a control whose caret cannot be carried over. */
const PAUSE_MS = 800;
/** How long a press, an open list or half a date is waited for. A browser may never say that one is over. */
const PATIENCE_MS = 5_000;

/** Looks before each paint, so that what follows is painted with no frame in between. */
async function until(check: () => unknown): Promise<void> {
  while (!check()) await new Promise(requestAnimationFrame);
}

/** Gives a check of whether the user is in the middle of something that a new control could not go on with. */
function watchUser(served: HTMLElement): () => boolean {
  let lastAct = performance.now();
  let isComposing = false;
  for (const type of ['input', 'keydown', 'pointerdown'])
    served.addEventListener(type, (event) => {
      lastAct = performance.now();
      ({ isComposing } = event as InputEvent);
    });
  const busy = CSS.supports('selector(:open)') ? ':active, [data-typed]:open' : ':active';
  return () => {
    const idle = performance.now() - lastAct;
    const focused = focusedIn(served);
    // A date that is half typed cannot be read.
    if (served.querySelector(busy) ?? focused?.validity?.badInput) return idle < PATIENCE_MS;
    const hidesCaret =
      focused?.matches('[data-typed]') && focused.selectionStart === null && isChanged(focused);
    return Boolean(isComposing || hidesCaret) && idle < PAUSE_MS;
  };
}

function carryOver(
  { controller: { session }, served, shown, alias = '' }: Screens,
  changed: Control[],
): void {
  if (!session || !changed.length) return;
  // The run is at another task, or the host draws the fields in its own way.
  if (!shown || changed.some((control) => !twinOf(control, served, shown)))
    void keepAsDraft(session.control, alias, (form) => carry(changed, served, form));
  shown?.performUpdate?.();
  if (shown) carry(changed, served, shown);
}

/** Puts the app in the place of a served screen, with what the user has changed there, the focus and the caret. */
export async function takeOver(
  controller: AppController,
  served: HTMLElement,
  panel: HTMLElement,
): Promise<void> {
  const screens = new Screens(controller, served, panel);
  const isLate = !served.isConnected;
  const isUserBusy = watchUser(served);
  await until(() => !served.isConnected || (screens.isReady && !isUserBusy()));

  const { canCarry, shown } = screens;
  // If the app has been in use meanwhile, what was entered there is newer.
  const changed = changedIn(served).filter(
    (control) => !(isLate && shown && isAnswered(control, served, shown)),
  );
  const hadFocus = Boolean(focusedIn(served));
  // Both show for a moment, with no paint: a phone keeps its keyboard up only if the focus goes from field to field.
  panel.style.display = '';
  if (canCarry) carryOver(screens, changed);
  const hasPlace = shown && carryPlace(served, shown, panel);
  served.remove();
  if (hadFocus && !hasPlace) focusHeading(panel);

  // A dialog for choosing files may still be open.
  served.addEventListener('change', ({ target }) => {
    if ((target as Control).type === 'file' && screens.canCarry) carryOver(screens, [target as Control]);
  });
  if (canCarry || !changed.length) return;
  // The usecase or its store could not be loaded. What was typed waits for Try again.
  await until(() => !controller.app.isConnected || screens.canCarry);
  if (screens.canCarry) carryOver(screens, changed);
}

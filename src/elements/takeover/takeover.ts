import type { AppController } from '../app/app-controller.js';
import { focusHeading } from '../base/focus.js';
import {
  carry,
  carryPlace,
  changedIn,
  focusedIn,
  isChanged,
  twinOf,
  type Control,
  type Shown,
} from './controls.js';
import { keepAsDraft } from './draft.js';

/** How long the user must have paused in a control whose caret cannot be carried over. */
const PAUSE_MS = 800;

/** Looks before each paint, so that what follows is painted with no frame in between. */
async function until(check: () => unknown): Promise<void> {
  while (!check()) await new Promise(requestAnimationFrame);
}

/** Gives a check of whether the user is in the middle of something that a new control could not go on with. */
function watchUser(served: HTMLElement): () => boolean {
  let [lastInput, isComposing] = [performance.now(), false];
  served.addEventListener('input', (event) => {
    lastInput = performance.now();
    ({ isComposing } = event as InputEvent);
  });
  const busy = CSS.supports('selector(:open)') ? ':active, :is(select, input):open' : ':active';
  return () => {
    const focused = focusedIn(served);
    // A date that is half typed cannot be read.
    if (served.querySelector(busy) ?? focused?.validity?.badInput) return true;
    const hidesCaret =
      focused?.matches('[data-typed]') && focused.selectionStart === null && isChanged(focused);
    return Boolean(isComposing || hidesCaret) && performance.now() - lastInput < PAUSE_MS;
  };
}

/** Puts the app in the place of a served screen, with what the user has changed there, the focus and the caret. */
export async function takeOver(
  controller: AppController,
  served: HTMLElement,
  panel: HTMLElement,
): Promise<void> {
  const { app } = controller;
  const isLate = !served.isConnected;
  const isUserBusy = watchUser(served);
  const alias = (): string | undefined =>
    served.querySelector('usecase-task')?.getAttribute('alias') ?? undefined;
  const isSameUsecase = (): boolean => controller.session?.usecase.id === served.dataset.served;
  const isSameTask = (): boolean => {
    const task = controller.session?.run.task;
    return isSameUsecase() && task?.alias === alias() && !task?.view.env.caller;
  };
  const shownTask = (): Shown | undefined => {
    const tag = controller.session?.run.task?.logic.tag;
    const element = tag
      ? controller.session?.view.querySelector<Shown & { hasUpdated?: boolean }>(tag)
      : undefined;
    return element?.isConnected && element.hasUpdated !== false ? element : undefined;
  };
  const hasOpened = (): boolean =>
    Boolean(isSameUsecase() && controller.session?.run.view && !controller.session.control.waitsForStore);
  /** Whether the app has something better to show than the served screen. */
  const isReady = (): boolean => {
    if (!alias() || panel.querySelector('.usecase-problem')) return true;
    if (isSameTask()) return Boolean(shownTask()) && !panel.querySelector('[data-loading]');
    return Boolean(panel.querySelector('usecase-task, h2, .usecase-picker'));
  };

  await until(
    () => !served.isConnected || (app.ownerDocument.readyState !== 'loading' && isReady() && !isUserBusy()),
  );
  const hadFocus = Boolean(focusedIn(served));
  const canCarry = (): boolean => hasOpened() && (!isSameTask() || Boolean(shownTask()));

  function carryOver(changed: Control[]): void {
    const { session } = controller;
    if (!session || !changed.length) return;
    const shown = isSameTask() ? shownTask() : undefined;
    // A host may draw the fields in its own way.
    if (!shown || changed.some((control) => !twinOf(control, served, shown)))
      void keepAsDraft(session.control, alias() as string, (form) => carry(changed, served, form));
    if (!shown) return;
    shown.performUpdate?.();
    // If the app has been in use meanwhile, what was typed there is newer.
    const isStale = (control: Control): boolean =>
      isLate && 'defaultValue' in control && control.type !== 'radio' && control.type !== 'checkbox'
        ? (twinOf(control, served, shown)?.value ?? control.defaultValue) !== control.defaultValue
        : false;
    carry(
      changed.filter((control) => !isStale(control)),
      served,
      shown,
    );
  }

  const isCarried = canCarry();
  // Both show for a moment, with no paint: a phone keeps its keyboard up only if the focus goes from field to field.
  panel.style.display = '';
  if (isCarried) carryOver(changedIn(served));
  const shown = isSameTask() && shownTask();
  const hasPlace = shown && carryPlace(served, shown, panel);
  served.remove();
  if (hadFocus && !hasPlace) focusHeading(panel);

  // A dialog for choosing files may still be open.
  served.addEventListener('change', ({ target }) => {
    if ((target as Control).type === 'file' && canCarry()) carryOver([target as Control]);
  });
  if (isCarried || !changedIn(served).length) return;
  // The usecase or its store could not be loaded. What was typed waits for Try again.
  await until(() => !app.isConnected || canCarry());
  if (canCarry()) carryOver(changedIn(served));
}

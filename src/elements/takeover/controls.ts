// Carries what the user has done in a served screen over to the same screen as the app has rendered it.
export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** A built-in task's element. A host's may have none of this. */
export interface Shown extends HTMLElement {
  headingId?: string;
  hasUpdated?: boolean;
  performUpdate?(): void;
}

const CONTROLS = 'input, select, textarea';

const isTick = (control: Control): control is HTMLInputElement => /^(radio|checkbox)$/.test(control.type);

export function isChanged(control: Control): boolean {
  if (control instanceof HTMLSelectElement) return control.selectedOptions[0]?.defaultSelected === false;
  // A radio that has lost its tick has lost it to another.
  if (control.type === 'radio') return isTick(control) && control.checked && !control.defaultChecked;
  return isTick(control)
    ? control.checked !== control.defaultChecked
    : control.value !== control.defaultValue;
}

export const changedIn = (served: HTMLElement): Control[] =>
  [...served.querySelectorAll<Control>(CONTROLS)].filter(isChanged);

/** What tells an element from the others of its screen. Its id would not do: an option's is its place in the list. */
function signOf(element: Element, id = ''): string {
  const control = element as Control;
  if (!element.matches(CONTROLS)) return element.ariaLabel ?? element.textContent.replace(/\s+/g, '');
  return `${control.name.replace(id, '')} ${isTick(control) ? control.value : ''}`;
}

/** The element of `shown` that stands for one of the served screen. */
export function twinOf<T extends Element>(element: T, served: HTMLElement, shown: Shown): T | undefined {
  const sign = signOf(element, served.dataset.id);
  const alike = (root: Element, id?: string): Element[] =>
    [...root.getElementsByTagName(element.localName)].filter((each) => signOf(each, id) === sign);
  return alike(shown, shown.headingId)[alike(served, served.dataset.id).indexOf(element)] as T | undefined;
}

/** Whether the app's own field holds something else than was served. */
export function isAnswered(control: Control, served: HTMLElement, shown: Shown): boolean {
  return [...served.querySelectorAll<Control>(CONTROLS)].some((each) => {
    const twin = each.name === control.name && twinOf(each, served, shown);
    if (!twin) return false;
    if (isTick(each)) return (twin as HTMLInputElement).checked !== each.defaultChecked;
    const first =
      'defaultValue' in each ? each.defaultValue : each.querySelector('[selected]')?.getAttribute('value');
    return twin.value !== first;
  });
}

/** Changes a control as a user would, so that its field reads it in its own way. */
export function copy(from: Control, to: Control): void {
  if (isTick(from) && isTick(to)) {
    if (to.checked === from.checked) return;
    to.checked = from.checked;
  } else if (from.type === 'file') {
    (to as HTMLInputElement).files = (from as HTMLInputElement).files;
  } else if (from instanceof HTMLSelectElement && to instanceof HTMLSelectElement) {
    // Two options may have one value as text, and the page may offer others than the server did.
    if (to.options[from.selectedIndex]?.value === from.value) to.selectedIndex = from.selectedIndex;
    else to.value = from.value;
  } else {
    to.value = from.value;
  }
  for (const type of ['input', 'change']) to.dispatchEvent(new Event(type, { bubbles: true }));
}

export function carry(changed: readonly Control[], served: HTMLElement, shown: Shown): void {
  const carryEach = (controls: readonly Control[]): Control[] =>
    controls.filter((control) => {
      const twin = twinOf(control, served, shown);
      if (twin) copy(control, twin);
      shown.performUpdate?.();
      // Leaving a field is what groups its digits.
      if (!control.matches(':focus')) twin?.dispatchEvent(new Event('blur'));
      return !twin;
    });
  // From the bottom up, since an answer may hide the fields below it. Then those that an answer has brought out.
  carryEach(carryEach([...changed].reverse()).reverse());
}

/** Moves the focus and the caret, and opens the help that was open. @returns Whether the focus has a place. */
export function carryPlace(served: HTMLElement, shown: Shown, panel: HTMLElement): boolean {
  for (const summary of served.querySelectorAll('details[open] > summary'))
    twinOf(summary, served, shown)?.parentElement?.toggleAttribute('open', true);

  const focused = focusedIn(served);
  const twin = focused && (twinOf(focused, served, shown) ?? twinOf(focused, served, panel));
  if (!twin) return false;
  const { selectionStart, selectionEnd, selectionDirection, scrollTop, scrollLeft } = focused;
  twin.focus({ preventScroll: true });
  // It suggests only while it has the focus.
  if (twin.role === 'combobox' && isChanged(focused)) copy(focused, twin);
  if (selectionStart != null)
    twin.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
  Object.assign(twin, { scrollTop, scrollLeft });
  return true;
}

/** Unlike `:focus`, this also holds while the window is in the background. */
export function focusedIn(served: HTMLElement): HTMLInputElement | undefined {
  const { activeElement } = served.getRootNode() as Document;
  return activeElement && served.contains(activeElement) ? (activeElement as HTMLInputElement) : undefined;
}

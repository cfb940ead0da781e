const HEADING = 'h1, h2, h3, h4, h5, h6, [role="heading"]';
const CONTROLS = 'input, select, textarea, button';

/** A browser takes what lies under a page's fixed header to be in sight. */
function isCovered(element: HTMLElement): boolean {
  const { left, top, width } = element.getBoundingClientRect();
  const hit = (element.getRootNode() as Document).elementFromPoint?.(left + width / 2, top + 4);
  return !hit?.contains(element) && !element.contains(hit);
}

export function focusElement(element: HTMLElement | null | undefined): void {
  if (!element) return;
  if (element.tabIndex < 0) element.tabIndex = -1;
  element.focus();
  if (element.offsetHeight < innerHeight / 2 && isCovered(element))
    element.scrollIntoView({ block: 'center' });
}

/** The first element that Tab stops at, through shadow roots too. */
function firstStop(element: Element): HTMLElement | undefined {
  const { tabIndex, hidden, disabled, shadowRoot, localName } = element as HTMLInputElement;
  // A field's help may have links, which come before its control.
  if (hidden || disabled || localName === 'a' || localName === 'details') return undefined;
  if (tabIndex >= 0) return element as HTMLElement;
  for (const child of [...(shadowRoot?.children ?? []), ...element.children]) {
    const stop = firstStop(child);
    if (stop) return stop;
  }
}

/** Moves the focus to a field's control, which may lie deep in a host's element. */
export function focusControl(field: Element | null | undefined): void {
  if (field) focusElement(firstStop(field) ?? (field as HTMLElement));
}

/** Moves the focus to a view's heading, so that a screen reader starts there; to the view if it has none. */
export function focusHeading(view: HTMLElement): void {
  focusElement(view.querySelector<HTMLElement>(HEADING) ?? view.shadowRoot?.querySelector(HEADING) ?? view);
}

/** The control of a field, by the name that its error has. A group has none of its own, and stands for itself. */
export function controlOf(task: HTMLElement | undefined, field: string): HTMLElement | undefined {
  const name = CSS.escape(field);
  const selector = `[data-field="${name}"], [name="${name}"]`;
  const found =
    task?.querySelector<HTMLElement>(selector) ?? task?.shadowRoot?.querySelector<HTMLElement>(selector);
  const isOwn = (control: Element): boolean =>
    control.closest('[data-field]') === found?.closest('[data-field]');
  return [...(found?.querySelectorAll<HTMLElement>(CONTROLS) ?? [])].find(isOwn) ?? found ?? undefined;
}

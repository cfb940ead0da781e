const HEADING = 'h1, h2, h3, h4, h5, h6, [role="heading"]';
export const CONTROLS = 'input, select, textarea, button';

export function focusElement(element: HTMLElement | null | undefined): void {
  if (element && element.tabIndex < 0) element.tabIndex = -1;
  element?.focus();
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

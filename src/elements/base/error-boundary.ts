type OnFailure = (thrown: unknown) => void;

/** The browser does not throw from a lifecycle callback, but reports it to the window, at once. */
export function containCallbacks(change: () => void, onFailure: OnFailure): void {
  const listener = (event: ErrorEvent): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
    onFailure(event.error ?? event.message);
  };
  addEventListener('error', listener, true);
  try {
    change();
  } finally {
    removeEventListener('error', listener, true);
  }
}

/** A Lit element renders later, in a promise that nobody waits for. */
export function containRenders(element: HTMLElement, onFailure: OnFailure): void {
  const reactive = element as { performUpdate?: () => unknown };
  const { performUpdate } = reactive;
  if (!performUpdate) return;
  reactive.performUpdate = () => {
    try {
      return performUpdate.call(element);
    } catch (thrown) {
      onFailure(thrown);
    }
  };
}

/** Takes the failure of an element inside a task up to `<usecase-task>`. */
export class RenderFailure extends Event {
  static readonly type = 'usecase-render-failure';

  constructor(readonly thrown: unknown) {
    super(RenderFailure.type, { bubbles: true, composed: true, cancelable: true });
  }
}

import { html, nothing } from 'lit';
import { ownerOf } from '../run/rewind.js';
import type { TaskHandle } from '../run/run.js';
import type { RunError } from '../run/state.js';
import type { Appearance } from './appearance.js';
import { REFUSAL_MESSAGES } from './messages/refusals.js';
import { controlOf, focusElement } from './focus.js';
import { isFault, problemView, tryAgainView, wayBack, type Action } from './problem-view.js';

const NOTICES = { moved: 'noticeMoved', secret: 'noticeSecret', 'caught-up': 'noticeCaughtUp' } as const;

const say = (look: Appearance, key: keyof typeof REFUSAL_MESSAGES): string =>
  look.sayFrom(REFUSAL_MESSAGES)(key);

export function noticeView(look: Appearance, { state: { notice } }: TaskHandle): unknown {
  return notice
    ? html`<p class="usecase-notice" data-kind="info" role="status">${say(look, NOTICES[notice])}</p>`
    : nothing;
}

/** A route may hang on an answer that Back cannot reach. Starting again is no way out once something has been sent. */
function onlyRestartHelps({ scene: { position, facts } }: TaskHandle, { code }: RunError): boolean {
  return /route/.test(code) && position.length > 0 && position.sealedAt < 0 && !facts.options.within;
}

function faultView(
  look: Appearance,
  task: TaskHandle,
  error: RunError,
  element: HTMLElement | undefined,
): unknown {
  const restart: Action = [look.say('restart'), task.reset];
  // The backend has forgotten the run, so no retry can mend it.
  if ((error.cause as { status?: number } | undefined)?.status === 410) {
    return problemView(look, { content: say(look, 'expired'), error, actions: [restart] });
  }
  if (task.waits || error.code === 'call-failed') return tryAgainView(look, task, element);
  return problemView(look, {
    content: say(look, 'moveFailed'),
    error,
    actions: [wayBack(look, task) ?? (onlyRestartHelps(task, error) && restart)],
  });
}

function fieldErrorView(
  task: TaskHandle,
  element: HTMLElement | undefined,
  field: string,
  message: string,
): unknown {
  const control = controlOf(element, field);
  // A backend may refuse a field of an earlier task.
  const owner = control ? undefined : ownerOf(task.scene.position, field);
  const goToField = (event: Event): void => {
    // The hash belongs to the host's router.
    event.preventDefault();
    if (owner !== undefined) return void task.revise(owner);
    control?.closest('.usecase-field')?.scrollIntoView({ block: 'nearest' });
    focusElement(control);
  };
  const label = control?.closest<HTMLElement>('[data-field]')?.dataset.label;
  const text = label ? `${label}${/\p{P}$/u.test(label) ? '' : ':'} ${message}` : message;
  return html`<li>
    ${control || owner !== undefined ? html`<a href="#${control?.id ?? ''}" @click=${goToField}>${text}</a>` : text}
  </li>`;
}

/** Says why the last move was refused. It stands above the task, which keeps all that was typed. */
export function refusalView(look: Appearance, task: TaskHandle, element: HTMLElement | undefined): unknown {
  const { error, fieldErrors } = task.state;
  if (!error) return nothing;
  // A task that has not been entered has no fields to mark, and no button of its own.
  if (isFault(error) || task.waits) return faultView(look, task, error, element);
  if (error.code === 'sealed') {
    return problemView(look, {
      content: say(look, 'sealed'),
      actions: [task.state.canSkip && [look.say('next'), task.skip]],
    });
  }

  const items = Object.entries(fieldErrors).map(([field, message]) =>
    fieldErrorView(task, element, field, message),
  );
  const general = Object.values(fieldErrors).includes(error.message)
    ? ''
    : error.message || say(look, 'vetoed');
  const content = html`${general && html`<p>${general}</p>`}${
    items.length
      ? html`<ul>
          ${items}
        </ul>`
      : nothing
  }`;
  return problemView(look, { content });
}

import { html, nothing } from 'lit';
import { isList, messageOf, type Data } from '../../expression/values.js';
import { ownerOf } from '../../run/trail/back.js';
import type { TaskHandle } from '../../run/engine/run.js';
import type { RunError } from '../../run/trail/refusal.js';
import type { Appearance } from '../base/appearance.js';
import { REFUSAL_MESSAGES } from '../messages/refusals.js';
import { controlOf, focusControl } from '../base/focus.js';
import { errorsOf, type ErrorsChange } from '../base/errors-change.js';
import { isFault, problemView, restartAction, wayBack } from '../base/problem-view.js';
import { dismissAction, hasJustFailed, heldView } from './notice-views.js';

const say = (look: Appearance, key: keyof typeof REFUSAL_MESSAGES): string =>
  look.sayFrom(REFUSAL_MESSAGES)(key);

/** A route may hang on an answer that Back cannot reach. Starting again is no way out once something has been sent. */
function onlyRestartHelps({ view: { position, env } }: TaskHandle, { code }: RunError): boolean {
  return /route/.test(code) && position.length > 0 && position.sealedAt < 0 && !env.caller;
}

const paragraphs = (look: Appearance, texts: readonly string[]): unknown =>
  texts.map((text) => text && html`<p>${look.mark(text)}</p>`);

/** What the user can do about a failed call, or what the backend has said of it. */
function explanationOf(look: Appearance, error: RunError | undefined): string[] {
  const { status, code, name, reasons } = Object(error?.cause) as Data;
  if (code === 'unreadable-file' || name === 'NotReadableError') return [say(look, 'fileChanged')];
  return [...(isList(reasons) ? reasons.map(messageOf) : []), status === 401 ? say(look, 'signInAgain') : ''];
}

/** For a move that may have failed for want of a network. */
function tryAgainView(look: Appearance, task: TaskHandle, element: HTMLElement | undefined): unknown {
  const { error } = task.state;
  const retry = look.say('retry');
  const explained = (words: string): unknown => paragraphs(look, [words, ...explanationOf(look, error)]);
  if (task.waits) {
    return problemView(look, {
      // The author's own words, where `onError` has some, or the backend's.
      ...(error && !isFault(error)
        ? { content: paragraphs(look, [...errorsOf(error, task.state.fieldErrors).values()]) }
        : { content: explained(look.say('taskFailed')), error }),
      actions: [[retry, task.retry], wayBack(look, task)],
    });
  }
  // Through the form, so that what has been typed since is what is sent. A Work task has its own button.
  const submits = error?.code === 'call-failed' && !task.logic.taskDefinition?.automatic;
  const form = submits && (element?.shadowRoot ?? element)?.querySelector('form');
  const isUnconfirmed = hasJustFailed(task);
  return problemView(look, {
    content: explained(isUnconfirmed ? look.say('callFailed') : say(look, 'callRefused')),
    error,
    actions: [!!form && [retry, () => form.requestSubmit()], isUnconfirmed && dismissAction(look, task)],
  });
}

function faultView(
  look: Appearance,
  task: TaskHandle,
  error: RunError,
  element: HTMLElement | undefined,
): unknown {
  const restart = restartAction(look, task);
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
  look: Appearance,
  task: TaskHandle,
  element: HTMLElement | undefined,
  field: string,
  message: string,
): unknown {
  const control = controlOf(element, field);
  // A backend may refuse a field of an earlier task.
  const owner = control ? undefined : ownerOf(task.view, field);
  const goToField = (event: Event): void => {
    // The hash belongs to the host's router.
    event.preventDefault();
    if (owner !== undefined) return void task.revise(owner);
    control?.closest('.usecase-field')?.scrollIntoView({ block: 'nearest' });
    focusControl(control);
  };
  const { label } = control
    ? { ...control.closest<HTMLElement>('[data-field]')?.dataset }
    : { ...task.view.env.memory.refusedFields.get(field) };
  const text = [label && `${label}${/\p{P}$/u.test(label) ? '' : ':'} `, look.mark(message)];
  return html`<li>
    ${control || owner !== undefined ? html`<a href="#${control?.id ?? ''}" @click=${goToField}>${text}</a>` : text}
  </li>`;
}

/**
 * Says why the last move was refused. It stands above the task, which keeps all that was typed.
 * @param change What a form has said is still true of a refusal.
 */
export function refusalView(
  look: Appearance,
  task: TaskHandle,
  element: HTMLElement | undefined,
  change?: ErrorsChange,
): unknown {
  const { error, fieldErrors } = task.state;
  if (!error) return nothing;
  if (task.state.unconfirmed?.held && error.code === 'call-failed') return heldView(look, task);
  // A task that has not been entered has no fields to mark, and no button of its own.
  if (isFault(error) || task.waits) return faultView(look, task, error, element);
  if (error.code === 'sealed') {
    return problemView(look, {
      content: say(look, 'sealed'),
      actions: [task.state.canSkip && [look.say('next'), task.skip]],
    });
  }

  const errors = change?.refusal === error ? change.errors : errorsOf(error, fieldErrors);
  if (!errors.size) return nothing;
  const items = [...errors].flatMap(([field, message]) =>
    field ? [fieldErrorView(look, task, element, field, message)] : [],
  );
  const general = errors.has('') ? errors.get('') || say(look, 'vetoed') : '';
  const content = html`${paragraphs(look, general.split('\n'))}${
    items.length
      ? html`<ul>
          ${items}
        </ul>`
      : nothing
  }`;
  return problemView(look, { content });
}

/** Says that an answer is on its way. A Work task says so itself. */
export function busyView(look: Appearance, { state, work, waits, logic }: TaskHandle): unknown {
  return state.busy && work.size && !waits && !logic.taskDefinition?.automatic
    ? html`<p class=${look.classes('status')} role="status" data-loading>
        ${look.mark(look.say('working'))}
      </p>`
    : nothing;
}

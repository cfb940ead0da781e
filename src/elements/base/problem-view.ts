import { html, nothing, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import type { TaskHandle } from '../../run/engine/run.js';
import type { RunError } from '../../run/trail/refusal.js';
import { REFUSAL_MESSAGES } from '../messages/refusals.js';
import type { Appearance, Part } from './appearance.js';

/** With `warns`, the button first says that an unconfirmed call could be made twice. */
export type Action = readonly [label: string, act: () => unknown, warns?: boolean];

export interface Problem {
  /** Plain words, for the user. */
  content: unknown;
  /** The developer's detail. */
  error?: RunError;
  /** The ways on; the first is the likeliest. */
  actions?: readonly (Action | false | undefined)[];
}

function showWarning({ currentTarget }: Event): void {
  const warning = (currentTarget as Element).nextElementSibling as HTMLElement;
  warning.hidden = !warning.hidden;
  (currentTarget as Element).ariaExpanded = String(!warning.hidden);
  warning.focus();
}

/** @param subject What it acts on, where there are several alike. */
export function actionView(
  look: Appearance,
  [label, act, warns]: Action,
  part: Part,
  subject?: string,
): TemplateResult {
  const classes = look.classes('button', part);
  if (!warns)
    return html`<button type="button" class=${classes} title=${ifDefined(subject)} @click=${() => act()}>
      ${look.mark(label)}
    </button>`;
  const say = look.sayFrom(REFUSAL_MESSAGES);
  return html`<button
      type="button"
      class=${classes}
      title=${ifDefined(subject)}
      aria-expanded="false"
      @click=${showWarning}
    >
      ${look.mark(label)}
    </button>
    <div class="usecase-notice" data-kind="warning" tabindex="-1" hidden>
      <p>${look.mark(say('restartWarning'))}</p>
      ${actionsView(look, [[say('restartAnyway'), act]])}
    </div>`;
}

export const restartAction = (
  look: Appearance,
  { reset, state }: Pick<TaskHandle, 'reset' | 'state'>,
  label = look.say('restart'),
): Action => [label, reset, Boolean(state.unconfirmed)];

export function actionsView(look: Appearance, actions: Problem['actions'] = []): unknown {
  const buttons = actions.filter((action) => !!action).map((action) => actionView(look, action, 'secondary'));
  return buttons.length ? html`<div class=${look.classes('actions')}>${buttons}</div>` : nothing;
}

export function problemView(look: Appearance, { content, error, actions }: Problem): TemplateResult {
  return html`<div class=${look.classes('problem')} role="alert" tabindex="-1">
    <h2>${look.mark(look.say('problem'))}</h2>
    ${typeof content === 'string' ? html`<p>${look.mark(content)}</p>` : content}
    ${actionsView(look, actions)}
    ${
      error
        ? html`<p class="usecase-detail">
            <strong>${look.mark(look.say('details'))}</strong>
            <samp lang="en" dir="ltr">${error.code}: ${error.message}</samp>
          </p>`
        : nothing
    }
  </div>`;
}

export const infoView = (look: Appearance, text: string): TemplateResult =>
  html`<p class="usecase-notice" data-kind="info" role="status">${look.mark(text)}</p>`;

export function warningView(look: Appearance, text: string, actions?: Problem['actions']): TemplateResult {
  return html`<div class="usecase-notice" data-kind="warning" role="status">
    <p>${look.mark(text)}</p>
    ${actionsView(look, actions)}
  </div>`;
}

export function loadingView(look: Appearance): TemplateResult {
  return html`<p class=${look.classes('status')} role="status" data-loading>
    ${look.mark(look.say('loading'))}
  </p>`;
}

/** A wrong answer, a veto or a sealed step is part of a journey. Anything else is a fault, for a developer to hear of. */
export function isFault(error: RunError): boolean {
  return error.cause !== undefined || !['invalid', 'vetoed', 'sealed'].includes(error.code);
}

export function wayBack(look: Appearance, task: TaskHandle): Action | undefined {
  return task.state.canGoPrevious ? [look.say('back'), task.previous] : undefined;
}

import { html, nothing, type TemplateResult } from 'lit';
import type { TaskHandle } from '../../run/engine/run.js';
import type { RunError } from '../../run/trail/refusal.js';
import type { Appearance } from './appearance.js';

export type Action = readonly [label: string, act: () => unknown];

export interface Problem {
  /** Plain words, for the user. */
  content: unknown;
  /** The developer's detail. */
  error?: RunError;
  /** The ways on; the first is the likeliest. */
  actions?: readonly (Action | false | undefined)[];
}

export function actionsView(look: Appearance, actions: Problem['actions'] = []): unknown {
  const buttons = actions
    .filter((action) => !!action)
    .map(
      ([label, act]) =>
        html`<button type="button" class=${look.classes('button', 'secondary')} @click=${() => act()}>
          ${label}
        </button>`,
    );
  return buttons.length ? html`<div class=${look.classes('actions')}>${buttons}</div>` : nothing;
}

export function problemView(look: Appearance, { content, error, actions }: Problem): TemplateResult {
  return html`<div class=${look.classes('problem')} role="alert" tabindex="-1">
    <h2>${look.say('problem')}</h2>
    ${typeof content === 'string' ? html`<p>${content}</p>` : content} ${actionsView(look, actions)}
    ${
      error
        ? html`<p class="usecase-detail">
            <strong>${look.say('details')}</strong>
            <samp lang="en" dir="ltr">${error.code}: ${error.message}</samp>
          </p>`
        : nothing
    }
  </div>`;
}

export function loadingView(look: Appearance): TemplateResult {
  return html`<p class=${look.classes('status')} role="status" data-loading>${look.say('loading')}</p>`;
}

/** A wrong answer, a veto or a sealed step is part of a journey. Anything else is a fault, for a developer to hear of. */
export function isFault(error: RunError): boolean {
  return error.cause !== undefined || !['invalid', 'vetoed', 'sealed'].includes(error.code);
}

export function wayBack(look: Appearance, task: TaskHandle): Action | undefined {
  return task.state.canGoPrevious ? [look.say('back'), task.previous] : undefined;
}

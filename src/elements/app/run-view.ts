import { html, nothing, type TemplateResult } from 'lit';
import type { RunError } from '../../run/trail/refusal.js';
import type { AppController } from './app-controller.js';
import { callHook } from './hooks.js';
import {
  actionsView,
  infoView,
  loadingView,
  problemView,
  restartAction,
  warningView,
} from '../base/problem-view.js';
import { REFUSAL_MESSAGES } from '../messages/refusals.js';
import type { Session } from './session.js';
import { stepperPart } from './stepper-part.js';

/** Everything between choosing a usecase and being back at the picker. */
export function runView(controller: AppController): TemplateResult {
  const { app, look, session } = controller;
  const header = html`<div class=${look.classes('header')}>
    <button type="button" class=${look.classes('button', 'quiet')} @click=${() => controller.leave()}>
      ${look.mark(look.say('exit'))}
    </button>
    <span>${session?.usecase.name}</span>
  </div>`;
  const close = html`<div class=${look.classes('actions')}>
    <button type="button" class=${look.classes('button', 'primary')} @click=${() => controller.leave()}>
      ${look.mark(look.say('close'))}
    </button>
  </div>`;
  const hasPicker = !app.usecaseId;
  return html`${hasPicker ? header : nothing}${session ? sessionView(controller, session) : waitView(controller)}
  ${hasPicker && session?.run.state.result ? close : nothing}`;
}

function failureView({ retry, look }: AppController, error: RunError): TemplateResult {
  return problemView(look, {
    content: look.say('startFailed'),
    error,
    actions: [[look.say('retry'), retry]],
  });
}

function waitView(controller: AppController): TemplateResult {
  const { missing, look } = controller;
  return missing ? failureView(controller, missing) : loadingView(look);
}

/** An empty form would look as if the saved answers were lost, and invite the user to pay again. */
function unreadView({ look }: AppController, session: Session): TemplateResult {
  const say = look.sayFrom(REFUSAL_MESSAGES);
  return problemView(look, {
    content: say('storeUnread'),
    actions: [
      [look.say('retry'), () => session.loadAgain()],
      [say('startWithout'), () => session.goOnWithoutStore()],
    ],
  });
}

function sessionView(controller: AppController, session: Session): unknown {
  const { app, look } = controller;
  const { state, task } = session.run;
  if (state.status === 'loading' || session.awaitsTasks || session.loadsAgain) return loadingView(look);
  if (state.status === 'failed') return failureView(controller, state.error as RunError);
  if (session.control.waitsForStore) return unreadView(controller, session);
  if (task) {
    const shown = callHook(app, 'renderTask', () => app.renderTask?.(state, session.view)) ?? session.view;
    return html`${stepperPart.loaded?.stepperFor(task, look)}${shown}`;
  }

  const message = look.say(state.result?.outcome ?? 'completed', { name: session.usecase.name });
  const say = look.sayFrom(REFUSAL_MESSAGES);
  return html`${state.notice === 'caught-up' ? infoView(look, say('noticeCaughtUp')) : nothing}
    <h2 class=${look.classes('title')} tabindex="-1">${look.mark(message)}</h2>
    ${state.unconfirmed ? warningView(look, say('unconfirmedAtEnd')) : nothing}
    ${state.result?.outcome === 'cancelled' ? actionsView(look, [restartAction(look, session.run)]) : nothing}`;
}

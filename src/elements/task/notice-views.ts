// What the run has to say above any task: why it has moved the user, what is unconfirmed, and what is unsaved.
import { html, nothing } from 'lit';
import { unconfirmedIn } from '../../run/calls/journal.js';
import type { TaskHandle } from '../../run/engine/run.js';
import type { Appearance } from '../base/appearance.js';
import { infoView, problemView, warningView, type Action } from '../base/problem-view.js';
import { REFUSAL_MESSAGES } from '../messages/refusals.js';

const NOTICES = { moved: 'noticeMoved', secret: 'noticeSecret', 'caught-up': 'noticeCaughtUp' } as const;

/** Offered where sending again is no way on, since the user's word can be wrong. */
export function dismissAction(look: Appearance, { view, state, dismiss }: TaskHandle): Action | undefined {
  const [attempt] = unconfirmedIn(view.env.memory.journal);
  const isStuck =
    attempt &&
    (state.unconfirmed?.held || state.error?.code === 'sealed' || Object.keys(attempt.sends).length > 1);
  return isStuck ? [look.sayFrom(REFUSAL_MESSAGES)('dismiss'), dismiss] : undefined;
}

/** Whether the refusal on screen is that of the unconfirmed call itself, and so says it already. */
export const hasJustFailed = ({ state: { unconfirmed, error }, alias, waits }: TaskHandle): boolean =>
  unconfirmed?.alias === alias &&
  error?.code === 'call-failed' &&
  !waits &&
  (error.cause as { status?: number } | undefined)?.status !== 410;

export function heldView(look: Appearance, task: TaskHandle): unknown {
  const say = look.sayFrom(REFUSAL_MESSAGES);
  const actions = [[say('resend'), task.resend] as const, dismissAction(look, task)];
  return problemView(look, { content: say('held'), actions });
}

export function noticesView(look: Appearance, task: TaskHandle): unknown {
  const say = look.sayFrom(REFUSAL_MESSAGES);
  const { notice, unconfirmed, storeFault, busy, result, error } = task.state;
  const key = notice === 'secret' && unconfirmed ? 'noticeSameSecret' : notice && NOTICES[notice];
  const isSaid =
    (notice === 'secret' && !error) ||
    hasJustFailed(task) ||
    (unconfirmed?.held && error?.code === 'call-failed');
  const actions = busy || result ? [] : [[say('resend'), task.resend] as const, dismissAction(look, task)];
  return html`${key ? infoView(look, say(key)) : nothing}${
    storeFault ? warningView(look, say('storeUnsaved')) : nothing
  }${unconfirmed && !isSaid ? warningView(look, say(result ? 'unconfirmedAtEnd' : 'unconfirmed'), actions) : nothing}`;
}

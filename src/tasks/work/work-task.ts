import { html, nothing } from 'lit';
import { adoptSheet } from '../../browser/adopt-sheet.js';
import { inLanguage } from '../../catalog/wording.js';
import type { CallStatus } from '../../run/calls/site.js';
import { BuiltInTask } from '../built-in-task.js';
import { work } from '../theme/work.js';
import { humanize } from '../humanize.js';

const STATUS_MESSAGES = {
  waiting: 'waiting',
  running: 'working',
  retrying: 'retrying',
  done: 'done',
  failed: 'failed',
  skipped: 'skipped',
} as const;

/** Past this many nodes, a list tells nothing that a bar does not. */
const MOST_LISTED = 50;

/** The run submits this task by itself. Its button is for trying again. */
export class WorkTask extends BuiltInTask {
  override connectedCallback(): void {
    super.connectedCallback();
    adoptSheet(this, work.cssText);
  }

  /** A screen reader holds back the news from inside a busy form, and here the news is the point. */
  protected override updated(): void {
    this.querySelector('form')?.removeAttribute('aria-busy');
  }

  protected override submitLabel(): string {
    return this.look.say(this.task.state.busy ? 'working' : 'retry');
  }

  protected override renderMoreActions(): unknown {
    if (!this.task.state.busy) return nothing;
    const stop = async (): Promise<void> => {
      await this.task.abort();
      this.querySelector<HTMLElement>('[type=submit]')?.focus();
    };
    return this.button(this.gateways.labels.cancel || this.look.say('cancel'), stop);
  }

  protected override renderContent(): unknown {
    const { look, task } = this;
    const { busy, error } = task.state;
    const idle = busy || error || this.ended ? '' : look.say('stopped');
    const nodes = [...task.work];
    const single = task.work.get('');
    if (!single && nodes.length && nodes.length <= MOST_LISTED) {
      return html`<div class=${look.classes('work')}>
        <ul role="list" aria-live="polite">
          ${nodes.map(([name, status]) => this.#renderNode(name, status))}
        </ul>
        <p role="status">${look.mark(idle)}</p>
      </div>`;
    }

    const done = nodes.filter(([, { status }]) => status === 'done').length;
    const progress = single ? single.progress : nodes.length ? done / nodes.length : undefined;
    const text =
      typeof progress === 'string'
        ? progress
        : look.say(single?.status === 'retrying' ? 'retrying' : 'working');
    const repeatsButton = busy && text === this.submitLabel();
    return html`<div class=${look.classes('work')}>
      <p role="status" class=${repeatsButton ? 'usecase-unseen' : ''}>${look.mark(busy ? text : idle)}</p>
      ${
        busy && typeof progress === 'number'
          ? html`<progress aria-labelledby=${this.headingId} value=${progress}></progress>`
          : nothing
      }
    </div>`;
  }

  #renderNode(name: string, { status, label, progress }: CallStatus): unknown {
    const { look, locale } = this;
    const detail =
      typeof progress === 'number' ? progress.toLocaleString(locale, { style: 'percent' }) : progress;
    return html`<li aria-atomic="true">
      <span class=${look.classes('label')}>${inLanguage(label, locale) || humanize(name)}</span>
      <span class=${look.classes('badge')} data-status=${status}
        >${detail ?? look.mark(look.say(STATUS_MESSAGES[status]))}</span
      >
    </li>`;
  }
}

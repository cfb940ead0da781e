import { consume } from '@lit/context';
import { html, nothing } from 'lit';
import { state } from 'lit/decorators.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import { keyed } from 'lit/directives/keyed.js';
import { adoptSheet } from '../browser/adopt-sheet.js';
import type { CommonGateways } from '../catalog/built-in.js';
import type { Link } from '../catalog/links.js';
import { callHook } from '../elements/app/hooks.js';
import { Appearance, appearanceContext, type Part } from '../elements/base/appearance.js';
import { actionsView, restartAction } from '../elements/base/problem-view.js';
import type { ButtonControl } from '../elements/base/render-hooks.js';
import { TaskElement } from '../elements/task/task-element.js';
import type { Data } from '../expression/values.js';
import { markdownView } from './markdown/markdown-view.js';
import { tableViewPart } from './table-view-part.js';

/** The scripts from Arabic to Burmese, which are those that may write numbers with digits of their own. */
const HAS_OWN_DIGITS = /[\u0600-\u109f]/;

/** The frame that the built-in tasks share: one form, with a heading, a text, links and one submit button. */
export class BuiltInTask<Gateways = object> extends TaskElement<CommonGateways & Gateways> {
  @consume({ context: appearanceContext, subscribe: true })
  @state()
  look = new Appearance();

  /** Unique on the page, even with two copies of the library. */
  readonly headingId = `usecase-${Math.random().toString(36).slice(2)}`;

  get locale(): string | undefined {
    return this.task.scope.expressions.environment.locale;
  }

  /** A final task stays on screen after the end, with no move left to make. */
  get ended(): boolean {
    return this.task.state.status === 'ended';
  }

  protected answer(): Data {
    return {};
  }

  protected renderContent(): unknown {
    return nothing;
  }

  protected submitLabel(): string {
    return this.look.say('next');
  }

  protected renderMoreActions(): unknown {
    return nothing;
  }

  renderText(markdown: string, part: Part): unknown {
    return html`<div class=${this.look.classes(part)}>
      ${markdownView(markdown, this, this.look.endpoints)}
    </div>`;
  }

  #renderTable(): unknown {
    const { table } = this.gateways;
    return table ? tableViewPart.get().tableView(table, this.look, this.headingId) : nothing;
  }

  protected override willUpdate(): void {
    if (this.gateways?.table) adoptSheet(this, tableViewPart.get().style.cssText);
  }

  #renderProgress(): unknown {
    if (this.ended) return nothing;
    const { step, total } = this.task.state.progress;
    if (total < 2) return nothing;
    // The first use of `Intl` costs a page as much as rendering its form.
    const ownDigits = HAS_OWN_DIGITS.test(this.look.say('progress'));
    const [stepText, totalText] = [step, total].map((count) =>
      ownDigits ? count.toLocaleString(this.locale) : count,
    );
    return html`<p class=${this.look.classes('progress')}>
      ${this.look.mark(this.look.say('progress', { step: stepText, total: totalText }))}
      <progress aria-hidden="true" max=${total} value=${step}></progress>
    </p>`;
  }

  protected renderLinks(): unknown {
    const { links } = this.gateways;
    if (!links.length || this.ended) return nothing;
    return html`<ul class=${this.look.classes('links')} role="list">
      ${links.map((link) => html`<li>${this.renderLink(link)}</li>`)}
    </ul>`;
  }

  protected renderLink(
    { label, description, to, input, status }: Link,
    note: unknown = nothing,
    afterLabel: unknown = nothing,
  ): unknown {
    const { look } = this;
    const locked = status === 'locked';
    // Not `disabled`, which would hide it from the keyboard, and the reason with it.
    return html`<button
      type="button"
      class=${look.classes('link')}
      aria-disabled=${locked}
      @click=${() => locked || this.goTo(to, input)}
    >
      <span class=${look.classes('label')}>${label}${afterLabel}</span>
      ${description ? html`<span class=${look.classes('hint')}>${description}</span>` : nothing} ${note}
    </button>`;
  }

  callHook(name: string, hook: () => unknown): unknown {
    return callHook(this, name, hook);
  }

  /** The host may draw it in its own way. */
  #drawn(button: ButtonControl, defaultView: unknown): unknown {
    const { renderButton } = this.look;
    const drawn = renderButton && this.callHook('renderButton', () => renderButton(button, defaultView));
    // The box lets the theme place it as it would its own.
    return drawn === undefined || drawn === defaultView
      ? defaultView
      : html`<span class="usecase-own-button">${drawn}</span>`;
  }

  /** @param subject What it acts on, for those who cannot see what it stands beside. */
  button(
    label: string,
    act: (event: MouseEvent) => unknown,
    part: Part = 'secondary',
    subject?: string,
  ): unknown {
    return this.ended ? nothing : this.#button(label, act, part, subject);
  }

  /** @param busy Given for a button that makes a move. */
  #button(
    label: string,
    act: (event: MouseEvent) => unknown,
    part: Part,
    subject?: string,
    busy?: boolean,
  ): unknown {
    const press = (event?: Event): unknown => act((event ?? new MouseEvent('click')) as MouseEvent);
    return this.#drawn(
      { label, kind: part as ButtonControl['kind'], type: 'button', subject, busy: Boolean(busy), press },
      html`<button
        type="button"
        class=${this.look.classes('button', part)}
        aria-disabled=${ifDefined(busy)}
        @click=${act}
      >
        ${keyed(label, this.look.mark(label))}
        ${subject && html`<span class="usecase-unseen">${subject}</span>`}
      </button>`,
    );
  }

  protected submitButton(label: string, describedBy?: string): unknown {
    const { busy } = this.task.state;
    const press = (event?: Event): void => {
      // Or a button that submits by itself would do so twice.
      event?.preventDefault();
      this.submit();
    };
    const defaultView = html`<button
      type="submit"
      class=${this.look.classes('button', 'primary')}
      aria-disabled=${busy}
      aria-describedby=${describedBy ?? nothing}
    >
      ${this.look.mark(label)}
    </button>`;
    const drawn = this.#drawn({ label, kind: 'primary', type: 'submit', busy, press }, defaultView);
    // Enter submits a form of several fields only if it has a submit button that the browser knows for one.
    return drawn === defaultView ? drawn : html`${drawn}<input type="submit" hidden />`;
  }

  readonly #submit = (event: SubmitEvent): void => {
    event.preventDefault();
    this.submit();
  };

  protected submit(): void {
    void this.task.next(this.answer());
  }

  protected renderActions(): unknown {
    const { look, task } = this;
    const { labels } = this.gateways;
    const { busy, blocked, canGoPrevious, canSkip } = task.state;
    const reasons = new Set([blocked.next, canSkip && blocked.skip, canGoPrevious && blocked.previous]);
    const reason = [...reasons].filter(Boolean).join(' ');
    const why = `${this.headingId}-why`;
    const leave = (label: string, move: () => unknown, part: Part): unknown =>
      this.#button(label, () => move(), part, undefined, busy);
    return html`<div class=${look.classes('actions')}>
        ${this.submitButton(labels.next || this.submitLabel(), blocked.next ? why : undefined)}
        ${this.renderMoreActions()}
        ${canSkip ? leave(labels.skip || look.say('skip'), task.skip, 'secondary') : nothing}
        ${canGoPrevious ? leave(labels.back || look.say('back'), task.previous, 'quiet') : nothing}
      </div>
      <p id=${why} class=${look.classes('status')} aria-live="polite">${reason}</p>`;
  }

  #renderRestart(): unknown {
    const { restart } = this.gateways.labels;
    return restart ? actionsView(this.look, [restartAction(this.look, this.task, restart)]) : nothing;
  }

  protected override render(): unknown {
    const { look } = this;
    const { title, text } = this.gateways;
    const { busy } = this.task.state;
    // Continue belongs with the fields that it sends. Links are other ways on.
    const hasFields = 'fields' in this.gateways;
    return html`<form class=${look.classes('form')} novalidate aria-busy=${busy} @submit=${this.#submit}>
      ${this.#renderProgress()}
      <h2 id=${this.headingId} class=${look.classes('title')} tabindex="-1">${title}</h2>
      ${text ? this.renderText(text, 'text') : nothing} ${this.#renderTable()} ${this.renderContent()}
      ${hasFields ? nothing : this.renderLinks()} ${this.ended ? this.#renderRestart() : this.renderActions()}
      ${hasFields ? this.renderLinks() : nothing}
    </form>`;
  }
}

import { html, type CSSResult } from 'lit';
import { adoptSheet } from '../../browser/adopt-sheet.js';
import { flatten } from '../../catalog/fields/collect.js';
import type { States } from '../../catalog/fields/field-state.js';
import type { FormGateways } from '../../catalog/fields/gateways.js';
import { controlOf, focusControl } from '../../elements/base/focus.js';
import { BuiltInTask } from '../built-in-task.js';
import type { FormView, Subpage } from './control.js';
import { fieldsView } from './field-view.js';
import { FormController } from './form-controller.js';
import { hostPart } from './host-part.js';

/** Form, and Choice and Checklist, which are forms of one field. */
export class FormTask extends BuiltInTask<FormGateways> implements FormView {
  readonly live: FormController = new FormController(this, this.headingId);
  subpage: Subpage | undefined;
  readonly #styles = new Set<CSSResult>();

  constructor() {
    super();
    // Any button may leave the task, or move its rows.
    this.addEventListener('click', (event) => isOnButton(event) && this.#sweep(), true);
  }

  override get locale(): string | undefined {
    return this.live.locale;
  }

  async focusOn(key: string, otherwise = key): Promise<void> {
    await this.updateComplete;
    focusControl(this.querySelector(`[data-field="${CSS.escape(key)}"]`) ?? controlOf(this, otherwise));
  }

  useStyle(style: CSSResult): void {
    this.#styles.add(style);
  }

  showSubpage(subpage: Subpage | undefined): void {
    this.subpage = subpage;
    this.requestUpdate();
  }

  renderFields(states: States | undefined, within?: string): unknown {
    return fieldsView(states, this, within);
  }

  /** Reads the controls. Some password managers fill a field with no event, and a half-typed date fires none. */
  #sweep(): void {
    for (const input of this.querySelectorAll('[data-typed]')) input.dispatchEvent(new Event('sweep'));
    // The views must know what their controls hold, before a row moves into them.
    this.performUpdate();
  }

  protected override submit(): void {
    // A browser may remember what a text input sends, and offers to save only a password that is hidden.
    for (const { key, field } of flatten(this.live.states))
      if (field.type === 'password') this.live.setLocal(key, false);
    this.#sweep();
    if (this.subpage) this.subpage.submit();
    else void this.live.submit();
  }

  /** A host may begin to draw fields at any time, and the code for that may not have been fetched. */
  protected override scheduleUpdate(): void | Promise<unknown> {
    const isWanted = this.look.renderField ?? (this.gateways as FormGateways | undefined)?.types;
    const update = (): void | Promise<unknown> => super.scheduleUpdate();
    return isWanted && !hostPart.loaded ? hostPart().then(update, update) : update();
  }

  protected override render(): unknown {
    this.live.refresh();
    return super.render();
  }

  protected override renderContent(): unknown {
    const content = this.subpage?.render();
    if (!content) this.subpage = undefined;
    this.live.onScreen = this.subpage ? `${this.subpage.key}.` : '';
    // In one piece: Chromium goes over all the controls of a form each time one is put in.
    return content ?? html`<div>${this.renderFields(this.live.states)}</div>`;
  }

  protected override renderActions(): unknown {
    const { subpage } = this;
    if (!subpage) return html`${super.renderActions()}${this.live.attachments?.statusView(this.look)}`;
    return html`<div class=${this.look.classes('actions')}>
      ${this.submitButton(subpage.submitLabel())} ${this.button(this.look.say('back'), subpage.back, 'quiet')}
    </div>`;
  }

  protected override updated(): void {
    if (!this.look.unstyled) for (const { cssText } of this.#styles) adoptSheet(this, cssText);
  }
}

const isOnButton = (event: Event): boolean =>
  event.composedPath().some((node) => (node as Element).localName === 'button');

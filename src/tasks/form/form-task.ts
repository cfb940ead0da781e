import { html, type PropertyValues } from 'lit';
import { collect, flatten } from '../../catalog/fields/collect.js';
import { parseNumber } from '../../catalog/fields/numbers.js';
import type { FieldState } from '../../catalog/fields/field-state.js';
import { Resolution, type FormGateways } from '../../catalog/fields/resolve.js';
import { controlOf, CONTROLS } from '../../elements/base/focus.js';
import { isList, own, type Data } from '../../expression/values.js';
import type { FieldErrors } from '../../run/trail/refusal.js';
import { BuiltInTask } from '../built-in-task.js';
import { fieldsView } from './field-view.js';

/** Form, and Choice and Checklist, which are forms of one field. */
export class FormTask extends BuiltInTask<FormGateways> {
  /** Whether optional fields say so. Where all are, that would be noise. */
  marksOptional = false;
  /** What the user has typed: the draft, with its secrets. */
  #typed: Data = {};
  #draft: Data | undefined;
  #states: (FieldState | undefined)[] = [];
  #stale = true;
  #sending = 0;
  #language: string | undefined;
  /** The errors that were showing when a row was removed. Their keys now point at other rows. */
  #outdated: { errors: FieldErrors; under: string[] } | undefined;

  constructor() {
    super();
    // Any button may leave the task, or move its rows.
    this.addEventListener(
      'click',
      ({ target }) => (target as Element).closest('button') && this.#sweep(),
      true,
    );
  }

  override get locale(): string | undefined {
    return this.#language;
  }

  /** The state of a field now. A view's own may be older: autofill changes several fields between two renders. */
  stateOf(key: string): FieldState | undefined {
    if (this.#stale) this.#resolve();
    return flatten(this.#states).find((state) => state.key === key && state.field.type !== 'note');
  }

  setValue(key: string, raw: unknown): void {
    const state = this.stateOf(key);
    if (!state || this.ended) return;
    const number = state.field.type === 'number' && typeof raw === 'string' && parseNumber(raw, this.locale);
    this.#typed = state.withRaw(typeof number === 'number' ? number : raw);
    this.#stale = true;
    void this.task.saveDraft(this.#typed);
    this.#draft = this.task.state.draft;
    this.requestUpdate();
  }

  /** Puts the focus on a field or a row, or else on another, once the form has rendered. */
  async focusOn(key: string, otherwise = key): Promise<void> {
    await this.updateComplete;
    const field = this.querySelector(`[data-field="${CSS.escape(key)}"]`);
    (field?.querySelector<HTMLElement>(CONTROLS) ?? controlOf(this, otherwise))?.focus();
  }

  /** @param subject What it removes. */
  removeButton(subject: string, remove: () => void): unknown {
    // The second click of a double click would remove what has moved up.
    return this.button(this.look.say('remove'), ({ detail }) => detail > 1 || remove(), 'quiet', subject);
  }

  errorOf(key: string): string | undefined {
    const errors = this.task.state.fieldErrors;
    const outdated =
      this.#outdated?.errors === errors && this.#outdated.under.some((list) => key.startsWith(`${list}.`));
    return outdated ? undefined : own(errors, key);
  }

  forgetErrorsUnder(list: string): void {
    const errors = this.task.state.fieldErrors;
    this.#outdated = {
      errors,
      under: [list, ...(this.#outdated?.errors === errors ? this.#outdated.under : [])],
    };
  }

  /** Reads the controls. Some password managers fill a field with no event, and a half-typed date fires none. */
  #sweep(): void {
    for (const input of this.querySelectorAll('[data-typed]')) input.dispatchEvent(new Event('sweep'));
    // The views must know what their controls hold, before a row moves into them.
    this.performUpdate();
  }

  #resolve(): void {
    const { expressions } = this.task.scope;
    this.#language = expressions.environment.locale;
    this.#states = new Resolution(this.gateways, this.#typed, expressions, true).states;
    this.#stale = false;
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    const { draft } = this.task.state;
    if (draft !== this.#draft && !this.#sending) this.#typed = (this.#draft = draft) ?? {};
    this.#resolve();
    this.marksOptional = flatten(this.#states).some(({ field }) => field.required);
  }

  /** A call makes the answer the draft, without its secrets. If it fails, those must still be in the form. */
  protected override submit(): void {
    this.#sending++;
    void this.task.next(this.answer()).then(() => {
      this.#sending--;
      this.#draft = this.task.state.draft;
    });
  }

  protected override answer(): Data {
    this.#sweep();
    if (this.#stale) this.#resolve();
    // An option that is no longer offered, or data of the wrong type, cannot be seen: it is not sent to be refused.
    const given = ({ fault, value, raw, children }: FieldState): unknown =>
      children ? undefined : fault === 'badOption' || fault === 'badValue' ? value : raw;
    return collect(this.#states, given, ({ children }) =>
      isList(children) ? (children as FieldState[]) : [],
    );
  }

  protected override renderContent(): unknown {
    // In one piece: Chromium goes over all the controls of a form each time one is put in.
    return html`<div>${fieldsView(this.#states, this)}</div>`;
  }
}

import { css, html, nothing } from 'lit';
import { Directive, directive, type ChildPart } from 'lit/directive.js';
import { containCallbacks, containRenders } from '../../../elements/base/error-boundary.js';
import { elementOf, loadTask } from '../../../elements/task/load-task.js';
import { isEqual, messageOf } from '../../../expression/values.js';
import type { FieldLogic } from '../../../format/field-logic.js';
import type { Control, FieldView } from '../control.js';
import { fieldControl } from '../field-control.js';

export { controlsOf, fieldControl } from '../field-control.js';

type FieldElement = HTMLElement & { value?: unknown };

/** A host's element, for as long as its field shows. What goes wrong with it stays within the field. */
class HostElement extends Directive {
  #control!: Control;
  #tag: string | undefined;
  #holder: HTMLElement | undefined;
  #element: FieldElement | undefined;
  #given: Record<string, unknown> = {};
  #failure: string | undefined;

  /** A server leaves the place empty. */
  render(control: Control, logic: FieldLogic): unknown;
  render(): unknown {
    return nothing;
  }

  override update(_: ChildPart, [control, logic]: [Control, FieldLogic]): unknown {
    this.#control = control;
    if (logic.tag !== this.#tag) this.#start(logic);
    this.#attempt(() => this.#give());
    if (!this.#failure) return this.#holder;

    const { form, say, label, state } = control;
    const retry = (): void => {
      this.#start(logic);
      this.#redraw();
      void form.focusOn(state.key);
    };
    return html`<div class="usecase-element-failed" role="alert">
      <p>${form.look.mark(say('fieldFailed'))}</p>
      ${form.button(say('retry'), retry, 'secondary', label)}
      <p class=${form.look.classes('hint')}><samp lang="en" dir="ltr">${this.#failure}</samp></p>
    </div>`;
  }

  #start(logic: FieldLogic): void {
    const holder = (this.#holder = Object.assign(document.createElement('div'), {
      className: 'usecase-element',
    }));
    this.#tag = logic.tag;
    this.#element = this.#failure = undefined;
    this.#given = {};
    const isCurrent = (): boolean => this.#holder === holder;
    // Never during the form's render, so that what the element throws as it connects can be told from the rest.
    (elementOf(logic) ? Promise.resolve() : loadTask(logic)).then(
      () => isCurrent() && this.#attempt(() => this.#create(logic, holder)),
      (thrown: unknown) => isCurrent() && this.#fail(thrown),
    );
  }

  #create(logic: FieldLogic, holder: HTMLElement): void {
    const type = elementOf(logic) as CustomElementConstructor & { formAssociated?: boolean };
    const element: FieldElement = (this.#element = new type());
    containRenders(element, (thrown) => this.#fail(thrown));
    const take = (): void =>
      this.#attempt(() => {
        const value = element.value ?? null;
        // It may go on changing its own list or object, and it fires `change` after `input`.
        if (typeof value === 'object' || value !== this.#given.value)
          this.#control.set((this.#given.value = value));
      });
    for (const name of ['input', 'change']) element.addEventListener(name, take);
    this.#give();
    containCallbacks(
      () => holder.append(element),
      (thrown) => this.#fail(thrown),
    );
    // An element with no role cannot take a label.
    if (!type.formAssociated && !element.hasAttribute('role')) element.setAttribute('role', 'group');
  }

  /** Gives the element what has changed, and only that: a plain element may rebuild itself in a setter. */
  #give(): void {
    const element = this.#element;
    if (!element) return;
    const { state, form, id, describedBy, invalid, required } = this.#control;
    const attributes = {
      id,
      'aria-labelledby': `${id}-label`,
      'aria-describedby': describedBy,
      'aria-invalid': invalid,
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (value) element.setAttribute(name, String(value));
      else element.removeAttribute(name);
    }
    const { field, value, name, disabled } = fieldControl(state, form.live);
    for (const [key, given] of Object.entries({ field, name, required, disabled, value })) {
      // An element that starts empty keeps its own idea of empty.
      if (!isEqual(given, this.#given[key])) Object.assign(element, { [key]: (this.#given[key] = given) });
    }
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  #fail(cause: unknown): void {
    if (this.#failure) return;
    const { state, form } = this.#control;
    this.#failure = `The field "${state.key}" (${state.field.type ?? 'text'}) failed: ${messageOf(cause)}`;
    this.#element = undefined;
    form.live.report(new Error(this.#failure, { cause }));
    queueMicrotask(() => this.#redraw());
  }

  #redraw(): void {
    const { state, form } = this.#control;
    form.live.setLocal(state.key, {});
  }
}

const hostElement = directive(HostElement);

export const view: FieldView = {
  render: (control) =>
    hostElement(control, control.form.live.types.hostLogic(control.state.field.type) as FieldLogic),
  style: css`
    div:where(.usecase-theme) {
      :where(.usecase-element, .usecase-element-failed) {
        margin-block-start: 0.375rem;
      }

      :where(.usecase-element-failed) {
        padding: 0.75rem 1rem;
        border: 1px solid var(--_error);
        border-radius: var(--_radius);
      }

      :where(.usecase-element-failed > p) {
        margin: 0 0 0.5rem;
      }

      :where(.usecase-element-failed > .usecase-hint) {
        margin: 0.5rem 0 0;
        font-size: 0.8125rem;
      }
    }
  `,
};

import type { CSSResult } from 'lit';
import type { FieldState, States } from '../../catalog/fields/field-state.js';
import type { Appearance, Part } from '../../elements/base/appearance.js';
import type { Data } from '../../expression/values.js';
import type { FormController } from './form-controller.js';

/** A screen within the task, shown in place of its fields and buttons. */
export interface Subpage {
  /** That of the row that it shows. */
  key: string;
  /** Gives nothing once what it shows is gone, and the form then shows again. */
  render(): unknown;
  submitLabel(): string;
  submit(): void;
  back(): void;
}

/** What the views need of the form around them. It need not be an element. */
export interface FormView {
  readonly live: FormController;
  readonly look: Appearance;
  readonly locale: string | undefined;
  readonly headingId: string;
  /** Whether the run has ended, so that there is nothing left to press. */
  readonly ended: boolean;
  /** Resolves once the form has rendered. */
  readonly updateComplete: Promise<unknown>;
  /** @param subject What it acts on, for those who cannot see what it stands beside. */
  button(label: string, act: (event: MouseEvent) => unknown, part?: Part, subject?: string): unknown;
  renderFields(states: States | undefined, within?: string): unknown;
  readonly subpage: Subpage | undefined;
  showSubpage(subpage: Subpage | undefined): void;
  renderText(markdown: string, part: Part): unknown;
  /** Puts the focus on a field or a row, or else on another, once the form has rendered. */
  focusOn(key: string, otherwise?: string): Promise<void>;
  /** Adds a sheet to the theme. */
  useStyle(style: CSSResult): void;
  /** Calls one of the host's hooks. One that fails gives nothing, and is reported. */
  callHook(name: string, hook: () => unknown): unknown;
}

/** One field, as its view gets it. */
export interface Control {
  state: FieldState;
  form: FormView;
  id: string;
  /** For the `name` attribute. */
  name: string;
  label: string;
  /** The names of the rows that it is in, for the error summary. */
  within: string;
  /** The ids of its hint, help and error. */
  describedBy: string | undefined;
  invalid: boolean;
  required: boolean;
  /** Takes what the user has typed or chosen. `null` empties the field. */
  set(raw: unknown): void;
  /** One of the library's strings, as this field words it. */
  say(key: string, values?: Data): string;
}

/** How a type of field looks. */
export interface FieldView {
  /** A plain function: no effects, and the control's state in attributes. */
  render(control: Control): unknown;
  /**
   * What stands around it with the label, the hint and the error. By default a `<label>` points at the element that
   * has `control.id`. With `unlabelled` the view draws the label, and with `none` everything.
   */
  frame?: 'fieldset' | 'radiogroup' | 'unlabelled' | 'none';
  /** Whether it also shows a value that the user cannot change, which is otherwise shown as text. */
  showsLocked?: boolean;
  /** An answer in a Review, where its text is not enough. */
  renderAnswer?(state: FieldState, text: string): unknown;
  /** For a lazy view. The others are in the theme, where custom tasks use their classes too. */
  style?: CSSResult;
}

/** @param subject What it removes. */
export const removeButton = (
  { form, say }: Control,
  subject: string,
  remove: () => void,
  label = '',
): unknown =>
  // The second click of a double click would remove what has moved up.
  form.button(label || say('remove'), ({ detail }) => detail > 1 || remove(), 'quiet', subject);

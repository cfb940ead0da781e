// The hooks with which a design system draws the built-in tasks' fields and buttons. As with the app's other hooks,
// one gives whatever Lit renders, and `undefined` means the default view.
import type { Field } from '../../catalog/fields/field.js';
import type { Option } from '../../format/field-logic.js';

type Texts = 'label' | 'hint' | 'help' | 'helpLabel' | 'placeholder' | 'prefix' | 'suffix' | 'text';

/** A field's settings, with their templates filled and their texts in the page's language. */
export type FieldSettings = Omit<Field, Texts | 'options' | 'fields' | 'rows'> &
  Partial<Record<Texts, string>> & {
    type: string;
    label: string;
    /** Those on offer now. */
    options: readonly Option[];
    readonly [key: string]: unknown;
  };

/** A field as it stands: its settings, with these. */
export type FieldControl = FieldSettings & {
  /** The settings alone. Those of a matrix have its `rows`, in the form of options. */
  field: FieldSettings;
  /** Its path, such as `items.0.price`: the key of its error. */
  name: string;
  /** Unique on the page. */
  id: string;
  required: boolean;
  /** Whether the user cannot change it. */
  disabled: boolean;
  /** As typed or prefilled, or `null`. */
  value: unknown;
  error: string | undefined;
  /** Takes what the user has typed or chosen. `null` empties the field. */
  set(value: unknown): void;
  /** Those of a group or a row that show. */
  fields?: FieldControl[];
  /** For a list. */
  rows?: FieldControl[];
  /** For a list that can take another row. */
  add?(): void;
  /** For a row that can be removed. */
  remove?(): void;
};

export type RenderField = (control: FieldControl, defaultView: unknown) => unknown;

export interface ButtonControl {
  label: string;
  kind: 'primary' | 'secondary' | 'quiet';
  /** `submit` for the one that sends the form. */
  type: 'submit' | 'button';
  /** What it acts on, for those who cannot see what it stands beside. */
  subject?: string;
  /** Whether a move is under way. */
  busy: boolean;
  /** What a click does. A button that submits its form by itself needs none. */
  press(event?: Event): void;
}

export type RenderButton = (button: ButtonControl, defaultView: unknown) => unknown;

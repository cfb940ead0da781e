import { boolean, count, string } from '../format/schema.js';
import { builtIn } from './built-in.js';
import { checkSettings } from './fields/check-fields.js';
import { redact } from './fields/collect.js';
import { optionSchemas, type Field, type OptionSlots } from './fields/field.js';
import type { FormGateways } from './fields/resolve.js';

export interface ChoiceSlots extends OptionSlots {
  name: string;
  multiple?: boolean;
  min?: number;
  max?: number;
  required?: boolean;
}

// Both are a Form of one field, whose label is the task's heading.

const oneField = {
  required: ['name', 'options'],
  raw: ['name', 'options'],
  checkSlots: checkSettings,
  redact,
};

function gatewaysOf(
  { name, options, optionValue, optionLabel, min, max }: ChoiceSlots,
  more: Field,
): FormGateways {
  return { fields: [{ name, options, optionValue, optionLabel, min, max, ...more }] };
}

export const choice = builtIn<ChoiceSlots, FormGateways>({
  slots: { name: string, ...optionSchemas, multiple: boolean, min: count, max: count, required: boolean },
  ...oneField,
  build: (slots) =>
    gatewaysOf(slots, { type: slots.multiple ? 'checkboxes' : 'radio', required: slots.required ?? true }),
});

export const checklist = builtIn<ChoiceSlots, FormGateways>({
  slots: { name: string, ...optionSchemas, min: count },
  ...oneField,
  build: (slots) => gatewaysOf(slots, { type: 'checkboxes', tickEach: true }),
});

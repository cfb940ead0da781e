import type { Checker } from '../format/checker.js';
import type { TaskScope } from '../format/task-logic.js';
import { boolean, count, string } from '../format/schema.js';
import { builtIn } from './built-in.js';
import { checkBounds } from './fields/bounds.js';
import { checkOptions } from './fields/check-fields.js';
import type { Field, OptionSlots } from './fields/field.js';
import { optionSchemas } from './fields/field-schema.js';
import { hostTypes, redact, type FormGateways } from './fields/gateways.js';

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
  raw: ['name', 'options', 'optionLabel', 'optionDescription'],
  checkSlots(slots: Field, checker: Checker): void {
    checkOptions(slots, checker);
    checkBounds(slots, checker);
  },
  redact,
};

function gatewaysOf(
  { name, options, optionValue, optionLabel, optionDescription, min, max }: ChoiceSlots,
  scope: TaskScope,
  more: Field,
): FormGateways {
  return {
    fields: [{ name, options, optionValue, optionLabel, optionDescription, min, max, ...more }],
    ...hostTypes(scope),
  };
}

export const choice = builtIn<ChoiceSlots, FormGateways>({
  slots: { name: string, ...optionSchemas, multiple: boolean, min: count, max: count, required: boolean },
  ...oneField,
  build: (slots, scope) =>
    gatewaysOf(slots, scope, {
      type: slots.multiple ? 'checkboxes' : 'radio',
      required: slots.required ?? true,
    }),
});

export const checklist = builtIn<ChoiceSlots, FormGateways>({
  slots: { name: string, ...optionSchemas, min: count },
  ...oneField,
  build: (slots, scope) => gatewaysOf(slots, scope, { type: 'checkboxes', tickEach: true }),
});

import type { Data } from '../../expression/values.js';
import type { TaskScope } from '../../format/task-logic.js';
import { splitByFields } from '../../run/trail/secret-fields.js';
import type { Field, Rule } from './field.js';
import { fieldTypes, type FieldTypes } from './field-types.js';

/** A check of a whole form. */
export interface FormRule extends Rule {
  /** The field to show it at. */
  field?: string;
}

/** What a Form, a Choice and a Checklist are built into. */
export interface FormGateways {
  fields: readonly Field[];
  rules?: readonly FormRule[];
  /** @internal Whether a template gave the fields, so that their texts are values, and not templates. */
  literal?: boolean;
  /** @internal When the task is answered a second time: what its first answer has replaced in `data`. */
  replaced?: Data;
  /** @internal Given where the host has types of its own. */
  types?: FieldTypes;
}

/** @internal */
export const hostTypes = ({ fields }: TaskScope): Pick<FormGateways, 'types'> =>
  fields ? { types: fieldTypes(fields) } : {};

/** @internal */
export const typesOf = ({ types }: FormGateways): FieldTypes => types ?? fieldTypes();

export const redact = (draft: Data, form: FormGateways): Data =>
  splitByFields(draft, form.fields, (field) => typesOf(form).isSecret(field))[0] as Data;

import { isList } from '../expression/values.js';
import { Checker } from '../format/checker.js';
import { describeDiagnostic } from '../format/diagnostic.js';
import type { TaskScope } from '../format/task-logic.js';
import { builtIn } from './built-in.js';
import { checkFields } from './fields/check-fields.js';
import { redact } from './fields/collect.js';
import { fieldsSchema, type Field } from './fields/field.js';
import type { FormGateways } from './fields/resolve.js';

export interface FormSlots {
  /** A list, or a template that gives one. */
  fields: readonly Field[] | string;
}

/** Fields that come from data could not be checked before the run started, so they are now. */
function fetchedFields(template: string, scope: TaskScope): FormGateways {
  const fields = scope.fill(template);
  const { functions } = scope.expressions.environment;
  const checker = new Checker({ diagnostics: [], host: { functions }, targets: scope.targets }, ['fields']);
  if (checker.shape(fieldsSchema, fields)) checkFields(fields, checker);
  const fault = checker.findings.diagnostics.find(
    ({ level, code }) => level === 'error' && code !== 'bad-expression',
  );
  if (fault) throw new TypeError(describeDiagnostic(fault));
  return { fields: fields as Field[], literal: true };
}

export const form = builtIn<FormSlots, FormGateways>({
  slots: { fields: fieldsSchema },
  required: ['fields'],
  raw: ['fields'],
  build: ({ fields }, scope) => (isList(fields) ? { fields } : fetchedFields(fields, scope)),
  checkSlots: ({ fields }, checker) => checkFields(fields, checker.at('fields')),
  redact,
});

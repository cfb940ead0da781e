import { isList } from '../expression/values.js';
import { createChecker } from '../format/check-usecase.js';
import { describeDiagnostic } from '../format/diagnostic.js';
import { withoutPaths } from '../format/normalize.js';
import { added, listOf, object, string } from '../format/schema.js';
import type { TaskScope } from '../format/task-logic.js';
import { builtIn } from './built-in.js';
import { checkFields, checkRules } from './fields/check-fields.js';
import type { Field } from './fields/field.js';
import { fieldsSchema, RULE_KEYS } from './fields/field-schema.js';
import { hostTypes, redact, type FormGateways, type FormRule } from './fields/gateways.js';

export interface FormSlots {
  /** A list, or a template that gives one. */
  fields: readonly Field[] | string;
  /** Checks of the whole form, made once each field has passed its own. */
  rules?: readonly FormRule[];
}

/** Fields that come from data could not be checked before the run started, so they are now. */
function admitted(slots: { fields: unknown }, scope: TaskScope): Field[] {
  const { functions } = scope.expressions.environment;
  const root = createChecker(undefined, { functions, fields: scope.fields });
  const { findings } = root;
  findings.targets = scope.targets;
  if (root.at('fields').shape(fieldsSchema, slots.fields)) checkFields(slots.fields, root.at('fields'));
  if (findings.unfit?.length) return admitted(withoutPaths(slots, findings.unfit) as typeof slots, scope);

  const fault = findings.diagnostics.find(
    ({ level, code }) => level === 'error' && code !== 'bad-expression',
  );
  if (fault) throw new TypeError(describeDiagnostic(fault));
  return slots.fields as Field[];
}

export const form = builtIn<FormSlots, FormGateways>({
  slots: {
    fields: fieldsSchema,
    rules: added(listOf(object({ ...RULE_KEYS, field: string }, 'check', 'message'))),
  },
  required: ['fields'],
  raw: ['fields', 'rules'],
  build: ({ fields, rules }, scope) => ({
    ...(isList(fields)
      ? { fields }
      : { fields: admitted({ fields: scope.fill(fields) }, scope), literal: true }),
    ...(rules && { rules }),
    ...hostTypes(scope),
  }),
  checkSlots({ fields, rules }, checker) {
    checkFields(fields, checker.at('fields'));
    checkRules(rules as FormRule[], checker.added('rules'));
  },
  redact,
});

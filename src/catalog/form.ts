import { isList, own } from '../expression/values.js';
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

/** The fields that gave some secrets, in their groups and rows. Their conditions held then, and are not asked again. */
function fieldsOf(secrets: unknown, fields: readonly Field[] = [], shown = new Set<string>()): Field[] {
  return fields.flatMap(({ when, ...field }): Field[] => {
    if (field.name == null)
      return fieldsOf(secrets, field.fields, shown).map((inner) => ({
        ...inner,
        secret: field.secret ?? inner.secret,
      }));
    const given = own(secrets, field.name);
    if (given === undefined || shown.has(field.name)) return [];
    shown.add(field.name);
    if (!field.fields) return [field];
    const rows = isList(given) && { min: given.length, max: given.length, paged: false };
    return [
      {
        ...field,
        ...rows,
        fields: fieldsOf(isList(given) ? Object.assign({}, ...given) : given, field.fields),
      },
    ];
  });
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
    ...(scope.replaced() && { replaced: scope.replaced() }),
    ...hostTypes(scope),
  }),
  checkSlots({ fields, rules }, checker) {
    checkFields(fields, checker.at('fields'));
    checkRules(rules as FormRule[], checker.added('rules'));
  },
  redact,
  forPrompt: (gateways, secrets) => ({
    ...gateways,
    fields: fieldsOf(secrets, gateways.fields),
    rules: undefined,
  }),
});

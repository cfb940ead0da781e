import { isList, isRecord, own } from '../expression/values.js';
import { workflowSchema } from './check-workflows.js';
import type { Checker } from './checker.js';
import { logicOf } from './definition.js';
import { Names } from './names.js';
import { requirementsSchema } from './requirements.js';
import { instanceSchema, recordOf, usecaseSchema, type JsonSchema } from './schema.js';
import { isStandardSchema } from './shape.js';

/** Warns of keys that nothing reads, which are mostly misspellings. */
export function warnOfKeys(usecase: unknown, checker: Checker): void {
  visit(usecaseSchema, usecase, checker);
  visit(requirementsSchema, own(usecase, 'requirements'), checker.at('requirements'));
  visit(recordOf(workflowSchema), own(usecase, 'workflows'), checker.at('workflows'));
  const instances = own(usecase, 'taskInstances');
  for (const [alias, instance] of Object.entries(isRecord(instances) ? instances : {})) {
    const place = checker.at('taskInstances', alias);
    visit(instanceSchema, instance, place);
    const type = own(instance, 'type');
    const slots =
      typeof type === 'string' && logicOf(checker.findings.host.tasks, type).taskDefinition?.slots;
    if (slots && !isStandardSchema(slots)) visit(slots, own(instance, 'slots'), place.at('slots'));
  }
}

function visit(
  { items, properties, additionalProperties, patternProperties }: JsonSchema,
  value: unknown,
  checker: Checker,
): void {
  if (isList(value) && items) value.forEach((item, index) => visit(items, item, checker.at(index)));
  if (!isRecord(value) || !(properties || additionalProperties)) return;
  for (const [key, child] of Object.entries(value)) {
    const known = own(properties, key) ?? (patternProperties ? true : additionalProperties);
    const place = checker.at(key);
    if (typeof known === 'object') visit(known, child, place);
    else if (!known) {
      place.warn(
        'unknown-key',
        `"${key}" is ignored. ${place.suggest(new Names(Object.keys(properties ?? {})), key)}`,
      );
    }
  }
}

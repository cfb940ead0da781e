import { LIMITS, LimitError } from '../expression/limits.js';
import { isList, isRecord, own } from '../expression/values.js';
import { checkInstance } from './check-instance.js';
import { checkLimits } from './check-limits.js';
import { Checker, type Findings, type Host } from './checker.js';
import { isError, toPointer, type Diagnostic } from './diagnostic.js';
import { expressionPart } from './expression-part.js';
import { lazyPart } from './lazy-parts.js';
import { Names } from './names.js';
import { withoutPaths } from './normalize.js';
import { usecaseSchema } from './schema.js';
import { wrongType } from './shape.js';
import { isSystemAlias, SystemAlias } from './system-alias.js';
import { FORMAT, usecasesWithin, type Usecase } from './usecase.js';

export const requirementChecks = lazyPart({
  at: 'start',
  when: (usecase) => usecase.has('requirements'),
  load: () => import('./requirements.js'),
});

export const workflowChecks = lazyPart({
  at: 'start',
  when: (usecase) => usecase.has('workflows'),
  load: () => import('./check-workflows.js'),
});

export function createChecker(usecase: unknown, host: Host): Checker {
  const instances = isRecord(usecase) && isRecord(usecase.taskInstances) ? usecase.taskInstances : {};
  const targets = new Names([...Object.keys(instances), ...Object.keys(SystemAlias)]);
  const workflows = own(usecase, 'workflows');
  const values = own(usecase, 'values');
  return new Checker({
    diagnostics: [],
    unfit: [],
    values: isRecord(values) ? (values as Findings['values']) : undefined,
    host: { ...host, usecases: host.usecases && usecasesWithin(usecase, host.usecases) },
    targets,
    workflows: isRecord(workflows) ? workflows : undefined,
  });
}

/** Whether a value is a usecase at all: enough of one to be listed, and to be checked further. */
export function checkOutline(value: unknown, checker: Checker): value is Usecase {
  if (!isRecord(value)) {
    checker.error(
      'bad-shape',
      wrongType('a usecase: an object with "id", "name" and "taskInstances"', value),
    );
    return false;
  }
  if (typeof value.format === 'number' && value.format > FORMAT) {
    const message = `This usecase has format ${value.format}, but this library reads format ${FORMAT}. Upgrade it.`;
    checker.at('format').error('unsupported', message);
    return false;
  }
  // What a run would drop does not keep a usecase off the list.
  const { diagnostics, unfit = [] } = checker.findings;
  const fatal = diagnostics.length - unfit.length;
  return checker.shape(usecaseSchema, value) || diagnostics.length - unfit.length === fatal;
}

/** The errors in a usecase, and the warnings that are found on the way. It never throws. */
export function checkUsecase(value: unknown, host: Host): Diagnostic[] {
  return examine(value, host).diagnostics;
}

/** Checks a usecase that stands whole inside the one that is being checked. */
export function checkNested(value: unknown, checker: Checker): void {
  const { host, unfit = [] } = checker.findings;
  const found = examine(value, host);
  const { path } = checker;
  for (const each of found.diagnostics)
    checker.findings.diagnostics.push({ ...each, path: toPointer(path) + each.path });
  for (const each of found.unfit) unfit.push([...path, ...each]);
}

/**
 * The document that a run follows, and the errors that keep it from starting. A key that the first release ignored
 * is left out if it has an error, as long as the usecase can then start; `dropped` has those errors.
 */
export function admitUsecase(
  value: unknown,
  host: Host,
): { usecase: Usecase; errors: Diagnostic[]; dropped: Diagnostic[] } {
  const asWritten = examine(value, host);
  let [usecase, found] = [value, asWritten];
  // An error may have hidden others behind it.
  for (let round = 0; found.unfit.length && round < LIMITS.nesting; round++) {
    usecase = withoutPaths(usecase, found.unfit);
    found = examine(usecase, host);
  }
  const all = asWritten.diagnostics.filter(isError);
  const [errors, dropped] = found.diagnostics.some(isError) ? [all, []] : [[], all];
  return { usecase: usecase as Usecase, errors, dropped };
}

function examine(value: unknown, host: Host): Required<Pick<Findings, 'diagnostics' | 'unfit'>> {
  const pastLimit = checkLimits(value);
  if (pastLimit) return { diagnostics: [pastLimit], unfit: [] };

  const checker = createChecker(value, host);
  checker.attempt('bad-shape', () => {
    if (checkOutline(value, checker)) checkStart(value, checker);
    if (!isRecord(value) || !isRecord(value.taskInstances) || Number(value.format) > FORMAT) return;

    const types = host.tasks && new Names(Object.keys(host.tasks));
    for (const [alias, instance] of Object.entries(value.taskInstances)) {
      const place = checker.at('taskInstances', alias);
      if (isSystemAlias(alias))
        place.error('duplicate', `"${alias}" is a system alias. Rename the instance.`);
      checkInstance(instance, place, types);
    }
    if (value.requirements != null)
      requirementChecks.get().checkRequirements(value.requirements, checker.at('requirements'));
    if (isRecord(value.workflows))
      workflowChecks.get().checkWorkflows(value.workflows, checker.at('workflows'));
    if (isRecord(value.values)) expressionPart.get().checkValues(value.values, checker.added('values'));
    if (isList(value.usecases)) checkOwnUsecases(value.usecases, checker);
  });
  return { unfit: [], ...checker.findings };
}

function checkOwnUsecases(usecases: readonly unknown[], checker: Checker): void {
  const { diagnostics, unfit = [] } = checker.findings;
  if (usecases.length > LIMITS.ownUsecases) {
    const { message } = new LimitError('This list', LIMITS.ownUsecases, 'usecases');
    return checker.added('usecases').error('limit', message);
  }
  const ids = new Set<string>();
  usecases.forEach((usecase, index) => {
    const [found, dropped] = [diagnostics.length, unfit.length];
    const place = checker.added('usecases').at(index);
    checkNested(usecase, place);
    // The errors of an entry are errors of the list, unless the entry can drop them itself.
    if (unfit.length === dropped && diagnostics.slice(found).some(isError))
      unfit.push([...checker.path, 'usecases']);
    const id = own(usecase, 'id');
    if (id != null && ids.has(String(id)))
      place.at('id').error('duplicate', `Another usecase has the id "${String(id)}". Give each its own.`);
    ids.add(String(id));
  });
}

function checkStart({ order, requirements, rootTaskInstanceAlias: root }: Usecase, checker: Checker): void {
  const instanceAt = (place: Checker, name: string): string | undefined => {
    const alias = place.target(name);
    if (alias === undefined || !isSystemAlias(alias)) return alias;
    place.error('dangling-route', `"${alias}" is a system alias. Name a task instance here.`);
  };

  if (root != null) instanceAt(checker.at('rootTaskInstanceAlias'), root);
  else if (!order?.length && !requirements) {
    checker.error(
      'bad-shape',
      'The usecase has no start. Add "order", "rootTaskInstanceAlias" or "requirements".',
    );
  }

  const listed = new Set<string | undefined>();
  order?.forEach((name, index) => {
    const place = checker.at('order', index);
    const alias = instanceAt(place, name);
    if (alias !== undefined && listed.has(alias)) {
      place.error('duplicate', `"${alias}" is in "order" twice. Give it a second instance, or use "next".`);
    }
    listed.add(alias);
  });
}

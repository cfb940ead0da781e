import { hostOf, type Catalog } from '../authoring/document/check.js';
import { DEFAULT_ACTIONS, type DescribedActions } from '../authoring/prompt.js';
import type { Functions } from '../expression/scope.js';
import { isList, isRecord, mapValues, type Data } from '../expression/values.js';
import type { Host } from '../format/checker.js';
import { describeDiagnostic, errorAt } from '../format/diagnostic.js';
import type { FieldLogic } from '../format/field-logic.js';
import { readText } from '../format/read.js';
import { listOf, object, recordOf, string, type JsonSchema } from '../format/schema.js';
import { shapeIssues } from '../format/shape.js';
import type { Tasks } from '../format/task-logic.js';
import type { Usecase } from '../format/usecase.js';
import type { RunOptions } from '../run/engine/options.js';
import { importModule } from './import-module.js';
import { readBytes } from './inputs.js';
import { printable, UsageError, type Io } from './io.js';

const paths = listOf(string);
const DEFINITION: Record<string, JsonSchema> = {
  description: string,
  input: recordOf({ type: 'object' }),
  slots: {},
  gateways: paths,
  secrets: paths,
  markdown: paths,
  url: paths,
  raw: paths,
};

const names: JsonSchema = {
  type: ['object', 'array'],
  items: string,
  additionalProperties: { type: ['string', 'function'] },
};

const catalogShape = object({
  tasks: recordOf({
    type: ['object', 'string'],
    properties: { ...DEFINITION, taskDefinition: object(DEFINITION) },
  }),
  fields: recordOf({ type: ['object', 'string'], properties: { fieldDefinition: { type: 'object' } } }),
  actions: names,
  functions: names,
  validators: recordOf({ type: ['function', 'object'] }),
});

async function load(file: string, io: Io): Promise<unknown> {
  if (/\.[cm]?[jt]sx?$/i.test(file)) {
    const { default: main, ...named } = await importModule(file, io);
    return hasSections(named) ? named : main;
  }
  const { entries, issues } = await readText(await readBytes(file, io));
  if (issues[0]) throw new UsageError(printable(`Cannot read ${file}: ${issues[0].message}`));
  return entries[0]?.value;
}

const hasSections = (value: Data): boolean =>
  ['tasks', 'fields', 'actions', 'functions', 'validators'].some((key) => key in value);

/** A tag alone is a task too, and so is a bare definition. */
function toLogic(given: unknown): Tasks[string] {
  if (!isRecord(given)) return {};
  return 'taskDefinition' in given ? given : { ...given, taskDefinition: given };
}

const toFieldLogic = (given: unknown): FieldLogic =>
  !isRecord(given) ? {} : 'fieldDefinition' in given || 'tag' in given ? given : { fieldDefinition: given };

/** Stands for a function that a catalog only names. */
export const onlyNamed = (): null => null;

const byName = (given: unknown): Data =>
  isList(given) ? Object.fromEntries(given.map((name) => [name, ''])) : (given as Data);

/** Reads `{ tasks, fields, actions, functions }`, or the tasks alone, from a module or a JSON file. */
export async function loadCatalog(
  file: string | undefined,
  io: Io,
): Promise<Catalog & Pick<RunOptions, 'validators'>> {
  if (file === undefined) return {};
  const fault = (cause: string): UsageError =>
    new UsageError(printable(`${file} is not a catalog. ${cause}`));
  const loaded = await load(file, io);
  if (!isRecord(loaded) || 'taskInstances' in loaded)
    throw fault('It must give { tasks, actions, functions }, or the tasks by type.');
  const catalog = hasSections(loaded) ? loaded : { tasks: loaded };
  const [issue] = shapeIssues(catalogShape, catalog);
  if (issue) throw fault(describeDiagnostic(errorAt(issue.path, 'bad-shape', issue.message)));

  const { tasks, fields, actions, functions } = catalog as Data;
  return {
    tasks: mapValues((tasks ?? {}) as Data, toLogic),
    fields: fields ? mapValues(fields as Data, toFieldLogic) : undefined,
    actions: actions ? (mapValues(byName(actions), (each) => each ?? '') as DescribedActions) : undefined,
    // JSON can only name a function, which is enough to validate with.
    functions: mapValues(byName(functions ?? {}), (each) =>
      typeof each === 'function' ? each : onlyNamed,
    ) as Functions,
    validators: (catalog as RunOptions).validators,
  };
}

/** The host as a page would be, where the app adds `http` to the actions. */
export function pageHost(catalog: Catalog, usecases: readonly Usecase[]): Host {
  return hostOf(
    { ...catalog, actions: catalog.actions && { ...DEFAULT_ACTIONS, ...catalog.actions } },
    usecases,
  );
}

import { mapValues, type Data } from '../../expression/values.js';
import type { FieldLogic, Fields } from '../../format/field-logic.js';
import type { LazyModule } from '../../format/lazily.js';
import type { TaskLogic, Tasks } from '../../format/task-logic.js';
import type { Usecase } from '../../format/usecase.js';
import type { RunOptions } from '../../run/engine/options.js';
import type { Run } from '../../run/engine/run.js';
import type { Messages } from '../messages/messages.js';

/** Task logic by type, where a tag alone will do. */
export type TasksLogic = Readonly<Record<string, string | TaskLogic<unknown, unknown>>>;

/** Field logic by type, where a tag alone will do. */
export type FieldsLogic = Readonly<Record<string, string | FieldLogic>>;

interface Registry {
  builtIn: Tasks;
  registered: Tasks;
  /** Absent in a registry that a copy of the first release has made. */
  fields?: FieldsLogic;
  /** Whether the host draws any fields itself, and so needs the code for that. */
  drawsFields?: boolean;
  /** The default theme's CSS. */
  theme: string;
  /** Loads the library's strings, by language. */
  translations: Readonly<Record<string, LazyModule<{ messages: Partial<Messages> }>>>;
  /** Starts a run in the first copy, whose lazy parts its built-in tasks read. */
  createRun?(usecase: Usecase, options: RunOptions): Run;
  /** Fires `change` when a task or a field is registered, or a translation has come. */
  readonly changes: EventTarget;
}

const KEY = Symbol.for('usecases-elements.registry');

/** One for the page, even if it holds two copies of the library. */
export const registry: Registry = ((globalThis as { [KEY]?: Registry })[KEY] ??= {
  builtIn: {},
  registered: {},
  theme: '',
  translations: {},
  changes: new EventTarget(),
});

const toLogic = <Logic>(logic: string | Logic): Logic | { tag: string } =>
  typeof logic === 'string' ? { tag: logic } : logic;

/**
 * Makes a task type known to every app on the page, before or after they start.
 * @param logic The tag of the custom element that shows it, or that with the task's logic.
 */
export function registerTask<Gateways = Data, Slots = Data>(
  type: string,
  logic: string | TaskLogic<Gateways, Slots>,
): void {
  registry.registered = { ...registry.registered, [type]: withTag('task', type, logic) };
  registry.changes.dispatchEvent(new Event('change'));
}

/**
 * Makes a type of field known to every app on the page, before or after they start.
 * @param logic The tag of the custom element that shows it, or that with the field's definition.
 */
export function registerField<Value = unknown, Settings = Data>(
  type: string,
  logic: string | FieldLogic<Value, Settings>,
): void {
  registry.fields = { ...registry.fields, [type]: withTag('field', type, logic) as FieldLogic };
  registry.changes.dispatchEvent(new Event('change'));
}

function withTag<Logic extends { tag?: string }>(
  kind: string,
  type: string,
  logic: string | Logic,
): Logic | { tag: string } {
  const full = toLogic(logic);
  if (type && typeof type === 'string' && (full as Partial<Logic> | undefined)?.tag?.includes('-'))
    return full;
  throw new TypeError(
    `Cannot register the ${kind} "${type}": give a type, and a custom element's tag such as "my-${kind}".`,
  );
}

/** An app's own fields win over registered ones. The built-in ones are the Form's own affair. */
export function availableFields(own?: FieldsLogic | null): Fields | undefined {
  const all = { ...registry.fields, ...own };
  return Object.keys(all).length ? mapValues(all, toLogic) : undefined;
}

/** An app's own tasks win over registered ones, and those over the built-in ones. */
export function availableTasks(own?: TasksLogic | null): Tasks {
  return { ...registry.builtIn, ...registry.registered, ...mapValues(own ?? {}, toLogic) };
}

/** Defines an element unless another copy of the library has. */
export function defineOnce(tag: string, element: CustomElementConstructor): void {
  if (!globalThis.customElements?.get(tag)) globalThis.customElements?.define(tag, element);
}

import type { Data } from '../../expression/values.js';
import type { At, CustomFields, CustomTasks } from './checked.js';

/** One key that a task or a field may give, and whether it always does. */
interface Entry<Key = unknown, Value = unknown, Always = boolean> {
  key: Key;
  value: Value;
  always: Always;
}

type Unsure<E> = E extends Entry<infer Key, infer Value> ? Entry<Key, Value, false> : never;
type KeysOf<E> = E extends Entry<infer Key extends string> ? (string extends Key ? never : Key) : never;
type ValueAt<E, Key> = E extends Entry<Key, infer Value> ? Value : never;
type SureKeysOf<E> = KeysOf<Extract<E, { always: true }>>;

type ObjectOf<E> = Flat<
  { [Key in SureKeysOf<E>]: ValueAt<E, Key> } & {
    [Key in Exclude<KeysOf<E>, SureKeysOf<E>>]?: ValueAt<E, Key>;
  }
>;

/** Shows as one plain object in an editor. */
type Flat<T> = { [Key in keyof T]: T[Key] } & {};

type Has<T, Key extends string> = [Extract<keyof T, Key>] extends [never] ? false : true;
type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;

type OptionValue<Option, Key> = Option extends object ? At<Option, Key, unknown> : Option;

/** A template gives its options only when the usecase runs. */
type Chosen<F, List = At<F, 'options'>> = List extends readonly unknown[]
  ? OptionValue<ItemOf<List>, At<F, 'optionValue', 'value'>>
  : unknown;

type OneOrMany<F, Value> = F extends { multiple: true }
  ? Value[]
  : F extends { multiple: string }
    ? Value | Value[]
    : Value;

/** A project may have neither the DOM's types nor Node's. */
type PlatformFile = typeof globalThis extends { File: { prototype: infer Instance } } ? Instance : unknown;

type Attached<F> =
  Has<F, 'upload'> extends true ? Data & { name: string; type: string; size: number } : PlatformFile;

type FieldsObject<F, More = never> = ObjectOf<FieldEntries<ItemOf<At<F, 'fields'>>> | More>;

/** The types whose value is no text. */
interface Values<F> {
  number: number;
  money: number;
  scale: number;
  checkbox: boolean;
  select: Chosen<F>;
  radio: Chosen<F>;
  checkboxes: Chosen<F>[];
  ranking: Chosen<F>[];
  matrix: Record<string, OneOrMany<F, Chosen<F>> | undefined>;
  file: OneOrMany<F, Attached<F>>;
  group: FieldsObject<F>;
  list: FieldsObject<F, F extends { as: infer Key } ? Entry<Key, unknown, true> : never>[];
  search: unknown;
  hidden: unknown;
}

type ValueOf<F, Type = At<F, 'type'>> = At<
  CustomFields,
  Type,
  At<Values<F>, Type, Has<F, 'compute'> extends true ? unknown : string>
>;

/** Whether a field that shows always has a value. */
type IsFilled<F> = F extends { required: true } | { type: 'checkbox' }
  ? true
  : F extends { type: 'group' }
    ? [SureKeysOf<FieldEntries<ItemOf<At<F, 'fields'>>>>] extends [never]
      ? false
      : true
    : false;

type ShownEntries<F> = F extends { type: 'note' | 'password' | 'otp' } | { secret: true }
  ? never
  : F extends { name: infer Key }
    ? Entry<Key, ValueOf<F>, IsFilled<F>>
    : F extends { fields: readonly (infer Inner)[] }
      ? FieldEntries<Inner>
      : never;

type FieldEntries<F> = F extends { when: unknown } ? Unsure<ShownEntries<F>> : ShownEntries<F>;

type EntriesOf<T> = {
  [Key in keyof T]-?: Entry<Key, Exclude<T[Key], undefined>, T extends Record<Key, unknown> ? true : false>;
}[keyof T];

interface Answers<Slots> {
  Form: FieldEntries<ItemOf<At<Slots, 'fields'>>>;
  Choice: Entry<
    At<Slots, 'name'>,
    OneOrMany<Slots, Chosen<Slots>>,
    At<Slots, 'required', true> extends true ? true : false
  >;
  Checklist: Entry<At<Slots, 'name'>, Chosen<Slots>[], true>;
  Redirect: Entry<Exclude<ItemOf<At<Slots, 'params'>>, ItemOf<At<Slots, 'secrets'>>>, string, false>;
  Usecase: Entry<
    At<Slots, 'saveAs'>,
    { outcome: 'completed' | 'cancelled'; data: Data; output?: unknown },
    true
  >;
}

type TaskEntries<Task, Type = At<Task, 'type'>> =
  | (Type extends keyof CustomTasks
      ? EntriesOf<At<CustomTasks[Type], 'answer', object>>
      : At<Answers<At<Task, 'slots'>>, Type, never>)
  | (Task extends { onSubmit: { saveAs: infer Key; secret?: false } } ? Entry<Key, unknown, false> : never);

/** A task after which the run may leave `order`. */
type Fork =
  | { next: unknown }
  | { final: true }
  | { skip: string | object }
  | { onEnter: { onError: unknown } }
  | { onSubmit: { onError: unknown } }
  | { slots: { links: unknown } | { cancel: unknown } };

/** A task that the user may get past with no answer. */
type Avoidable = Exclude<Fork, { next: unknown }> | { when: unknown } | { skip: true };

/** The aliases that every completed run has answered: those of `order` up to its first fork. */
type Answered<Order, Tasks, Found = never> = Order extends readonly [infer Alias, ...infer Rest]
  ? At<Tasks, Alias> extends infer Task
    ? Task extends Fork
      ? Found | (Task extends Avoidable ? never : Alias)
      : Answered<Rest, Tasks, Found | (Task extends Avoidable ? never : Alias)>
    : never
  : Found;

type UsecaseEntries<Tasks, Sure> = {
  [Alias in keyof Tasks]: Alias extends Sure ? TaskEntries<Tasks[Alias]> : Unsure<TaskEntries<Tasks[Alias]>>;
}[keyof Tasks];

/** The host's starting data goes over the usecase's, so only the kind of a value is known. */
type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : unknown;

type WithStartingData<E, Starting> =
  | E
  | { [Key in Exclude<keyof Starting, KeysOf<E>>]: Entry<Key, Widened<Starting[Key]>, true> }[Exclude<
      keyof Starting,
      KeysOf<E>
    >]
  | { [Key in Extract<keyof Starting, KeysOf<E>>]: Entry<Key, Starting[Key], false> }[Extract<
      keyof Starting,
      KeysOf<E>
    >];

/**
 * The `data` of a completed run of a usecase from `defineUsecase`. A key is optional unless its field is required
 * and its task cannot be avoided. Secrets are not in it.
 */
export type DataOf<U> = ObjectOf<
  WithStartingData<
    UsecaseEntries<
      At<U, 'taskInstances'>,
      Has<U, 'rootTaskInstanceAlias'> extends true ? never : Answered<At<U, 'order'>, At<U, 'taskInstances'>>
    >,
    At<U, 'data', object>
  >
>;

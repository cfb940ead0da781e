import type { Call } from '../../format/call.js';
import type { SystemAlias } from '../../format/system-alias.js';
import type { TaskInstance, Usecase } from '../../format/usecase.js';
import type { CommonSlots } from '../built-in.js';
import type { ChoiceSlots } from '../choice.js';
import type { ConfirmationGateways } from '../confirmation.js';
import type { Field, FieldType } from '../fields/field.js';
import type { FormSlots } from '../form.js';
import type { RedirectSlots } from '../redirect.js';
import type { SubUsecaseSlots } from '../sub-usecase.js';

/* eslint-disable @typescript-eslint/no-empty-object-type -- the host fills these in */

/** The host's task types, for `defineUsecase`. Add `Lookup: { slots: …; answer: … }` by module augmentation. */
export interface CustomTasks {}

/** The host's field types, for `defineUsecase`, each with the type of its value: `stars: number`. */
export interface CustomFields {}

/* eslint-enable @typescript-eslint/no-empty-object-type */

interface BuiltInSlots {
  Information: object;
  Confirmation: Partial<ConfirmationGateways>;
  Choice: ChoiceSlots;
  Checklist: Omit<ChoiceSlots, 'multiple' | 'max' | 'required'>;
  Form: FormSlots;
  Menu: object;
  Review: object;
  Work: object;
  Redirect: RedirectSlots;
  Usecase: SubUsecaseSlots;
}

/** The type of a key, or `Otherwise` if there is no such key. */
export type At<T, Key, Otherwise = undefined> = Key extends keyof T ? T[Key] : Otherwise;

type Template = `${string}{{${string}}}${string}`;

/** What a misspelt key must be. No value is, and the name shows in the compiler's message. */
interface UnknownKey<Key> {
  readonly unknownKey: Key;
}

/** `Written` must have only the keys of `Known`, with the types in `Narrowed` where that has one. */
type Exact<Written, Known, Narrowed = object> = {
  readonly [Key in keyof Written]: Key extends keyof Known ? At<Narrowed, Key, unknown> : UnknownKey<Key>;
};

/** For a list, `Item` is what each item must be. Anything else is left to the plain types. */
type Each<Written, Item> = Written extends readonly unknown[] ? readonly Item[] : unknown;

type CheckedRoute<Written, Target> = Written extends string
  ? Target
  : Each<
      Written,
      { readonly to?: Target; readonly when?: unknown; readonly message?: unknown; readonly input?: unknown }
    >;

type CheckedCall<Written, Target> = Written extends (...args: never) => unknown
  ? unknown
  : Exact<Written, Call, { onError: CheckedRoute<At<Written, 'onError'>, Target> }>;

type CheckedField<Written> =
  At<Written, 'type', 'text'> extends keyof CustomFields
    ? unknown
    : Exact<
        Written,
        Field,
        Omit<Field, 'type' | 'fields' | 'options'> & {
          type: FieldType | keyof CustomFields;
          fields: CheckedFields<At<Written, 'fields'>>;
        }
      >;

/** Fields of the plain type `Field`, as from a function, have no literal types to check. */
type CheckedFields<Written> = Written extends readonly [unknown, ...unknown[]]
  ? {
      readonly [Index in keyof Written]: Field extends Written[Index]
        ? unknown
        : CheckedField<Written[Index]>;
    }
  : string | readonly Field[];

type CheckedLinks<Written, Target> = {
  readonly [Index in keyof Written]: Exact<
    Written[Index],
    NonNullable<CommonSlots['links']>[number],
    { to: CheckedRoute<At<Written[Index], 'to'>, Target> }
  >;
};

/** A template may stand for any slot. */
type Templated<Slots> = { readonly [Key in keyof Slots]: Slots[Key] | Template };

type CheckedBuiltInSlots<Written, Known, Target> = Templated<Omit<Known, 'fields' | 'options'>> &
  Record<Extract<keyof Known, 'fields' | 'options'>, unknown> &
  Exact<
    Written,
    Known,
    {
      fields: CheckedFields<At<Written, 'fields'>>;
      links: CheckedLinks<At<Written, 'links'>, Target | Template>;
      cancel: CheckedRoute<At<Written, 'cancel'>, Target | Template>;
    }
  >;

type CheckedSlots<Written, Type, Target> = Type extends keyof CustomTasks
  ? CustomTasks[Type] extends { slots: infer Known }
    ? Templated<Known> & (Known extends readonly unknown[] ? unknown : Exact<Written, Known>)
    : unknown
  : Type extends keyof BuiltInSlots
    ? CheckedBuiltInSlots<Written, CommonSlots & BuiltInSlots[Type], Target>
    : unknown;

type CheckedInstance<Written, Target> = Exact<
  Written,
  TaskInstance,
  {
    type: keyof BuiltInSlots | keyof CustomTasks;
    slots: CheckedSlots<At<Written, 'slots'>, At<Written, 'type'>, Target>;
  } & { [Key in 'next' | 'skip' | 'previous']: CheckedRoute<At<Written, Key>, Target> } & {
    [Key in 'onEnter' | 'onSubmit']: CheckedCall<At<Written, Key>, Target>;
  }
>;

type Checked<Written, Instances, Alias = `${keyof Instances & (string | number)}`> = Exact<
  Written,
  Usecase,
  {
    taskInstances: {
      readonly [Key in keyof Instances]: CheckedInstance<Instances[Key], Alias | keyof typeof SystemAlias>;
    };
    order: readonly Alias[];
    rootTaskInstanceAlias: Alias;
    requirements: readonly { readonly task: Alias }[];
  }
>;

/** It refuses nothing, and only tells the compiler the parameters of functions in slots. */
interface FunctionsInSlots {
  readonly taskInstances: Record<
    string,
    {
      readonly type: string;
      readonly slots?:
        { readonly [Key in keyof AnySlots]?: AnySlots[Key] | NonNullable<unknown> | null } | object;
    }
  >;
}

type AnySlots = CommonSlots & FormSlots & ChoiceSlots & ConfirmationGateways;

/** What a usecase of the literal type `Written` must be, for its names to agree. */
export type CheckedUsecase<Written> = FunctionsInSlots & Checked<Written, At<Written, 'taskInstances'>>;

import { Lazy, type Scope } from '../../expression/scope.js';
import { isList, isRecord, own, put, type Data } from '../../expression/values.js';
import { withoutNulls } from '../../format/normalize.js';
import { frozenCopy } from '../../run/trail/freeze.js';
import { isLost } from '../../run/trail/secrets.js';
import { flatten, isFilled } from './collect.js';
import { namedFields, type Field } from './field.js';
import type { FieldState, States } from './field-state.js';
import type { FieldTypes, KnownField } from './field-types.js';
import { fillSettings } from './fill-settings.js';
import { typesOf, type FormGateways } from './gateways.js';
import { optionsOf } from './options.js';
import { orderOf, type Step } from './order.js';
import { isBlank, readValue } from './read-value.js';
import { group } from './types/layout.js';
import { rounded } from './types/number.js';

export type { FormGateways };

/** Lists nest, and `min` multiplies their rows. */
const ROW_COST = 200;

/** Where fields are being worked out: the form, a group or a row. */
interface Level {
  prefix: string;
  typed: unknown;
  prefill: unknown;
  /** What read-only and hidden fields take their values from. */
  given: unknown;
  /** Its keys in `data`, with `*` for a row. */
  path: readonly string[];
  /** The clean values so far of the object that it writes to. */
  values: Data;
  /** What expressions see of that object. */
  item: Data | Lazy;
  scope: Scope;
  states: (FieldState | undefined)[];
  secret?: boolean;
  locked?: boolean;
  /** Whether that it shows at all tells something of a secret. */
  telling?: boolean;
  withTyped(typed: unknown): Data;
}

/** Works out which fields show and what each holds. The page and the checks both read this. */
export class Resolution {
  readonly states: States;
  /** Sees the answers as they are typed. */
  readonly scope: Scope;
  readonly #types: FieldTypes;
  /** Conditions and rules may read a secret. Templates and `compute` may not: they would carry it out. */
  #revealing = false;
  /** While one of the usecase's `values` is worked out, even for a condition. */
  #concealing = false;
  #readSecret = false;
  #readLost = false;
  readonly #unnamed = new Set<FieldState>();
  readonly #calculations: (() => void)[] = [];
  readonly #fills: (() => void)[] = [];

  /**
   * @param prefilled Whether a field that `typed` says nothing of takes its value from `data`, then `default`.
   * @param withoutFiles Whether a file's marker may stand for the file.
   */
  constructor(
    readonly gateways: FormGateways,
    typed: unknown,
    private readonly outer: Scope,
    private readonly prefilled: boolean,
    private readonly withoutFiles = false,
  ) {
    this.#types = typesOf(gateways);
    const names = new Set(namedFields(gateways.fields).map(({ name }) => name));
    const [prefill, values]: [Data, Data] = [{}, {}];
    for (const name of names) {
      const value = outer.readKey('data', name);
      if (value !== undefined) put(prefill, name, value);
    }
    const data = dataWith(values, names, outer);
    this.scope = outer.with({ data, item: data, parent: null }, (work) => this.#conceal(work));
    const root: Level = {
      prefix: '',
      path: [],
      typed,
      prefill,
      // A read-only field must not take the user's own earlier answer for a given.
      given: gateways.replaced ? { ...prefill, ...gateways.replaced } : prefill,
      values,
      item: data,
      scope: this.scope,
      states: slotsFor(gateways.fields),
      withTyped: (all) => all as Data,
    };
    this.states = this.#resolveAll(gateways.fields, root, false);
    // Texts and bounds may read any field, and so may a computed value that is in a cycle.
    for (const finish of [...this.#calculations, ...this.#fills]) finish();
    if (!this.#unnamed.size) return;
    // They are numbered in the order of the page, which may not be that of working out.
    const unnamed = flatten(this.states).filter((state) => this.#unnamed.has(state));
    unnamed.forEach((state, index) => (state.key += index + 1));
  }

  /**
   * Whether a condition or a rule holds.
   * @param guess Stands in for one that reads a lost secret or file.
   */
  test(scope: Scope, condition: Field['when'], guess = (): boolean => true): boolean {
    this.#revealing = true;
    this.#readSecret = this.#readLost = false;
    try {
      const holds = scope.test(condition);
      return this.#readLost ? guess() : holds;
    } finally {
      this.#revealing = false;
    }
  }

  #conceal<T>(work: () => T): T {
    const before = this.#concealing;
    this.#concealing = true;
    try {
      return work();
    } finally {
      this.#concealing = before;
    }
  }

  #settingsOf(source: Field, { fixed, kinds }: KnownField, scope: Scope): Field {
    return fixed ?? (this.gateways.literal ? withoutNulls(source) : fillSettings(source, scope, kinds));
  }

  #resolveAll(fields: readonly Field[], top: Level, inRow: boolean): States {
    const groups = new Map<Step, Level>();
    for (const step of orderOf(fields, inRow, this.scope.environment.values)) {
      const source = step.field as Field;
      const level = step.group ? groups.get(step.group) : top;
      if (!level || !this.test(level.scope, source.when, () => wasAnswered(source, level))) continue;
      const inner = this.#resolve(source, step.index, level, level.telling || this.#readSecret);
      if (inner) groups.set(step, inner);
    }
    return top.states;
  }

  /** @returns For a group, the level of its fields, which are steps of their own. */
  #resolve(source: Field, index: number, level: Level, telling: boolean): Level | undefined {
    const name = source.name ?? '';
    const scope = level.scope.with({ value: new Lazy(() => own(level.values, name)) });
    const known = this.#types.of(source);
    const { definition } = known;
    const field = this.#settingsOf(source, known, scope);
    const typed = own(level.typed, name);
    const prefill = own(level.prefill, name) ?? field.default;
    const shown = typed === undefined ? prefill : typed;
    const state: FieldState = {
      field,
      definition,
      key: level.prefix + (source.name ?? '#'),
      raw: !this.prefilled ? typed : definition.prefill ? definition.prefill(shown, field) : shown,
      prefill,
      secret: level.secret || field.secret === true || Boolean(definition.secret),
      options: optionsOf(field, scope, this.gateways.literal),
      rows: definition.rowsOf?.(field, scope, this.gateways.literal),
      literal: this.gateways.literal,
      locale: scope.environment.locale,
      scope,
      withRaw: (raw) => level.withTyped({ ...(isRecord(level.typed) ? level.typed : {}), [name]: raw }),
    };
    level.states[index] = state;
    if (!known.fixed) this.#fills.push(() => (state.field = this.#settingsOf(source, known, scope)));

    if (source.name == null) this.#unnamed.add(state);
    if (definition.holds === 'nothing') return;
    if (source.name == null) {
      const states = (state.children = slotsFor(source.fields));
      return { ...level, states, secret: state.secret, telling };
    }

    const publish = (value: unknown): void => this.#publish(state, level.values, name, value);
    const given = this.#givenFor(source, state, level);
    if (definition.holds) {
      if (state.locked) state.raw = given;
      const around = { ...level, given, path: [...level.path, name], telling };
      if (definition.holds === 'rows') return void this.#resolveRows(state, around, publish);
      if (typed != null && !isRecord(typed) && !state.locked) state.fault = ['badValue'];
      return this.#descend(state, { ...around, typed, prefill }, publish);
    }

    if (state.locked) {
      state.secret ||= telling;
      const calculate = (): void => {
        const value = field.compute === undefined ? given : scope.evaluate(field.compute);
        const decimals = definition.decimalsOf?.(field) ?? field.decimals;
        scope.budget.spendOnAll(value);
        state.value =
          frozenCopy(typeof value === 'number' ? rounded(value, { decimals }) : value) ?? undefined;
        publish((state.raw = state.value));
      };
      calculate();
      if (field.compute !== undefined) this.#calculations.push(calculate);
    } else if ((state.secret && isLost(typed)) || (this.withoutFiles && definition.isOmitted?.(typed))) {
      state.lost = true;
      publish((state.value = typed));
    } else {
      readValue(state);
      if (state.value !== undefined || state.secret) publish(state.value);
      const isClaim = definition.claimed && state.value !== undefined && !state.secret;
      const get = isClaim && scope.environment.claim?.([...level.path, name], state.value);
      if (get) {
        state.value = get();
        Object.defineProperty(level.values, name, { get });
      }
    }
  }

  /** Says whether the user has no say in a field, and gives what `data` or its default makes its value then. */
  #givenFor(source: Field, state: FieldState, level: Level): unknown {
    const { field, definition, scope } = state;
    const name = source.name as string;
    const inData = own(level.given, name);
    const must = level.locked || definition.hidden;
    if (field.compute !== undefined && !definition.holds) return void (state.locked = true);
    if (!must && !field.readOnly) return inData ?? field.default;

    // `verifyRun` must hear that an answer rests on these.
    this.outer.environment.watch?.(this.outer, `data[${JSON.stringify(level.path[0] ?? name)}]`);
    const fallback = (): unknown =>
      this.gateways.literal ? field.default : fillSettings([source.default], scope)[0];
    const given = must ? (inData ?? fallback()) : isBlank(inData) ? fallback() : inData;
    state.locked = must || !isBlank(given);
    return given;
  }

  #publish(state: FieldState, values: Data, name: string, value: unknown): void {
    if (!(state.secret || state.lost) || state.definition.holds) return put(values, name, value);
    const get = (): unknown => {
      if (this.#concealing && state.secret) return null;
      this.#readSecret ||= state.secret;
      this.#readLost ||= Boolean(state.lost);
      return this.#revealing ? value : null;
    };
    Object.defineProperty(values, name, { configurable: true, get });
  }

  /**
   * The level inside a named group or a row.
   * @param rowNames Given for a row: what its expressions see beside the usual names.
   */
  #descend(state: FieldState, around: Level, publish: (values: Data) => void, rowNames?: Data): Level {
    const values: Data = {};
    publish(values);
    return {
      ...around,
      prefix: `${state.key}.`,
      values,
      item: values,
      scope: state.scope.with({
        ...(rowNames && { row: values, ...rowNames }),
        item: values,
        parent: around.item,
      }),
      states: (state.children = slotsFor(state.field.fields)),
      secret: state.secret,
      locked: state.locked,
      withTyped: state.withRaw,
    };
  }

  #resolveRows(list: FieldState, around: Level, publish: (rows: Data[]) => void): void {
    const fields = list.definition.fixedRow ?? list.field.fields ?? [];
    if (list.raw != null && !isList(list.raw)) list.fault = ['badValue'];
    const filled: Data[] = [];
    publish(filled);

    const { rows = [], spare = [] } =
      list.definition.rows?.(list, isList(around.given) ? around.given : []) ?? {};
    const field: Field = { type: 'group', fields, columns: list.field.columns };
    list.children = rows.map(({ typed: raw, given: source, pinned, names }, index) => {
      list.scope.budget.spend(ROW_COST);
      const withRaw = (changed: unknown): Data =>
        list.withRaw([...rows.map((old, at) => (at === index ? changed : old.typed)), ...spare]);
      const key = `${list.key}.${index}`;
      const row: FieldState = {
        ...list,
        field,
        definition: group,
        key,
        raw,
        prefill: undefined,
        pinned,
        withRaw,
      };
      const inside = {
        ...around,
        path: [...around.path, '*'],
        typed: raw,
        prefill: undefined,
        given: source,
      };
      this.#resolveAll(
        fields,
        this.#descend(row, inside, (values) => filled.push(values), names ?? {}),
        true,
      );
      if (raw != null && !isRecord(raw)) row.fault = ['badValue'];
      // A blank row is no part of the answer, so nothing may count it.
      if (!isFilled(row)) filled.pop();
      return row;
    });
  }
}

/** The run's `data`, with a form's own fields as they are typed. The rest is copied in only if all of it is read. */
function dataWith(values: Data, names: ReadonlySet<string>, outer: Scope): Lazy {
  let isWhole = false;
  const whole = (): Data => {
    if (!isWhole)
      for (const [key, value] of Object.entries(outer.read('data') as Data))
        if (!names.has(key)) put(values, key, value);
    isWhole = true;
    return values;
  };
  return new Lazy(whole, (key) => (names.has(key) ? own(values, key) : outer.readKey('data', key)), names);
}

const slotsFor = (fields: Field['fields']): (FieldState | undefined)[] => (fields ?? []).map(() => undefined);

const wasAnswered = (field: Field, { typed }: Level): boolean =>
  namedFields([field]).some(({ name }) => own(typed, name) !== undefined);

import { fill } from '../../expression/fill.js';
import { Lazy, type Scope } from '../../expression/scope.js';
import { isEqual, isList, isRecord, own, put, type Data } from '../../expression/values.js';
import { withoutNulls } from '../../format/normalize.js';
import { ownedNames } from '../../run/trail/answers.js';
import { LOST_FILE } from '../../run/trail/files.js';
import { frozenCopy } from '../../run/trail/freeze.js';
import { isLost } from '../../run/trail/secrets.js';
import { isFilled } from './collect.js';
import { FIELD_KINDS, isSecret, namedFields, type Field } from './field.js';
import type { FieldState, Level } from './field-state.js';
import { fixed } from './fixed.js';
import { optionsOf } from './options.js';
import { prefillFor } from './prefill.js';
import { readValue } from './read-value.js';

export interface FormGateways {
  fields: readonly Field[];
  /** @internal Whether a template gave the fields, so that their texts are values, and not templates. */
  literal?: boolean;
}

/** Works out, top to bottom, which fields show and what each holds. The page and the checks both read this. */
export class Resolution {
  readonly states: (FieldState | undefined)[];
  /** Conditions and rules may read a secret. Templates and `compute` may not: they would carry it out. */
  #revealing = false;
  #readLost = false;
  #unnamed = 0;
  readonly #calculations: (() => void)[] = [];
  readonly #fills: (() => void)[] = [];

  /**
   * @param prefilled Whether a field that `typed` says nothing of takes its value from `data`, then `default`.
   * @param withoutFiles Whether a file's marker may stand for the file.
   */
  constructor(
    private readonly form: FormGateways,
    typed: unknown,
    outer: Scope,
    private readonly prefilled: boolean,
    private readonly withoutFiles = false,
  ) {
    const prefill = outer.read('data') as Data;
    const values = { ...prefill };
    const names = namedFields(form.fields).map(({ name }) => name);
    for (const name of names) if (Object.hasOwn(values, name)) delete values[name];
    ownedNames.set(values, names);
    const root: Level = {
      prefix: '',
      typed,
      prefill,
      values,
      secret: false,
      withTyped: (all) => all as Data,
    };
    this.states = this.#resolveAll(form.fields, root, outer.with({ data: values, item: values }));
    // Only conditions are bound to the fields above; all else is worked out again, with every answer in.
    for (const finish of [...this.#calculations, ...this.#fills]) finish();
  }

  /**
   * Whether a condition or a rule holds.
   * @param guess Stands in for one that reads a lost secret or file.
   */
  test(scope: Scope, condition: Field['when'], guess = (): boolean => true): boolean {
    this.#revealing = true;
    this.#readLost = false;
    try {
      const holds = scope.test(condition);
      return this.#readLost ? guess() : holds;
    } finally {
      this.#revealing = false;
    }
  }

  fill<T>(value: T, scope: Scope, kinds?: typeof FIELD_KINDS): T {
    return fixed(value, kinds) ?? withoutNulls(this.form.literal ? value : (fill(value, scope, kinds) as T));
  }

  #resolveAll(fields: readonly Field[] | undefined, level: Level, scope: Scope): (FieldState | undefined)[] {
    return (fields ?? []).map((field) =>
      this.test(scope, field.when, () => wasAnswered(field, level))
        ? this.#resolve(field, level, scope)
        : undefined,
    );
  }

  #resolve(source: Field, level: Level, outer: Scope): FieldState {
    const name = source.name ?? '';
    const scope = outer.with({ value: new Lazy(() => own(level.values, name)) });
    const field = this.fill(source, scope, FIELD_KINDS);
    const { type, compute } = field;
    const typed = own(level.typed, name);
    const prefill = own(level.prefill, name) ?? field.default;
    const state: FieldState = {
      field,
      key: level.prefix + (source.name ?? `#${++this.#unnamed}`),
      raw: this.prefilled ? prefillFor(field, typed === undefined ? prefill : typed) : typed,
      prefill,
      secret: level.secret || isSecret(field),
      options: optionsOf(field, scope, (option) => this.fill(option, scope)),
      scope,
      withRaw: (raw) => level.withTyped({ ...(isRecord(level.typed) ? level.typed : {}), [name]: raw }),
    };
    if (field !== fixed(source, FIELD_KINDS))
      this.#fills.push(() => (state.field = this.fill(source, scope, FIELD_KINDS)));

    const publish = (value: unknown): void => {
      if (!(state.secret || state.lost) || field.fields) return void put(level.values, name, value);
      const get = (): unknown => {
        this.#readLost ||= Boolean(state.lost);
        return this.#revealing ? value : null;
      };
      Object.defineProperty(level.values, name, { configurable: true, get });
    };
    if (type === 'note') return state;
    if (field.name === undefined) {
      state.children = this.#resolveAll(field.fields, { ...level, secret: state.secret }, outer);
    } else if (type === 'group') {
      this.#descend(state, typed, prefill, publish);
    } else if (type === 'list') {
      this.#resolveRows(state, publish);
    } else if (compute !== undefined) {
      const calculate = (): void => {
        const value = scope.evaluate(compute);
        scope.budget.spendOnAll(value);
        publish((state.value = frozenCopy(value) ?? undefined));
      };
      calculate();
      this.#calculations.push(calculate);
    } else if ((state.secret && isLost(typed)) || (this.withoutFiles && type === 'file' && isMarker(typed))) {
      state.lost = true;
      publish((state.value = typed));
    } else {
      Object.assign(state, readValue(field, state.raw, state.options, scope.environment.locale));
      if (state.value !== undefined) publish(state.value);
    }
    return state;
  }

  #descend(state: FieldState, typed: unknown, prefill: unknown, publish: (values: Data) => void): void {
    const values: Data = {};
    publish(values);
    const level: Level = {
      prefix: `${state.key}.`,
      typed,
      prefill,
      values,
      secret: state.secret,
      withTyped: state.withRaw,
    };
    state.children = this.#resolveAll(state.field.fields, level, state.scope.with({ item: values }));
    if (typed != null && !isRecord(typed)) state.fault = 'badValue';
  }

  #resolveRows(list: FieldState, publish: (rows: Data[]) => void): void {
    const typed = isList(list.raw) ? list.raw : [];
    const rows: Data[] = [];
    publish(rows);
    if (list.raw != null && typed !== list.raw) list.fault = 'badValue';
    list.children = typed.map((raw, index) => {
      list.scope.budget.spend(ROW_COST);
      const withRaw = (row: unknown): Data =>
        list.withRaw(typed.map((old, at) => (at === index ? row : old)));
      const field: Field = { type: 'group', fields: list.field.fields };
      const row: FieldState = {
        ...list,
        field,
        key: `${list.key}.${index}`,
        raw,
        prefill: undefined,
        withRaw,
      };
      this.#descend(row, raw, undefined, (values) => rows.push(values));
      // A blank row is no part of the answer, so nothing may count it.
      if (!isFilled(row)) rows.pop();
      return row;
    });
  }
}

const isMarker = (value: unknown): boolean =>
  isList(value)
    ? value.length > 0 && value.every((item) => isEqual(item, LOST_FILE))
    : isEqual(value, LOST_FILE);

const wasAnswered = (field: Field, { typed }: Level): boolean =>
  namedFields([field]).some(({ name }) => own(typed, name) !== undefined);

/** Lists nest, and `min` multiplies their rows. */
const ROW_COST = 200;

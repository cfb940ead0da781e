import { collect, isFilled } from '../../../catalog/fields/collect.js';
import type { Field } from '../../../catalog/fields/field.js';
import type { FieldState, States } from '../../../catalog/fields/field-state.js';
import type { FormGateways } from '../../../catalog/fields/gateways.js';
import { issueOf } from '../../../catalog/fields/issues.js';
import { readValue } from '../../../catalog/fields/read-value.js';
import { Resolution } from '../../../catalog/fields/resolve.js';
import type { Path } from '../../../expression/fill.js';
import { parseExpression } from '../../../expression/parse.js';
import type { Scope } from '../../../expression/scope.js';
import { isList, isRecord, mapValues, own, put, type Data } from '../../../expression/values.js';
import { withoutNulls } from '../../../format/normalize.js';
import type { FieldAt } from '../../analysis/outline.js';
import { holdsUnknown, UNKNOWN } from '../unknowns.js';
import type { Branch, Part } from './parts.js';

/** A field that shows, in one row if it is in a list; or such a row. */
export interface Spot {
  id: string;
  /** For a row, its list. */
  at: FieldAt;
  /** In the answer. */
  path: Path;
  state: FieldState;
  isRow?: boolean;
}

/** What keeps an answer from being valid. */
export interface Problem {
  id: string;
  spot?: Spot;
  /** The place of a rule of the whole form. */
  rule?: number;
}

/** A part of a form at one position. */
export interface Setting {
  part: Part;
  /** With the part's fields, and all the form's rules. */
  gateways: FormGateways;
  /** Each has a fresh budget. */
  scope(): Scope;
}

/** Whether the user has a say in it: for a list, in the number of its rows. */
export const isOpen = ({ state: { locked, definition }, isRow }: Spot): boolean =>
  !locked && !isRow && definition.holds !== 'fields' && !definition.fixedRow;

function changed(owner: unknown, [key, ...rest]: Path, change: (old: unknown) => unknown): unknown {
  if (key === undefined) return change(owner);
  const value = changed(own(owner, key), rest, change);
  if (typeof key === 'number') {
    const length = Math.max(isList(owner) ? owner.length : 0, key + 1);
    return Array.from({ length }, (_, at) => (at === key ? value : (own(owner, at) ?? {})));
  }
  const copy = isRecord(owner) ? { ...owner } : {};
  put(copy, key, value);
  return copy;
}

/** An answer with another value at one spot: for a list, another number of rows. */
export function answerWith(answer: Data, { path, state }: Spot, value: unknown): Data {
  const resized = (rows: unknown): unknown[] =>
    Array.from({ length: Number(value ?? 0) }, (_, at) => own(rows, at) ?? {});
  return changed(answer, path, state.definition.holds ? resized : () => value) as Data;
}

/** A bound or a pattern that is unknown is taken to be met. */
const withKnownSettings = (field: Field): Field =>
  Object.values(field).some((value) => typeof value === 'string' && holdsUnknown(value))
    ? withoutNulls(
        mapValues(field as Data, (value, key) => (key !== 'required' && holdsUnknown(value) ? null : value)),
      )
    : field;

/** Whether only a real run could say what a field holds. */
const isUnreal = ({ value, definition, options, rows = [], children }: FieldState): boolean =>
  definition.fixedRow
    ? Boolean(children?.some((row) => row?.children?.[0]?.value === UNKNOWN))
    : value !== undefined &&
      (Boolean(definition.claimed) || [...options, ...rows].some((option) => option.value === UNKNOWN));

/** A part of a form with some answer in it, as the run's own code sees it. */
export class Sheet {
  /** Each after those that it reads, and rows before their lists. */
  readonly spots: Spot[] = [];
  readonly form: Resolution;
  readonly #faults = new Map<Spot, boolean>();

  constructor(
    readonly setting: Setting,
    readonly answer: Data,
  ) {
    const { part, gateways } = setting;
    this.form = new Resolution(gateways, answer, setting.scope(), false);
    this.#gather(part.tree, this.form.states, []);
    const rank = ({ at }: Spot): number => part.members.get(at) ?? 0;
    this.spots.sort((a, b) => rank(a) - rank(b) || Number(!a.isRow) - Number(!b.isRow));
  }

  with(spot: Spot, value: unknown): Sheet {
    return new Sheet(this.setting, answerWith(this.answer, spot, value));
  }

  /** What the user has given at a spot. */
  valueAt({ path, state }: Spot): unknown {
    const value = path.reduce<unknown>(own, this.answer);
    return state.definition.holds ? (isList(value) ? value.length : 0) : value;
  }

  /** The first problem that is not excused. */
  problem(excused: ReadonlyMap<string, unknown>): Problem | undefined {
    const spot = this.spots.find((each) => !excused.has(each.id) && this.#isAtFault(each));
    if (spot) return { id: spot.id, spot };
    return [...this.setting.part.rules]
      .map((rule) => ({ id: `rule ${rule}`, rule }))
      .find((problem) => !excused.has(problem.id) && this.has(problem));
  }

  /** @param problem It may be that of another sheet. */
  has({ id, rule }: Problem): boolean {
    if (rule !== undefined)
      return !this.form.test(this.form.scope, this.setting.gateways.rules?.[rule]?.check);
    const spot = this.spots.find((each) => each.id === id);
    return Boolean(spot && this.#isAtFault(spot));
  }

  /** What a field would hold, if it passes the checks that look at nothing else. */
  read({ state }: Spot, raw: unknown): { value: unknown } | undefined {
    if (state.definition.holds) {
      const { min, max, required } = state.field;
      const count = Number(raw);
      return count < (Number(min) || Number(!!required)) || count > Number(max) ? undefined : { value: raw };
    }
    const rules = state.field.rules?.filter(
      ({ check }) => typeof check === 'string' && [...parseExpression(check).names].join() === 'value',
    );
    const field = { ...state.field, rules };
    const probe: FieldState = {
      ...state,
      field,
      raw,
      value: undefined,
      fault: undefined,
      failure: undefined,
    };
    readValue(probe);
    const { value } = probe;
    probe.scope = state.scope.with({ value });
    return this.#fails(probe) ? undefined : { value };
  }

  /**
   * What the user gives, and what the run makes of it.
   * @param unfilled The fields that a user is trusted to have some value for.
   */
  result(unfilled: (spot: Spot) => boolean): { answer: Data; output: Data } {
    const { states } = this.form;
    let output: unknown = collect(states, ({ secret, value }) => (secret ? undefined : value));
    for (const spot of this.spots) {
      if (!spot.isRow && !spot.state.secret && (isUnreal(spot.state) || unfilled(spot)))
        output = changed(output, spot.path, () => UNKNOWN);
    }
    const given = ({ raw, locked, definition }: FieldState): unknown =>
      locked || definition.holds || holdsUnknown(raw) ? undefined : raw;
    return { answer: collect(states, given), output: output as Data };
  }

  #isAtFault(spot: Spot): boolean {
    const { state, isRow } = spot;
    // A row that is left blank would not count, and a page gives a box that is not ticked as false.
    const isLeftOut = isRow
      ? !isFilled(state)
      : state.field.type === 'checkbox' && isOpen(spot) && state.raw == null;
    const fault = this.#faults.get(spot) ?? (isLeftOut || (!isRow && this.#fails(state)));
    this.#faults.set(spot, fault);
    return fault;
  }

  #fails(state: FieldState): boolean {
    if (holdsUnknown(state.value) || (state.definition.fixedRow && isUnreal(state))) return false;
    return issueOf(state, this.form, undefined) !== undefined || Boolean(state.failure);
  }

  #gather(tree: Branch[], states: States, owner: Path): void {
    // A row of `each` has its entry before its fields.
    const first = states.length - tree.length;
    tree.forEach(({ at, inner }, index) => {
      const state = states[first + index];
      if (!state) return;
      const { name } = state.field;
      const path = name == null ? owner : [...owner, name];
      const id = JSON.stringify([at.path, path]);
      state.field = withKnownSettings(state.field);
      if (this.setting.part.members.has(at)) this.spots.push({ id, at, path, state });
      if (state.definition.holds !== 'rows') return this.#gather(inner, state.children ?? [], path);
      (state.children as FieldState[]).forEach((row, number) => {
        this.spots.push({ id: `${id} ${number}`, at, path: [...path, number], state: row, isRow: true });
        this.#gather(inner, row.children ?? [], [...path, number]);
      });
    });
  }
}

import { namedFields, type Field } from '../../catalog/fields/field.js';
import { flatten } from '../../catalog/fields/collect.js';
import { fillSettings } from '../../catalog/fields/fill-settings.js';
import { typesOf } from '../../catalog/fields/gateways.js';
import { Resolution, type FormGateways } from '../../catalog/fields/resolve.js';
import { localDate } from '../../expression/dates.js';
import { isList, isRecord, own, put, type Data } from '../../expression/values.js';
import type { PreparedAnswer } from '../../format/task-logic.js';
import type { View } from '../../run/trail/view.js';
import { candidatesFor, type Rows } from './candidates.js';
import type { Relevance } from './relevance.js';
import { UNKNOWN } from './unknowns.js';

export interface Filled {
  /** What the user gives. */
  answer: Data;
  prepared: PreparedAnswer;
  /** The fields for which no valid value was found, and that a user is trusted to fill. */
  excused: string[];
}

/** Fills in one form, by trying values until the task's own checks pass. */
export class FormFiller {
  /** Whether a value was refused for a reason that other answers might have removed. */
  unsure = false;
  readonly #candidates = new Map<Field, unknown[]>();

  constructor(
    private readonly view: View,
    private readonly relevance: Relevance,
  ) {}

  /** What to try for a field under this key of `data`, the likeliest first. `undefined` leaves it empty. */
  candidates(field: Field, key: string, inRow = false): unknown[] {
    let values = this.#candidates.get(field);
    if (values) return values;
    const { constants, byKey } = this.relevance;
    const { options, min, max, minLength } = field;
    const bare = isList(options)
      ? options.map((each) => (isRecord(each) ? { ...(each as object), when: null } : each))
      : options;
    const filled = {
      ...field,
      ...(this.view.scope().fill({ options: bare, min, max, minLength }) as Field),
    };
    const today = localDate(this.view.env.options.now?.() ?? Date.now()) as string;
    const given = [
      ...new Set(candidatesFor(filled, constants.get(key) ?? [], today, byKey.has(key), this.#sample(field))),
    ];
    values = field.required || inRow ? [...given, undefined] : [undefined, ...given];
    this.#candidates.set(field, values);
    return values;
  }

  /**
   * @param picks For some fields, the only values to try.
   * @returns Nothing if no valid answer has those values.
   */
  fill(picks: ReadonlyMap<Field, unknown[]>): Filled | undefined {
    const { gateways, logic } = this.view;
    const tried = new Map<string, number>();
    const asked = new Map<string, { field: Field; values: unknown[] }>();
    const offered = new Map<string, unknown[]>();
    const excused: string[] = [];
    const unknown: string[][] = [];

    const build = (fields: Field['fields'], path: string[], rows?: Rows): Data => {
      const answer: Data = {};
      for (const field of namedFields(fields).filter(({ compute }) => compute == null)) {
        const keys = [...path, field.name];
        const key = keys.join('.');
        let value: unknown;
        if (field.type === 'group') value = build(field.fields, keys, rows);
        else {
          let values =
            offered.get(key) ?? picks.get(field) ?? this.candidates(field, keys[0] as string, Boolean(rows));
          if (rows?.large && field.type === 'number')
            values = [...values].sort((a, b) => Number(b) - Number(a));
          asked.set(key, { field, values });
          value = values[tried.get(key) ?? 0];
        }
        if (field.type === 'list' && value)
          value = Array.from({ length: (value as Rows).count }, (_, row) =>
            build(field.fields, [...keys, `${row}`], value as Rows),
          );
        if (value === UNKNOWN) unknown.push(keys);
        else if (value !== undefined) put(answer, field.name, value);
      }
      return answer;
    };

    for (;;) {
      unknown.length = 0;
      const answer = build((gateways as FormGateways).fields, []);
      const prepared = logic.taskDefinition?.prepare?.(answer, this.view.scope(), gateways) as PreparedAnswer;
      const ignored = [...excused, ...unknown.map((keys) => keys.join('.'))];
      const key = prepared.issues?.find(({ field }) => !ignored.includes(field))?.field;
      if (key === undefined) {
        for (const keys of unknown) putAt(prepared.output, keys, UNKNOWN);
        return { answer, prepared, excused };
      }
      const { field, values = [] } = asked.get(key) ?? {};
      const next = (tried.get(key) ?? 0) + 1;
      // The other fields of a row are not varied, and might have put more on offer.
      const isCertain = field?.options !== undefined && !field.rules && !/\.\d+\./.test(key);
      if (next < values.length) tried.set(key, next);
      else if (field?.options && !picks.has(field) && !offered.has(key)) {
        offered.set(key, this.#onOffer(answer, key));
        tried.set(key, 0);
      } else if (isCertain || (field && picks.has(field))) {
        this.unsure ||= !isCertain;
        return undefined;
      } else {
        excused.push(key);
        tried.set(key, 0);
      }
    }
  }

  #sample(field: Field): unknown {
    const { definition, kinds } = typesOf(this.view.gateways as FormGateways).of(field);
    return definition.sample?.(fillSettings(field, this.view.scope().expressions, kinds));
  }

  /** What to try among the options that a field has beside the rest of an answer. */
  #onOffer(answer: Data, key: string): unknown[] {
    const form = new Resolution(
      this.view.gateways as FormGateways,
      answer,
      this.view.scope().expressions,
      false,
    );
    const state = flatten(form.states).find((each) => each.key === key);
    const options = state?.options.map(({ value }) => ({ value }));
    return candidatesFor({ type: state?.field.type, options }, [], '', false);
  }
}

function putAt(owner: unknown, [key = '', ...rest]: string[], value: unknown): void {
  if (!isRecord(owner)) return;
  if (rest.length && own(owner, key) === undefined) put(owner, key, {});
  if (rest.length) putAt(owner[key], rest, value);
  else put(owner, key, value);
}

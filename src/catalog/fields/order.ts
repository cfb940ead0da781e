import { mapTexts } from '../../expression/fill.js';
import type { ValueSources } from '../../expression/named-values.js';
import { readsOf } from '../../expression/reads.js';
import { parseTemplate } from '../../expression/template.js';
import { own } from '../../expression/values.js';
import { componentsOf } from '../../format/components.js';
import type { Field } from './field.js';

/** A field in the order of working out. A list is one step, and has an order of its own for each row. */
export interface Step {
  /** Absent for a step that only stands for all of a named group, or all of the form. */
  field?: Field;
  /** The group that it is written in, and its place there. */
  group?: Step;
  index: number;
  /** Its place on the page. */
  rank: number;
  needs: Step[];
  /** The steps that it is in a cycle with, itself included. */
  cycle?: readonly Step[];
  /** For a named group: its object. */
  inner?: Owner;
}

/** One object of the answer. */
interface Owner {
  members: Map<string, Step>;
  whole: Step;
  outer?: Owner;
}

type Read = readonly string[];

/** What a function may read. */
const EVERYTHING: Read[] = [['data'], ['item'], ['parent'], ['row']];

function readsIn(source: unknown, isTemplate = false): Read[] {
  if (typeof source !== 'string') return typeof source === 'function' ? EVERYTHING : [];
  try {
    return (isTemplate ? parseTemplate(source).filter((_, at) => at % 2) : [source]).flatMap(readsOf);
  } catch {
    // It fails again when it is evaluated, and is reported then.
    return [];
  }
}

/** Some reads, and all that the `values` among them read in turn. */
function throughValues(direct: Read[], values: ValueSources = {}): Read[] {
  const reads = new Set(direct);
  const seen = new Set<string>();
  for (const [root, key] of reads) {
    for (const name of root !== 'values' ? [] : key === undefined ? Object.keys(values) : [key]) {
      if (!seen.has(name)) for (const read of readsIn(own(values, name))) reads.add(read);
      seen.add(name);
    }
  }
  return [...reads];
}

/** What a field's showing and its value depend on. Its other templates wait until every answer is in. */
function readsOfField({ when, compute, each, options, rows, default: fallback, readOnly }: Field): Read[] {
  const conditions = [options, rows].flat().map((option) => own(option, 'when'));
  const reads = [when, compute, each, ...conditions].flatMap((source) => readsIn(source));
  mapTexts([options, rows, fallback, readOnly], undefined, (text) => {
    if (text.includes('{{')) reads.push(...readsIn(text, true));
    return text;
  });
  return reads;
}

/**
 * What the fields in a list's rows read outside them, in the list's own terms.
 * @param depth How many rows and named groups they are inside the list.
 */
function readsOfRows(fields: Field['fields'], depth = 1): Read[] {
  return (fields ?? []).flatMap((field) => [
    ...readsOfField(field).flatMap(([root, ...keys]) =>
      root === 'data' || root === 'values'
        ? [[root, ...keys]]
        : root === 'parent' && depth === 1
          ? [['item', ...keys]]
          : [],
    ),
    ...readsOfRows(field.fields, depth + Number(field.name != null)),
  ]);
}

function findOrder(fields: readonly Field[], inRow: boolean, values?: ValueSources): Step[] {
  const owners = new Map<Step, Owner>();
  const newOwner = (outer?: Owner): Owner => ({
    members: new Map(),
    whole: { index: 0, rank: -1, needs: [] },
    outer,
  });
  const root = newOwner();

  function add(field: Field, index: number, owner: Owner, group?: Step): void {
    const step: Step = { field, group, index, rank: owners.size, needs: group ? [group] : [] };
    owners.set(step, owner);
    if (field.type === 'note') return;
    if (field.name != null) {
      owner.members.set(field.name, step);
      if (field.type === 'group') (step.inner = newOwner(owner)).whole.needs.push(step);
      owner.whole.needs.push(step.inner?.whole ?? step);
    }
    if (field.type === 'group') field.fields?.forEach((each, at) => add(each, at, step.inner ?? owner, step));
  }

  function stepAt(owner: Owner | undefined, [key, ...rest]: Read): Step | undefined {
    if (key === undefined) return owner?.whole;
    const step = owner?.members.get(key);
    return step?.inner ? stepAt(step.inner, rest) : step;
  }

  fields.forEach((field, index) => add(field, index, root));
  for (const [step, owner] of owners) {
    const field = step.field as Field;
    const starts = {
      data: inRow ? undefined : root,
      item: owner,
      parent: owner.outer,
      row: inRow ? root : undefined,
    };
    const reads = [...readsOfField(field), ...(field.type === 'list' ? readsOfRows(field.fields) : [])];
    for (const [start = '', ...keys] of throughValues(reads, values)) {
      const needed = stepAt(own(starts, start), keys);
      if (needed) step.needs.push(needed);
    }
  }
  return componentsOf(owners.keys(), ({ needs }) => needs).flatMap((component) => {
    const cycle = component.filter(({ field }) => field).sort((a, b) => a.rank - b.rank);
    if (cycle.length > 1) for (const step of cycle) step.cycle = cycle;
    return cycle;
  });
}

type Known = WeakMap<object, { steps: Step[]; values: ValueSources | undefined }>;
const orders: readonly [Known, Known] = [new WeakMap(), new WeakMap()];

/**
 * The fields of a form or a row, each after those that it reads. Fields that read each other keep the order of the
 * page, so that to the upper one the lower is still empty.
 */
export function orderOf(fields: readonly Field[], inRow: boolean, values?: ValueSources): Step[] {
  const known = orders[inRow ? 1 : 0];
  let order = known.get(fields);
  if (!order || order.values !== values)
    known.set(fields, (order = { steps: findOrder(fields, inRow, values), values }));
  return order.steps;
}

import type { Field } from '../../catalog/fields/field.js';
import type { FormGateways } from '../../catalog/fields/resolve.js';
import { own } from '../../expression/values.js';
import type { View } from '../../run/trail/view.js';
import { append } from '../analysis/digraph.js';
import { fieldsAt, isNamed } from '../analysis/outline.js';
import { FormFiller, type Filled } from './fill-form.js';
import type { Relevance } from './relevance.js';
import { signature } from './uses.js';

const MOST_COMBINATIONS = 1024;
const SAMPLES = 16;

export interface FormAnswers {
  /** No two lead to the same routing. */
  all: Filled[];
  /** Whether every combination was tried. */
  whole: boolean;
  /** Whether an empty `all` may be the search's own failure. */
  unsure: boolean;
}

/** Rows in which each value turns up, and then some that mix them. The same on every run. */
function sample(sizes: number[]): number[][] {
  let seed = 1;
  const below = (size: number): number => (seed = (seed * 48_271) % 2_147_483_647) % size;
  return [
    ...Array.from({ length: Math.max(...sizes) }, (_, row) => sizes.map((size) => row % size)),
    ...Array.from({ length: SAMPLES }, () => sizes.map(below)),
  ];
}

const product = (sizes: number[]): number[][] =>
  sizes.reduce<number[][]>(
    (rows, size) => rows.flatMap((row) => Array.from({ length: size }, (_, index) => [...row, index])),
    [[]],
  );

/**
 * The valid answers to a form that routing can tell apart.
 * @param thin Whether a sample will do.
 */
export function answersTo(view: View, relevance: Relevance, thin: boolean): FormAnswers {
  const filler = new FormFiller(view, relevance);
  const choices: { field: Field; kinds: unknown[][] }[] = [];
  for (const at of fieldsAt((view.gateways as FormGateways).fields, [])) {
    const { field, keys } = at;
    const [key = '', ...inner] = keys;
    const uses = relevance.byKey.get(key);
    if (!uses || !isNamed(at) || field.type === 'group' || field.compute != null || keys.includes('*'))
      continue;
    // A rule about the field's own value only says which candidates are valid.
    const readers = uses.filter(({ names }) => !names.has('value') || names.size > 1);
    const kinds = new Map<string, unknown[]>();
    for (const value of filler.candidates(field, key)) {
      const stored = value ?? (field.tickEach ? [] : undefined);
      append(
        kinds,
        inner.length || field.type === 'list' ? JSON.stringify([value]) : signature(readers, stored),
        value,
      );
    }
    if (field.required === true && field.when == null) {
      for (const [kind, values] of kinds)
        if (kinds.size > 1 && values.every((value) => value === undefined)) kinds.delete(kind);
    }
    choices.push({ field, kinds: [...kinds.values()] });
  }

  const sizes = choices.map(({ kinds }) => kinds.length);
  const whole = sizes.reduce((a, b) => a * b, 1) <= (thin ? SAMPLES : MOST_COMBINATIONS);
  const keys = [
    ...new Set(fieldsAt((view.gateways as FormGateways).fields, []).flatMap(({ keys }) => keys[0] ?? [])),
  ];
  const all = new Map<string, Filled>();
  for (const row of whole ? product(sizes) : sample(sizes)) {
    const filled = filler.fill(
      new Map(choices.map(({ field, kinds }, i) => [field, kinds[row[i] ?? 0] ?? []])),
    );
    if (!filled) continue;
    const id = keys
      .map((key) => signature(relevance.byKey.get(key) ?? [], own(filled.prepared.output, key)))
      .join();
    if (!all.has(id)) all.set(id, filled);
  }
  if (!all.size) {
    const filled = filler.fill(new Map());
    if (filled) all.set('', filled);
  }
  const isLoose = relevance.inForms.get(view.alias as string)?.some(({ node }) => relevance.isLoose(node));
  return { all: [...all.values()], whole, unsure: filler.unsure || !whole || Boolean(isLoose) };
}

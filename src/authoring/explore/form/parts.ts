import type { Field } from '../../../catalog/fields/field.js';
import { isTickGroup } from '../../../catalog/fields/types/layout.js';
import { componentsOf } from '../../../format/components.js';
import { append } from '../../analysis/digraph.js';
import { isNamed, type FieldAt, type TaskOutline } from '../../analysis/outline.js';
import { overlaps } from '../reads.js';
import { isWithin, type Relevance } from '../relevance.js';
import { isFormRule, type Use } from '../uses.js';

/** A field of a part, with those that the part has inside it. */
export interface Branch {
  at: FieldAt;
  inner: Branch[];
}

/** Some fields of a form that have no bearing on its others, and so can be filled in by themselves. */
export interface Part {
  /** Each after those that it reads, with its place in that order. */
  members: Map<FieldAt, number>;
  tree: Branch[];
  /** A form of just these, in their groups. */
  fields: Field[];
  /** The places of the form's rules that are about them. */
  rules: Set<number>;
  /** All that they and those rules read. */
  uses: Use[];
}

/** Whether a field can be at fault itself. A plain group only holds others. */
const isChecked = (at: FieldAt): boolean =>
  at.field.type === 'group' ? Boolean(at.field.rules) || isTickGroup(at.field) : isNamed(at);

export const ruleOf = ({ site }: Use): number | undefined =>
  isFormRule(site) ? Number(site.path[2]) : undefined;

export const isRule = ({ site }: Use): boolean => site.path.includes('rules');

function treeOf(fields: readonly FieldAt[], members: ReadonlyMap<FieldAt, unknown>): Branch[] {
  const depth = fields[0]?.path.length;
  return fields
    .filter(({ path }) => path.length === depth)
    .map((at) => ({
      at,
      inner: at.field.fields
        ? treeOf(
            fields.filter((each) => isWithin(each, at)),
            members,
          )
        : [],
    }))
    .filter(({ at, inner }) => inner.length || members.has(at));
}

function fieldOf({ at: { field }, inner }: Branch): Field {
  if (!field.fields) return field;
  // With its label, a group that is left with only checkboxes would become one question.
  return { ...field, label: isTickGroup(field) ? field.label : undefined, fields: inner.map(fieldOf) };
}

export function partsOf({ alias, fields }: TaskOutline, relevance: Relevance): Part[] {
  const checked = new Set(fields.filter(isChecked));
  const uses = relevance.inForms.get(alias) ?? [];
  const readBy = (use: Use): FieldAt[] => relevance.readBy(use).filter((at) => checked.has(at));
  const inside = (at: FieldAt): FieldAt[] =>
    at.field.fields ? [...checked].filter((each) => isWithin(each, at)) : [];

  /** Fields, and the form's rules by their places. */
  const links = new Map<FieldAt | number, (FieldAt | number)[]>([...checked].map((at) => [at, []]));
  const link = (one: FieldAt | number, others: FieldAt[]): void => {
    links.set(one, [...(links.get(one) ?? []), ...others]);
    for (const other of others) append(links, other, one);
  };
  const named = [...checked].filter(isNamed);
  for (const at of checked) {
    const namesakes = isNamed(at) ? named.filter(({ keys }) => overlaps(keys, at.keys)) : [];
    link(at, [...inside(at), ...namesakes, ...relevance.decidersOf(at).flatMap(readBy)]);
  }
  for (const use of uses) if (isFormRule(use.site)) link(ruleOf(use) as number, readBy(use));

  return componentsOf(links.keys(), (each) => links.get(each) ?? []).map((component) => {
    const among = new Set(component);
    const own = [...checked].filter((at) => among.has(at));
    // A rule may read anything, and changes neither what shows nor what is on offer.
    const needs = (at: FieldAt): FieldAt[] =>
      [
        ...inside(at),
        ...relevance.decidersOf(at).flatMap((use) => (isRule(use) ? [] : readBy(use))),
      ].reverse();
    const inOrder = componentsOf(own, needs).flatMap((cycle) =>
      cycle.sort((a, b) => own.indexOf(a) - own.indexOf(b)),
    );
    const members = new Map(inOrder.map((at, rank) => [at, rank]));
    const tree = treeOf(fields, members);
    const deciders = new Set(own.flatMap((at) => relevance.decidersOf(at)));
    return {
      members,
      tree,
      fields: tree.map(fieldOf),
      rules: new Set(component.filter((each) => typeof each === 'number')),
      uses: uses.filter((use) => deciders.has(use) || among.has(ruleOf(use) ?? -1)),
    };
  });
}

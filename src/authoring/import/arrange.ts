import { group, type Draft, type Page } from './draft.js';
import { isBlank } from './json.js';
import { allOf } from './logic/operators.js';
import { partsOf, TRUE, type Term } from './logic/term.js';

/** Takes out the groups that only laid the source out. */
function flatten(fields: readonly Draft[]): Draft[] {
  return fields.flatMap((field): Draft[] => {
    if (!field.fields) return [field];
    const inner = flatten(field.fields);
    const [only, second] = inner;
    const isBare = field.name === undefined && isBlank([field.settings, field.extra]) && !field.formRule;
    if (!only) return [];
    if (!isBare) return [{ ...field, fields: inner }];
    if (!field.when || field.when.value === true) return inner;
    return [second ? { ...field, fields: inner } : { ...only, when: allOf([field.when, only.when ?? TRUE]) }];
  });
}

interface Placed {
  field: Draft;
  /** Its own condition, and those of the groups around it that have no name. */
  when: Term;
  siblings: Draft[];
}

/** The fields whose values share one object. */
export function placed(fields: Draft[], outer: Term = TRUE): Placed[] {
  return fields.flatMap((field) => {
    const when = allOf([outer, field.when ?? TRUE]);
    if (field.name === undefined) return placed(field.fields ?? [], when);
    return { field, when, siblings: fields };
  });
}

const readsOnlyData = (term: Term): boolean =>
  !partsOf(term).some(
    ({ operator, code }) => operator === 'name' && ['item', 'parent', 'row', 'value'].includes(code),
  );

/** The sources let two fields of a page have one name, and a Form does not. */
function separateNames(fields: Draft[]): void {
  const all = placed(fields);
  const firsts = new Map<string, Placed>();
  let previous: Placed | undefined;
  for (const each of all) {
    const { field, when, siblings } = each;
    const name = field.name as string;
    const first = firsts.get(name);
    if (!first) {
      firsts.set(name, (previous = each));
      continue;
    }
    const sameCondition = first.when.code === when.code;
    const canJoin = sameCondition || (first.when.value === true && readsOnlyData(when));
    if (field.type === 'group' && first.field.type === 'group' && canJoin) {
      const { settings, source } = field;
      first.field.fields?.push(
        group(field.fields ?? [], source, { settings, when: sameCondition ? TRUE : when }),
      );
      siblings.splice(siblings.indexOf(field), 1);
      if (previous !== first)
        source.lose('look', `It has moved up to the other fields of "${name}", which are one group.`);
    } else {
      let count = 2;
      while (all.some((other) => other.field.name === `${name}_${count}`)) count++;
      field.name = `${name}_${count}`;
      field.source.lose(
        'logic',
        `Another field of this page has the same key, so this one is "${field.name}". Make them one field.`,
      );
    }
  }
  for (const { field } of placed(fields)) if (field.fields) separateNames(field.fields);
}

/** An answer replaces all under its fields' names, where the sources add to what an earlier page has put there. */
function keepEarlier(fields: Draft[], earlier: Map<string, Draft>, inGroup = false): void {
  const here = placed(fields);
  for (const { field, when } of here) {
    const before = earlier.get(field.name as string);
    if (!before || field.settings.compute) continue;
    if (field.type === 'group' && before.type === 'group')
      keepEarlier((field.fields ??= []), byName(before.fields ?? []), true);
    if (when.value !== true || field.type === 'list') {
      const effect =
        field.type === 'list'
          ? "This list replaces that one's rows"
          : 'While this is hidden, that answer is removed';
      field.source.lose('logic', `An earlier page has the same key. ${effect}. Give each its own key.`);
    }
  }
  if (!inGroup) return;
  for (const [name, { source }] of earlier)
    if (!here.some(({ field }) => field.name === name))
      fields.push({ name, type: 'hidden', settings: {}, source });
}

const byName = (fields: Draft[]): Map<string, Draft> =>
  new Map(placed(fields).map(({ field }) => [field.name as string, field]));

/** Makes the fields of each page fit a Form. */
export function arrange(pages: readonly Page[]): void {
  const earlier = new Map<string, Draft>();
  for (const page of pages) {
    page.fields = flatten(page.fields);
    separateNames(page.fields);
    page.fields = flatten(page.fields);
    keepEarlier(page.fields, earlier);
    for (const [name, field] of byName(page.fields)) earlier.set(name, field);
  }
}

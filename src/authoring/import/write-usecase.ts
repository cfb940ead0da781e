import { builtInTasks } from '../../catalog/built-in-tasks.js';
import { isList, isRecord, own, put, type Data } from '../../expression/values.js';
import { isError } from '../../format/diagnostic.js';
import type { Usecase } from '../../format/usecase.js';
import { validateUsecase } from '../../format/validate.js';
import { arrange } from './arrange.js';
import { conditionCode, flag, type Draft, type Outline, type Page, type Rule } from './draft.js';
import { recordIn } from './json.js';
import { allOf, anyOf, not } from './logic/operators.js';
import { TRUE, type Term } from './logic/term.js';
import type { Source } from './losses.js';

/** For each field and task that is written, where it came from. */
type Origins = Map<unknown, Source>;

/** Without the keys that say nothing. */
function compact(settings: Data): Data {
  const entries = Object.entries(settings).flatMap(([key, value]): [string, unknown][] => {
    const kept = ['messages', 'labels'].includes(key) && isRecord(value) ? compact(value) : value;
    const isEmpty = (isList(kept) || isRecord(kept)) && !Object.keys(kept).length;
    return kept === undefined || kept === '' || (isEmpty && key !== 'fields') ? [] : [[key, kept]];
  });
  return Object.fromEntries(entries);
}

const writeRules = (rules: readonly Rule[] = []): Data[] =>
  rules.flatMap(({ check, message }) =>
    conditionCode(check) ? { check: conditionCode(check), message } : [],
  );

/** The checks that fields leave to their Form, each for as long as its field shows. */
function formRules(fields: readonly Draft[], outer: Term): Data[] {
  return fields.flatMap(({ name, when = TRUE, formRule, fields: inner = [] }) => {
    const shows = allOf([outer, when]);
    const rules = writeRules(formRule && [{ ...formRule, check: anyOf([not(shows), formRule.check]) }]);
    return [
      ...rules.map((rule) => compact({ ...rule, field: name })),
      ...(name === undefined ? formRules(inner, shows) : []),
    ];
  });
}

function writeField(draft: Draft, origins: Origins): Data {
  const { label, ...settings } = draft.settings;
  const field = compact({
    name: draft.name,
    type: draft.type === 'text' ? undefined : draft.type,
    label,
    when: conditionCode(draft.when),
    required: flag(draft.required),
    ...settings,
    rules: writeRules(draft.rules),
    fields: draft.fields?.map((inner) => writeField(inner, origins)),
    ...recordIn(draft.extra),
  });
  origins.set(field, draft.source);
  return field;
}

/** Readable names that differ from each other and from the system's, whatever their case. */
function aliasesFor(names: readonly string[]): string[] {
  const taken = new Set(['parenttask', 'roottask', 'endusecase', 'cancelusecase', 'nextrequirement']);
  return names.map((name, index) => {
    const base =
      name
        .trim()
        .replace(/[^\p{L}\p{N}_-]+/gu, '-')
        .replace(/^(?=\d*$|__proto__$)/, 'page') || `page${index}`;
    let alias = base;
    for (let count = 2; taken.has(alias.toLowerCase()); count++) alias = `${base}-${count}`;
    taken.add(alias.toLowerCase());
    return alias;
  });
}

function writePage(page: Page, route: (index: number) => string, index: number, origins: Origins): Data {
  const fields = page.fields.map((field) => writeField(field, origins));
  const [first, second] = fields;
  const isText = first?.type === 'note' && Object.keys(first).length === 2 && !second && !page.text;
  const slots = compact({
    title: page.title,
    text: isText ? first.text : page.text,
    fields: isText || !first ? undefined : fields,
    rules: formRules(page.fields, TRUE),
    labels: page.labels,
    ...recordIn(page.extra),
  });
  const branches = (page.jumps ?? []).map(({ when, to }) =>
    compact({ when: conditionCode(when), to: route(to) }),
  );
  const last = branches.findIndex(({ when }) => !when);
  const next = last < 0 ? [...branches, { to: route(index + 1) }] : branches.slice(0, last + 1);
  const instance = compact({
    type: slots.fields ? 'Form' : 'Information',
    section: page.section ?? page.title,
    when: conditionCode(page.when),
    slots,
    previous: page.oneWay ? false : undefined,
    next: branches.length ? next : undefined,
  });
  origins.set(instance, page.source);
  return instance;
}

/** A source may hold what it would fail on itself, such as a `min` above its `max`. The rest must still start. */
function removeFaults(usecase: Usecase, origins: Origins, source: Source): void {
  for (let round = 0; round < 10; round++) {
    const faults = validateUsecase(usecase, { tasks: builtInTasks }).filter(isError);
    if (!faults.length) return;
    for (const { path, message } of faults.reverse()) {
      const keys = path
        .split('/')
        .slice(1)
        .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
      const parts: unknown[] = [usecase];
      for (const key of keys) parts.push(own(parts.at(-1), key));
      const at = parts.findLastIndex((part) => origins.has(part));
      const [holder, key] = [parts[at], keys[at]];
      if (!isRecord(holder) || key === undefined)
        return source.lose('logic', `The usecase does not start: ${message}`);
      const outer = parts[at - 1];
      // A field cannot do without these, so it goes whole.
      if (
        isList(outer) &&
        (holder[key] === undefined || ['name', 'type', 'fields', 'options'].includes(key))
      ) {
        if (outer.includes(holder)) (outer as unknown[]).splice(outer.indexOf(holder), 1);
        origins.get(holder)?.lose('logic', `The field is left out. ${message}`);
      } else {
        const [owner, setting] = key === 'slots' ? [holder.slots as Data, keys[at + 1] ?? ''] : [holder, key];
        delete owner[setting];
        origins.get(holder)?.lose('logic', `Its "${setting}" is left out. ${message}`);
      }
    }
  }
}

export function writeUsecase(outline: Outline, source: Source): Usecase {
  const { id, name, description, pages, values, data, closing } = outline;
  arrange(pages);
  const order = aliasesFor([
    ...pages.map((page) => page.name),
    'review',
    ...(closing?.length ? ['done'] : []),
  ]);
  const route = (index: number): string => order[Math.min(index, pages.length)] as string;
  const origins: Origins = new Map();
  const instances = [
    ...pages.map((page, index) => writePage(page, route, index, origins)),
    compact({ type: 'Review', slots: compact(outline.review) }),
    { ...writePage({ name, fields: closing ?? [], source }, route, pages.length, origins), final: true },
  ];
  const taskInstances: Data = {};
  order.forEach((alias, index) => put(taskInstances, alias, instances[index]));
  const usecase = compact({
    id,
    name,
    description,
    data,
    values,
    order,
    taskInstances,
  }) as unknown as Usecase;
  removeFaults(usecase, origins, source);
  return usecase;
}

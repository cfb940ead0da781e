import type { Path } from '../../expression/fill.js';
import { parseTemplate } from '../../expression/template.js';
import { isList, isRecord, mapValues } from '../../expression/values.js';
import type { TaskInstance } from '../../format/usecase.js';
import type { FieldAt, TaskOutline } from './outline.js';

/** A place in a task instance where something is evaluated. */
export interface Site {
  /** A text, or in TypeScript a function. */
  source: unknown;
  role: 'condition' | 'compute' | 'template';
  /** Within the instance. */
  path: Path;
  /** The field that it belongs to. */
  at?: FieldAt;
}

const ROUTING = /^((next|skip|previous|on(Enter|Submit)\.onError)\.\d+\.|on(Enter|Submit)\.)?when$/;
const IN_SLOTS =
  /^slots\.(links\.\d+\.(when|enabled|to\.\d+\.when)|cancel\.\d+\.when|(fields\.\d+\.)*(when|(options|rows)\.\d+\.when|rules\.\d+\.check))$/;
const COMPUTE = /^slots\.(fields\.\d+\.)+(compute|each)$/;
const FILLED = /^(slots\.(?!usecase\.)|on(Enter|Submit)\.(args|onError\.\d+\.(message|input)))/;

/** A copy of an instance, with what `change` gives for each site. Only its own code knows a custom task's slots. */
export function mapSites(
  instance: TaskInstance,
  task: TaskOutline,
  change: (site: Site) => unknown,
): TaskInstance {
  const fields = new Map(task.fields.map((at) => [at.path.join('.'), at]));

  function roleOf(value: unknown, place: string): Site['role'] | undefined {
    if (ROUTING.test(place)) return 'condition';
    if (!task.builtIn && place.startsWith('slots.')) return undefined;
    const isTemplate = typeof value === 'string' && value.includes('{{') && FILLED.test(place);
    if (IN_SLOTS.test(place)) return isTemplate && /\.(to|cancel)\./.test(place) ? 'template' : 'condition';
    return COMPUTE.test(place) ? 'compute' : isTemplate ? 'template' : undefined;
  }

  function visit(value: unknown, path: Path, outer?: FieldAt): unknown {
    const place = path.join('.');
    // A table's `row` is its own, and no row of a list.
    const isCommon = /^slots\.(title|text|labels|links|table|(fields\.\d+\.)+table\.columns)$/.test(place);
    const at = isCommon ? undefined : (fields.get(place) ?? outer);
    if (isList(value)) return value.map((item, index) => visit(item, [...path, index], at));
    if (isRecord(value)) return mapValues(value, (item, key) => visit(item, [...path, key], at));
    const role = (typeof value === 'string' || typeof value === 'function') && roleOf(value, place);
    return role ? change({ source: value, role, path, at }) : value;
  }
  return visit(instance, []) as TaskInstance;
}

export function sitesOf(instance: TaskInstance, task: TaskOutline): Site[] {
  const sites: Site[] = [];
  mapSites(instance, task, (site) => sites.push(site));
  return sites;
}

export function expressionsOf({ source, role }: Site): string[] {
  if (typeof source !== 'string') return [];
  return role === 'template' ? parseTemplate(source).filter((_, index) => index % 2) : [source];
}

/** The keys under `data` that a read such as `['item', 'price']` comes to, if it is of `data` at all. */
export function dataKeys([name, ...keys]: readonly string[], at?: FieldAt): string[] | undefined {
  if (name === 'data') return keys;
  if (at && name === 'item') return [...at.owner, ...keys];
  if (at && name === 'parent') return [...at.owner.slice(0, at.owner.at(-1) === '*' ? -2 : -1), ...keys];
  if (at && name === 'row') return [...at.owner.slice(0, at.owner.lastIndexOf('*') + 1), ...keys];
  return at && name === 'value' ? [...at.keys, ...keys] : undefined;
}

import { ONLY_SHOWN } from '../../catalog/fields/fill-settings.js';
import type { Fields } from '../../format/field-logic.js';
import type { Node } from '../../expression/syntax.js';
import { isList, own } from '../../expression/values.js';
import type { Definition } from '../../format/definition.js';
import { SystemAlias } from '../../format/system-alias.js';
import { append } from '../analysis/digraph.js';
import { isNamed, type FieldAt, type TaskOutline } from '../analysis/outline.js';
import { sitesOf, type Site } from '../analysis/sites.js';
import { looseUses } from './loose-parts.js';
import type { Premises } from './model.js';
import { overlaps } from './reads.js';
import { holdsUnknown } from './unknowns.js';
import { givenTo, isFormRule, usesOf, type Surroundings, type Use } from './uses.js';

const STEERS = /^slots\.(links\.\d+\.(to|input|required)|cancel|fields$|name$)/;
const NO_SAY = /^(source|upload|optionDescription)$/;

const isGiven = ({ field }: FieldAt): boolean => Boolean(field.readOnly) || field.type === 'hidden';

/** Whether the user or a calculation gives a field its value, so that the host need not. */
export const isAsked = (at: FieldAt): boolean =>
  isNamed(at) && at.field.type !== 'group' && (at.field.type !== 'hidden' || at.field.compute != null);

const isInForm = (site: Site): boolean => Boolean(site.at) || isFormRule(site);

export const siteOf = ({ alias, site }: Use): string => JSON.stringify([alias, site.path]);

export const isWithin = (inner: FieldAt, { path }: FieldAt): boolean =>
  path.length < inner.path.length && path.every((key, index) => inner.path[index] === key);

/** Whether a site has a say in where the user goes, or in what can be answered. */
function matters({ role, path, at }: Site): boolean {
  if (role !== 'template') return path[0] !== 'previous';
  if (!at) return STEERS.test(path.join('.'));
  const [key = '', , inner = ''] = path.slice(at.path.length).map(String);
  return key === 'default' || !(ONLY_SHOWN.test(key) || ONLY_SHOWN.test(inner) || NO_SAY.test(key));
}

/** Whether a field may be left with too few options to be answered. */
function mayLackOptions({ field: { options, required, min }, path }: FieldAt): boolean {
  const isChoice = path.length === 1;
  if (!options || !(required || (isChoice && required !== false))) return false;
  if (!isList(options)) return true;
  const always = options.filter((option) => own(option, 'when') == null);
  return always.length < Math.min(Number(min) || 1, options.length);
}

/** Which answers routing depends on, directly or through the fields that decide what may be answered. */
export class Relevance {
  /** All that routing depends on. */
  readonly uses = new Set<Use>();
  /** Those of them that read what is stored, by each key that they read. */
  readonly byKey = new Map<string, Use[]>();
  /** The fields that they read. */
  readonly fields = new Set<FieldAt>();
  /** By task: what its fields and rules read, whether routing depends on them or not. */
  readonly inForms = new Map<string, Use[]>();
  /** The keys of `data` that some field asks for. */
  readonly asked = new Set<string>();
  readonly #read = new Map<Use, FieldAt[]>();
  readonly #readers = new Map<FieldAt, Use[]>();
  readonly #deciders = new Map<FieldAt, Use[]>();
  readonly #loose: Set<Use>;
  readonly #looseNodes: Set<Node>;

  constructor(
    definition: Definition,
    outline: Map<string, TaskOutline>,
    around: Omit<Surroundings, 'allKeys'>,
    { blocking, coarse }: Premises,
    readonly hostTypes: Fields = {},
  ) {
    const tasks = [...outline.values()];
    const under = new Map<string, { at: FieldAt; alias: string }[]>();
    for (const { alias, fields } of tasks) {
      for (const at of fields.filter((each) => isNamed(each) && each.field.type !== 'group')) {
        append(under, at.keys[0] as string, { at, alias });
        if (isAsked(at)) this.asked.add(at.keys[0] as string);
      }
    }
    const saved = new Set(tasks.flatMap(({ saves }) => saves));
    const surroundings = { ...around, allKeys: [...under.keys(), ...saved] };

    const note = (use: Use): void => {
      const read = new Set<FieldAt>();
      for (const path of use.paths) {
        const isStored = use.keys.includes(path[0] as string);
        for (const { at, alias } of under.get(path[0] as string) ?? [])
          if ((isStored || alias === use.alias) && overlaps(path, at.keys) && !isOwnGiven(use, alias))
            read.add(at);
      }
      this.#read.set(use, [...read]);
      for (const at of read) append(this.#readers, at, use);
    };

    for (const task of tasks) {
      const { alias, fields } = task;
      const owned = new Set(fields.map(({ keys }) => keys[0]));
      const sites = sitesOf(definition.instance(alias), task).filter(matters);
      const uses = sites.flatMap((site) => usesOf(site, alias, owned, surroundings));
      for (const at of fields) if (isNamed(at) && isGiven(at)) uses.push(givenTo(at, alias));
      for (const use of uses) {
        note(use);
        const { at } = use.site;
        if (!isInForm(use.site)) {
          this.uses.add(use);
          continue;
        }
        append(this.inForms, alias, use);
        if (blocking.has(siteOf(use))) this.uses.add(use);
        const inner = at?.field.fields ? fields.filter((each) => isWithin(each, at)) : [];
        const governed = at ? [at, ...inner] : this.readBy(use).filter((each) => fields.includes(each));
        for (const each of governed) append(this.#deciders, each, use);
      }
      // A form with no option left to choose is a dead end, so what earlier answers do to that counts as routing too.
      const lacking = fields.filter(mayLackOptions).filter((at) => this.#optionsVary(at));
      for (const at of this.behind(lacking, (each) => fields.includes(each)))
        for (const use of this.decidersOf(at)) if (readsTheRun(use)) this.uses.add(use);
    }
    for (const source of definition.usecase.requirements?.flatMap(({ met, when }) => [met, when]) ?? []) {
      const site: Site = { source, role: 'condition', path: [] };
      for (const use of usesOf(site, SystemAlias.NextRequirement, new Set(), surroundings)) {
        note(use);
        this.uses.add(use);
      }
    }

    const steering = this.#withDeciders([...this.uses].filter((use) => use.copies || isInForm(use.site)));
    for (const use of this.#withDeciders([...this.uses])) {
      this.uses.add(use);
      for (const key of use.keys) append(this.byKey, key, use);
      for (const at of this.readBy(use)) this.fields.add(at);
    }
    const anyOpaque = tasks.some(({ opaque }) => opaque);
    const isFree = (key: string): boolean =>
      saved.has(key) || holdsUnknown(own(around.given, key)) || (anyOpaque && !this.asked.has(key));
    this.#loose = looseUses(this, [...this.#read.keys()], this.#deciders, isFree, around.context);
    for (const use of coarse ? this.uses : [])
      if (this.readBy(use).length && !steering.has(use)) this.#loose.add(use);
    // One of the usecase's `values` is the same node wherever it is read.
    this.#looseNodes = new Set([...this.#loose].filter((use) => this.uses.has(use)).map(({ node }) => node));
  }

  /** The fields whose values a use reads. A group has no value of its own. */
  readBy(use: Use): readonly FieldAt[] {
    return this.#read.get(use) ?? [];
  }

  readersOf(at: FieldAt): readonly Use[] {
    return this.#readers.get(at) ?? [];
  }

  /** What has a say in whether a field shows, and in what it may hold. */
  decidersOf(at: FieldAt): readonly Use[] {
    return this.#deciders.get(at) ?? [];
  }

  /** Some fields, those that decide them, and so on. */
  behind(fields: Iterable<FieldAt>, isWanted: (at: FieldAt) => boolean = () => true): Set<FieldAt> {
    const found = new Set(fields);
    for (const at of found)
      for (const use of this.decidersOf(at))
        for (const read of this.readBy(use)) if (isWanted(read)) found.add(read);
    return found;
  }

  /** The values that a field is compared with. What a total is compared with is worth trying in its parts. */
  constantsFor(field: FieldAt): unknown[] {
    const constants = new Set<unknown>();
    const compared = new Set([field]);
    for (const at of compared) {
      for (const use of this.readersOf(at)) {
        const beside = use.test ? [] : this.readBy(use).flatMap(({ field: { min, max } }) => [min, max]);
        for (const value of use.constants) constants.add(value);
        for (const value of beside) if (typeof value === 'number') constants.add(value);
        if (use.site.role === 'compute' && use.site.at) compared.add(use.site.at);
      }
    }
    return [...constants];
  }

  /** Whether answers other than those that are tried could make this part of a condition go the other way. */
  isLoose(node: Node): boolean {
    return this.#looseNodes.has(node);
  }

  /** Some uses, as those for which every answer that makes a difference is tried, and the loose ones. */
  split(uses: readonly Use[]): [exact: Use[], loose: Use[]] {
    // Where a template leads is not tried any other way, so its values must stay apart.
    const isLoose = (use: Use): boolean => this.#loose.has(use) && !use.copies;
    return [uses.filter((use) => !isLoose(use)), uses.filter(isLoose)];
  }

  /** Some uses, and all that decides the fields that they read. */
  #withDeciders(uses: Use[]): Set<Use> {
    const fields = this.behind(uses.flatMap((use) => this.readBy(use)));
    return new Set([...uses, ...[...fields].flatMap((at) => this.decidersOf(at))]);
  }

  #optionsVary(at: FieldAt): boolean {
    return this.decidersOf(at).some(
      (use) => use.site.path[at.path.length] === 'options' && (use.paths.length > 0 || readsTheRun(use)),
    );
  }
}

/** Whether a use in a form reads anything that the way there has a say in. */
export const readsTheRun = ({ keys, completed, names }: Use): boolean =>
  keys.length > 0 || completed.length > 0 || names.has('inputs');

/** A read-only field never takes its own task's answer for a given. */
const isOwnGiven = ({ site, alias }: Use, of: string): boolean => site.source === undefined && alias === of;

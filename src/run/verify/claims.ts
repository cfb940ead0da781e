import type { Path } from '../../expression/fill.js';
import type { Scope, ScopeValues } from '../../expression/scope.js';
import { isList, isRecord, own, put, type Data } from '../../expression/values.js';
import { draftKey, prefixInside } from '../snapshot/keys.js';
import { logicAt, type RunEnvironment, type TaskAt } from '../trail/environment.js';
import type { Position, Step } from '../trail/position.js';
import { FieldClaims, nameOfClaim } from './field-claims.js';
import { ANY_ROW, isRow, pathsRead } from './paths-read.js';

/**
 * Which of the client's claims a run may depend on: all, those named, or those that a function accepts.
 * An object supplies the true value of each by name, or with `true` accepts the client's.
 */
export type Trust = boolean | readonly string[] | Data | ((name: string, claimed: unknown) => boolean);

/** The slots that decide what may be answered or where a task leads. The others are only shown. */
const DECISIVE =
  /^(options|fields|min|max|minLength|maxLength|maxSize|accept|multiple|pattern|required|to|cancel|usecase|data)$/;

/** The names under which a form's expressions see its answers. */
const IN_FORM = ['data', 'item', 'parent', 'row', 'value'];

const isDecisive = (slot: Path): boolean =>
  slot.at(-1) === 'links' || slot.some((key) => DECISIVE.test(String(key)));

const overlaps = (a: readonly string[], b: readonly string[]): boolean =>
  a.every((key, index) => index >= b.length || key === b[index] || (key === ANY_ROW && isRow(b[index])));

interface Noted {
  paths: Map<string, string[]>;
  updates: number;
}

/** What only the client vouches for, and whether any decision has rested on it. */
export class Claims {
  /** By name, the task at which a claim that is not trusted was read. */
  readonly misused = new Map<string, string>();
  /** Whether a decision has read the context or the clock, which the client may have seen otherwise. */
  readsSurroundings = false;
  /** Names in the starting data that the server did not give. */
  starting = new Set<string>();
  /** The results of `onEnter` calls, by name. */
  readonly entered: Data = {};
  /** The names of the claimed inputs, by their task's `draftKey`. An empty one stands for all. */
  readonly #inputs = new Map<string, Set<string>>();
  /** The tasks, by `draftKey`, whose links take a claim along as an input. */
  readonly #carriers = new Set<string>();
  /** The claimed paths in each sub-usecase's data, by its place, and how many of its updates they cover. */
  readonly #inChild = new Map<string, Noted>();

  readonly #fields = new FieldClaims();

  constructor(private readonly trust: Trust | undefined) {}

  /**
   * The value to go on with.
   * @param entry The task whose `onEnter` gave it, if one did.
   */
  claim(name: string, claimed: unknown, entry?: { env: RunEnvironment; alias: string }): unknown {
    const supplied = isRecord(this.trust) ? own(this.trust, name) : undefined;
    const value =
      supplied === undefined || (supplied === true && typeof claimed !== 'boolean') ? claimed : supplied;
    if (entry) {
      this.noteInputs(entry.env, entry.alias, { [name]: true });
      put(this.entered, name, value);
    }
    return value;
  }

  /** Notes what a field's call is said to have given. @returns How its form is to read the value to go on with. */
  claimField({ env, alias }: TaskAt, path: string[], claimed: unknown): () => unknown {
    if (env.caller) this.#notedIn(env.caller).paths.set(JSON.stringify(path), path);
    return this.#fields.note(draftKey(env, alias), path, this.claim(nameOfClaim(path), claimed));
  }

  #trusts(name: string, claimed: unknown): boolean {
    const { trust } = this;
    if (typeof trust === 'function') return trust(name, claimed) === true;
    return (
      trust === true ||
      (isList(trust) ? trust.includes(name) : isRecord(trust) && own(trust, name) !== undefined)
    );
  }

  /** A decision at a task has rested on a claim that is in no `data`. */
  rely(name: string, claimed: unknown, alias: string): void {
    if (!this.#trusts(name, claimed)) this.misused.set(name, alias);
  }

  carriesClaim(env: RunEnvironment, alias: string): boolean {
    return this.#carriers.has(draftKey(env, alias));
  }

  noteInputs(env: RunEnvironment, alias: string, inputs: unknown): void {
    const key = draftKey(env, alias);
    const names = this.#inputs.get(key) ?? new Set();
    for (const name of isRecord(inputs) ? Object.keys(inputs) : ['']) names.add(name);
    this.#inputs.set(key, names);
  }

  #notedIn(caller: TaskAt): Noted {
    const prefix = prefixInside(caller);
    const noted = this.#inChild.get(prefix) ?? { paths: new Map<string, string[]>(), updates: 0 };
    this.#inChild.set(prefix, noted);
    return noted;
  }

  /** A sub-usecase's last position is never seen here, so all that it has claimed at any step counts. */
  noteStep(position: Position, env: RunEnvironment, step: Step): void {
    if (!env.caller) return;
    const noted = this.#notedIn(env.caller);
    const paths = this.#inAnswer(position, env, step);
    for (let at = env.updates; at.last && at.count > noted.updates; at = at.last.from)
      for (const key of Object.keys(at.last.patch)) paths.push([key]);
    noted.updates = Math.max(noted.updates, env.updates.count);
    for (const path of paths) noted.paths.set(JSON.stringify(path), path);
  }

  #inAnswer(
    at: Position,
    env: RunEnvironment,
    { alias, output = {} }: Step,
    keys = Object.keys(output),
  ): string[][] {
    const { taskDefinition } = logicAt(env, alias);
    const saveAs = own(env.definition.instance(alias).onSubmit, 'saveAs');
    const inner = (): string[][] => [
      ...(this.#inChild.get(prefixInside({ position: at, env, alias }))?.paths.values() ?? []),
    ];
    return keys.flatMap((key) => {
      if (!Object.hasOwn(output, key)) return [];
      if (key === saveAs || taskDefinition?.answersNothing) return [[key]];
      return taskDefinition?.subUsecase
        ? [[key, 'output'], ...inner().map((path) => [key, 'data', ...path])]
        : this.#fields.pathsIn(draftKey(env, alias)).filter(([first]) => first === key);
    });
  }

  #pathsOf(key: string, position: Position, env: RunEnvironment): string[][] {
    const update = env.updates.values.get(key);
    const answer = position.writes.get(key)?.answer;
    if (answer && (update?.number ?? 0) <= (answer.step.made ?? 0))
      return this.#inAnswer(answer.at, env, answer.step, [key]);
    return update || (!env.caller && this.starting.has(key)) ? [[key]] : [];
  }

  /** The paths of `data` that are claims at a position. */
  pathsAt(position: Position, env: RunEnvironment): string[][] {
    const keys = new Set(this.starting);
    env.updates.values.forEach((_, key) => keys.add(key));
    position.writes.forEach((_, key) => keys.add(key));
    return [...keys].flatMap((key) => this.#pathsOf(key, position, env));
  }

  /** Hears of each expression that the run evaluates, and gives a function what it is to see. */
  watch(
    { position, env, alias }: TaskAt,
    scope: Scope,
    source: unknown,
    slot?: Path,
  ): ScopeValues | undefined {
    // A call's args decide nothing here.
    const carried = slot?.includes('input');
    if (scope.read('secrets') || (slot && !carried && !isDecisive(slot))) return undefined;
    const data = scope.lazy('data');
    // Outside a form's groups and rows, these are `data` too.
    const isData = (root = ''): boolean =>
      root === 'data' || ((root === 'item' || root === 'parent') && scope.lazy(root) === data);

    const blame = (name: string, claimed: unknown): unknown =>
      this.#trusts(name, claimed) ||
      (carried ? this.#carriers.add(draftKey(env, alias)) : this.misused.set(name, alias));
    // The form's own claims, which are in no `data` yet.
    const hasOwn = Boolean(data?.typed) && this.#fields.pathsIn(draftKey(env, alias)).length > 0;

    const read = ([root = '', ...path]: string[]): void => {
      this.readsSurroundings ||= root === 'context';
      if (hasOwn && IN_FORM.includes(root)) this.#fields.readInForm(() => scope.read(root), path, blame);
      if (root === 'inputs') {
        for (const name of this.#inputs.get(draftKey(env, alias)) ?? [])
          if (!name || overlaps([name], path)) blame(name, scope.readKey(root, name));
      } else if (isData(root)) {
        for (const claim of path[0] === undefined
          ? this.pathsAt(position, env)
          : this.#pathsOf(path[0], position, env)) {
          const [key = ''] = claim;
          if (!overlaps(claim, path) || data?.typed?.has(key)) continue;
          const { name = key, values = [scope.readKey(root, key)] } = this.#fields.at(claim) ?? {};
          for (const value of values) blame(name, value);
        }
      }
    };

    if (typeof source === 'string') {
      this.readsSurroundings ||= /\b(today|yearsSince)\s*\(/.test(source);
      return void pathsRead(source, env.options.functions).forEach(read);
    }
    const values = { ...scope.values() } as Data;
    if (hasOwn) Object.defineProperty(values, 'value', { get: () => (read(['value']), scope.read('value')) });
    const isWatched = (root: string): boolean => isData(root) || (hasOwn && isRecord(values[root]));
    for (const root of ['inputs', 'context', ...['data', 'item', 'parent', 'row'].filter(isWatched)]) {
      const seen = (target: Data, key: string | symbol): boolean => (
        read([root, String(key)]),
        Object.hasOwn(target, key)
      );
      values[root] = new Proxy(
        { ...(values[root] as Data) },
        { has: seen, get: (target, key) => (seen(target, key), Reflect.get(target, key) as unknown) },
      );
    }
    return values as ScopeValues;
  }
}

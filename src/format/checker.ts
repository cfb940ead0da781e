import { mapTexts, type Path, type PathKinds } from '../expression/fill.js';
import type { ValueSources } from '../expression/named-values.js';
import { parseExpression } from '../expression/parse.js';
import type { Functions } from '../expression/scope.js';
import { hasTemplate, isWholeTemplate, parseTemplate } from '../expression/template.js';
import { isList, own } from '../expression/values.js';
import type { Actions } from './call.js';
import { checkFunctionCall } from './check-function-call.js';
import { errorAt, thrownAt, type Diagnostic, type DiagnosticCode } from './diagnostic.js';
import type { Fields } from './field-logic.js';
import { expressionPart } from './expression-part.js';
import type { Names } from './names.js';
import { shapeIssues, type Schema } from './shape.js';
import type { Tasks } from './task-logic.js';
import type { Usecase } from './usecase.js';

/** Finding the nearest name reads all the others, so validation stays linear only if it is rationed. */
const MOST_SUGGESTIONS = 20;

const COMMON_NAMES = ['data', 'context', 'inputs'];

/** What the host supplies, for a usecase to be checked against. */
export interface Host {
  /** Without it, types and slots are not checked. */
  tasks?: Tasks;
  /** The host's types of field, beside the built-in ones. */
  fields?: Fields;
  functions?: Functions;
  /** Only their keys are read, to warn of one that can never run. */
  validators?: object;
  /** Without it, the names of actions are not checked. */
  actions?: Actions;
  /** The siblings that a Usecase task may name. Without it, their ids are not checked. */
  usecases?: readonly Usecase[];
  /** @internal The host is not known yet, so any function may exist. */
  unknown?: boolean;
}

export interface Findings {
  diagnostics: Diagnostic[];
  host: Host;
  /** The usecase's own, by name. */
  workflows?: object;
  /** The instances' aliases and the system's. */
  targets: Names;
  /** The usecase's own, if it has any. */
  values?: ValueSources;
  /** The places of keys that the first release ignored, and that hold an error. */
  unfit?: Path[];
}

/** Checks one place in a usecase, and files what it finds under that place's path. */
export class Checker {
  /** @param keys The way here from `outer`, or from the root. */
  constructor(
    readonly findings: Findings,
    private readonly keys: Path = [],
    private readonly outer?: Checker,
    private readonly isAdded = false,
  ) {}

  /** Worked out when read: most places have no fault. */
  get path(): Path {
    return [...(this.outer?.path ?? []), ...this.keys];
  }

  at(...keys: Path): Checker {
    return new Checker(this.findings, keys, this);
  }

  /** As `at`, for a key that the first release ignored: an error in it makes a run drop the key, and start. */
  added(...keys: Path): Checker {
    return new Checker(this.findings, keys, this, true);
  }

  error(code: DiagnosticCode, message: string): void {
    this.#file(errorAt(this.path, code, message));
  }

  #file(error: Diagnostic): void {
    this.findings.diagnostics.push(error);
    this.#markUnfit();
  }

  #markUnfit(): void {
    if (this.isAdded) this.findings.unfit?.push(this.path);
    else if (this.outer) this.outer.#markUnfit();
  }

  warn(code: DiagnosticCode, message: string): void {
    this.findings.diagnostics.push({ ...errorAt(this.path, code, message), level: 'warning' });
  }

  /** Turns whatever `check` throws into an error at this place. */
  attempt(code: DiagnosticCode, check: () => void): void {
    try {
      check();
    } catch (thrown) {
      this.#file(thrownAt(this.path, code, thrown));
    }
  }

  suggest(names: Names, name: string): string {
    return this.findings.diagnostics.length < MOST_SUGGESTIONS ? names.suggest(name) : 'Check its spelling.';
  }

  /** Resolves a name, and reports it if it is unknown or in the wrong case. */
  name(name: string, names: Names, code: DiagnosticCode, what: string): string | undefined {
    const found = names.resolve(name);
    if (found === undefined) this.error(code, `There is no ${what} "${name}". ${this.suggest(names, name)}`);
    else if (found !== name) this.warn('case-mismatch', `"${name}" is taken as "${found}". Match its case.`);
    return found;
  }

  /** Whether a value fits a schema. In slots, a template may stand for a value of any type. */
  shape(schema: Schema, value: unknown, code: 'bad-shape' | 'bad-slots' = 'bad-shape'): boolean {
    const issues = shapeIssues(schema, value).filter(
      (issue) => code !== 'bad-slots' || !isWholeTemplate(issue.value),
    );
    for (const { path, message, added = 0 } of issues) {
      const owner = added ? this.added(...path.slice(0, added)) : this;
      owner.at(...path.slice(added)).error(code, message);
    }
    return !issues.length;
  }

  /** @param names What is in scope beside the common names; `'any'` if that is not known. */
  expression(source: unknown, names: readonly string[] | 'any' = []): void {
    if (typeof source !== 'string') return;
    this.attempt('bad-expression', () => {
      const parsed = parseExpression(source);
      for (const call of parsed.calls) checkFunctionCall(call, this);
      const { values } = this.findings;
      if (values && parsed.names.has('values')) expressionPart.get().checkValuesRead(source, values, this);
      if (names === 'any') return;
      const inScope = [...COMMON_NAMES, ...(values ? ['values'] : []), ...names];
      for (const name of parsed.names) {
        if (inScope.includes(name)) continue;
        const advice =
          name === 'error'
            ? 'Pass it on with "input" in the branch of onError, and read it from inputs.'
            : `Write data.${name} for an answer, or '${name}' for a text.`;
        this.error('bad-expression', `"${name}" is not in scope, only ${inScope.join(', ')}. ${advice}`);
      }
    });
  }

  templates(value: unknown, names?: readonly string[] | 'any', kinds?: PathKinds): void {
    if (!hasTemplate(value)) return;
    mapTexts(value, kinds, (text, _, path) => {
      if (!hasTemplate(text)) return text;
      const place = this.at(...path);
      place.attempt('bad-expression', () =>
        parseTemplate(text).forEach((part, index) => index % 2 && place.expression(part, names)),
      );
      return text;
    });
  }

  target(alias: unknown): string | undefined {
    if (typeof alias !== 'string') return undefined;
    return this.name(alias, this.findings.targets, 'dangling-route', 'task instance');
  }

  /** @param filled Whether the route stands in slots, where a template may supply an alias. */
  route(route: unknown, names?: readonly string[], filled = false): void {
    const check = (place: Checker, alias: unknown): unknown =>
      (filled && String(alias).includes('{{')) || place.target(alias);
    if (!isList(route)) return void check(this, route);
    route.forEach((branch, index) => {
      const when = own(branch, 'when');
      if (!(filled && isWholeTemplate(when))) this.at(index, 'when').expression(when, names);
      check(this.at(index, 'to'), own(branch, 'to'));
    });
  }
}

import { evaluate } from '../../expression/evaluate.js';
import { LIMITS } from '../../expression/limits.js';
import type { Node } from '../../expression/syntax.js';
import { Scope, type Functions, type ScopeValues } from '../../expression/scope.js';
import { isWholeTemplate } from '../../expression/template.js';
import { isTruthy, mapValues, own } from '../../expression/values.js';
import { Definition } from '../../format/definition.js';
import type { Requirement } from '../../format/usecase.js';
import type { TaskOutline } from '../analysis/outline.js';
import { expressionsOf, mapSites, type Site } from '../analysis/sites.js';
import { comparisonOf, pathsIn } from '../analysis/syntax.js';
import type { Relevance } from './relevance.js';
import { holds, isRestless, isUnknown, UNKNOWN, type Oracle } from './unknowns.js';
import { isFormRule, type Surroundings } from './uses.js';

/** Leaves room to wrap a template, within the limit on expressions. */
const LONGEST_WRAPPED = LIMITS.expressionLength - 100;

/** `a != b` asks what `a == b` asks, and `a >= b` what `a < b` does. */
const OPPOSITES: Partial<Record<string, string>> = { '!=': '==', '>=': '<', '<=': '>' };

/** A usecase whose expressions carry unknowns along, and whose conditions put them to the oracle. */
export function instrument(
  definition: Definition,
  outline: Map<string, TaskOutline>,
  relevance: Relevance,
  oracle: Oracle,
  { environment, expansions }: Pick<Surroundings, 'environment' | 'expansions'>,
): { definition: Definition; functions: Functions } {
  const texts = new Map<Node, string>();
  function textOf(node: Node): string {
    const text =
      texts.get(node) ?? JSON.stringify(node, (key, value: unknown) => (key === 'raw' ? undefined : value));
    texts.set(node, text);
    return text;
  }

  const results = new Set(
    [...outline.keys()].map((alias) => own(definition.instance(alias).onSubmit, 'saveAs')),
  );

  function guess(node: Node, alias: string): boolean {
    const { trial } = oracle;
    const { operator = '', left = node, right } = comparisonOf(node) ?? {};
    const paths = pathsIn(node);
    const names = paths.map(([name]) => name);
    const isLocal = names.some((name) => name !== 'data' && name !== 'context');
    const question = [
      OPPOSITES[operator] ?? operator,
      textOf(left),
      right && textOf(right),
      isLocal && alias,
    ].join();
    const answer = trial.decide(question, true);
    trial.guessed = true;
    if (names.every((name) => name === 'context')) trial.lasting.set(question, answer);
    const keys = paths.flatMap(([name, key]) => (name === 'data' && key && results.has(key) ? key : []));
    if (keys.length && keys.length === paths.length && !isRestless(node))
      trial.results.set(question, { answer, keys });
    return answer !== Boolean(OPPOSITES[operator]);
  }

  function decide(node: Node, scope: Scope, alias: string): boolean {
    if (isUnknown(node, scope)) return guess(node, alias);
    const actual = isTruthy(evaluate(node, scope));
    if (!relevance.isLoose(node)) return actual;
    oracle.spared ||= !oracle.overrules;
    if (!oracle.overrules) return actual;
    const { trial } = oracle;
    const taken = trial.decide(`${textOf(node)} ${actual}`, actual);
    trial.assumed ||= taken !== actual;
    return taken;
  }

  const templates: Node[] = [];
  let functions = 0;
  function replace(site: Site, alias: string): unknown {
    const { source, role, at, path } = site;
    // A form works these out itself, in an `OpenScope`.
    if (isFormRule(site) || (at && /^(fields|option)/.test(String(path[1])))) return source;
    if (typeof source === 'function') {
      const call: Node = { type: 'Identifier', name: `function ${functions++}` };
      return () => guess(call, alias);
    }
    const [expression = ''] = expressionsOf(site);
    if (role === 'template' && (!isWholeTemplate(source) || expression.length > LONGEST_WRAPPED))
      return source;
    const root = expansions.of(expression);
    if (role === 'template')
      return `{{ $unknown(${templates.push(root) - 1}, data, context, inputs) ?? (${expression}) }}`;
    return (values: ScopeValues) => {
      const scope = new Scope(values, { ...environment, completed: values.completed });
      return holds(root, (part) => decide(part, scope, alias));
    };
  }

  const { usecase } = definition;
  const requirements = usecase.requirements?.map((requirement) => {
    const [met, when] = [requirement.met, requirement.when].map((source) =>
      source === undefined || typeof source === 'boolean'
        ? source
        : replace({ source, role: 'condition', path: [] }, requirement.task),
    );
    return { ...requirement, met, when } as Requirement;
  });
  const taskInstances = mapValues(usecase.taskInstances, (instance, alias) => {
    const task = outline.get(alias) as TaskOutline;
    return mapSites(task.builtIn ? instance : { ...instance, slots: {} }, task, (site) =>
      replace(site, alias),
    );
  });
  const $unknown = (index: number, data: unknown, context: unknown, inputs: unknown): unknown =>
    isUnknown(templates[index] as Node, new Scope({ data, context, inputs })) ? UNKNOWN : null;
  return {
    definition: new Definition({ ...usecase, requirements, taskInstances }),
    functions: { ...environment.functions, $unknown },
  };
}

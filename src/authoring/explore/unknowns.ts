import { BUILT_IN_FUNCTIONS } from '../../expression/functions.js';
import type { Scope } from '../../expression/scope.js';
import { ITERATORS, type Node } from '../../expression/syntax.js';
import { isList, isRecord, own, type Data } from '../../expression/values.js';
import { nodesIn } from '../analysis/syntax.js';
import { project, readsIn } from './reads.js';

/** Stands for a value that only a real run has. It is a text so that the engine carries it like any other. */
export const UNKNOWN = '\0unknown';

export const unknowns = (keys: readonly string[]): Data =>
  Object.fromEntries(keys.map((key) => [key, UNKNOWN]));

export const holdsUnknown = (value: unknown): boolean =>
  typeof value === 'string'
    ? value.includes(UNKNOWN)
    : (isList(value) || isRecord(value)) && Object.values(value).some(holdsUnknown);

export const callsIn = (node: Node): string[] =>
  nodesIn(node).flatMap((each) => (each.type === 'CallExpression' ? each.callee.name : []));

const known = new WeakMap<Node, { paths: string[][]; calls: string[] }>();

export const isHosts = (name: string): boolean => !own(BUILT_IN_FUNCTIONS, name) && !ITERATORS.includes(name);

/** Whether a part of an expression can change while `data` stays the same, through a function that it calls. */
export const isRestless = (node: Node): boolean =>
  callsIn(node).some((name) => isHosts(name) || ['today', 'yearsSince', 'completed'].includes(name));

/**
 * Whether a part of an expression reads an unknown, a missing part of `context`, the host's functions or just the clock.
 * @param inForm A form is filled in today, so there the clock is known.
 */
export function isUnknown(node: Node, scope: Scope, inForm = false): boolean {
  let parts = known.get(node);
  if (!parts) known.set(node, (parts = { paths: readsIn(node), calls: callsIn(node) }));
  const { paths, calls } = parts;
  if (calls.some((name) => isHosts(name) || (name === 'today' && !inForm && !paths.length))) return true;
  return paths.some(([name = '', ...keys]) => {
    const [key = '', ...rest] = keys;
    if (name === 'values') return true;
    const value = scope.readKey(name, key);
    if (value !== undefined) return holdsUnknown(project(value, rest));
    return name === 'context' || holdsUnknown(project(scope.read(name), keys));
  });
}

/**
 * Whether a condition holds, by its `&&`, `||` and `!`.
 * @param decide Gives each part that they join, and hears which result would help the whole to hold.
 */
export function holds(node: Node, decide: (part: Node, wanted: boolean) => boolean, wanted = true): boolean {
  if (node.type === 'UnaryExpression' && node.operator === '!') return !holds(node.argument, decide, !wanted);
  if (node.type !== 'BinaryExpression' || !['&&', '||'].includes(node.operator)) return decide(node, wanted);
  const left = holds(node.left, decide, wanted);
  return left === (node.operator === '||') ? left : holds(node.right, decide, wanted);
}

/** By question: what has been taken for the results of calls, and the keys of `data` that hold them. */
export type Guesses = ReadonlyMap<string, { answer: boolean; keys: string[] }>;

/** What one try at a move has taken for granted. */
export class Trial {
  /** By question, in the order asked. */
  readonly answers = new Map<string, boolean>();
  /** Those of them that are about `context`, and so should hold for the whole run. */
  readonly lasting = new Map<string, boolean>();
  /** Those of them that are about the results of calls alone, and so hold until those are made again. */
  readonly results = new Map<string, { answer: boolean; keys: string[] }>();
  /** Whether it has decided something unknown. */
  guessed = false;
  /** Whether it has overruled a condition, for answers that were not tried. */
  assumed = false;

  /** @param turns The numbers of the questions to answer the other way. */
  constructor(readonly turns: readonly number[] = []) {}

  decide(question: string, usual: boolean): boolean {
    const answer = this.answers.get(question) ?? usual !== this.turns.includes(this.answers.size);
    this.answers.set(question, answer);
    return answer;
  }
}

const MOST_TRIALS = 200;

/** Runs something once for each way in which its questions can be answered. */
export class Oracle {
  trial = new Trial();
  /** Whether there were ever too many ways. */
  overflowed = false;
  /** How many tries it has run. */
  work = 0;
  /** Whether a loose condition is also taken the other way. That is needed for only one of the positions that are alike. */
  overrules = true;
  /** Whether one has been left as it is. */
  spared = false;

  /** @returns Whether every way was tried. */
  everyWay(attempt: (trial: Trial) => void): boolean {
    const queue: number[][] = [[]];
    for (const [count, turns] of queue.entries()) {
      if (count >= MOST_TRIALS) return !(this.overflowed = true);
      const trial = (this.trial = new Trial(turns));
      this.work++;
      attempt(trial);
      for (let next = (turns.at(-1) ?? -1) + 1; next < trial.answers.size; next++)
        queue.push([...turns, next]);
    }
    return true;
  }
}

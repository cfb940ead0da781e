import { toPointer } from '../../format/diagnostic.js';
import { explainJumps } from '../../format/warn-routes.js';
import type { Model } from './model.js';
import type { ExploreStep, Finding } from './report.js';
import type { State } from './states.js';
import { aliasOf, shutLoopsIn, trapsIn } from './traps.js';

const MOST_NAMED = 8;

export function stepsTo(state: State): ExploreStep[] {
  const parts: ExploreStep[][] = [];
  for (let at: State | undefined = state; at; at = at.from) parts.push(at.steps);
  return parts.reverse().flat();
}

function listed(aliases: Iterable<string | undefined>): string {
  const names = [...new Set(aliases)].map((alias) => `"${alias}"`);
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** What the states show to be wrong, each once. They are in the order found, so the first way is the shortest. */
export function findingsIn(states: State[], model: Model): Finding[] {
  const { definition, outline } = model;
  const findings = new Map<string, Finding>();
  function report(code: Finding['code'], alias: string, message: string, steps: ExploreStep[]): void {
    const path = definition.has(alias) ? toPointer(['taskInstances', alias]) : '';
    const id = JSON.stringify([alias, message]);
    if (!findings.has(id)) findings.set(id, { code, alias, path, message, steps });
  }

  const dynamic = [...outline.values()].filter((task) => task.dynamic).map(({ alias }) => alias);
  if (dynamic.length) model.miss(`A function or a template decides a route from ${listed(dynamic)}.`);

  const traps = trapsIn(states);
  const shut = new Map(shutLoopsIn(states, model).map((loop) => [loop.state, loop]));
  const named = new Set<string | undefined>();
  for (const state of states) {
    const { refusal, doubtful, position, next } = state;
    const alias = aliasOf(state) ?? definition.start;
    if (refusal) report('dead-end', alias, refusal.message, [...stepsTo(state), ...refusal.steps]);
    const { trap, keys } = (!traps.has(state) && shut.get(state)) || {
      trap: traps.get(state),
      keys: undefined,
    };
    if (!trap || !position || doubtful) continue;
    if (dynamic.some((each) => model.keys.ahead(position).has(each))) continue;
    if (!next.size) {
      const message = `"${alias}" takes no answer here, and has no other way on. Check its options and required links.`;
      report('dead-end', alias, message, stepsTo(state));
    } else if (trap.has(alias) && !named.has(alias)) {
      for (const each of trap) named.add(each);
      const tasks = listed([alias, ...trap]);
      const message = keys
        ? `For some results in ${listed(keys)}, the user never gets beyond ${tasks}, since the call is not made again there. Add a way out, or have the call fail.`
        : `Whatever the user answers, they never get beyond ${tasks}. Add a way out.`;
      report('loop', alias, message, stepsTo(state));
    }
  }

  const reached = new Set(states.map(aliasOf));
  const surely = new Set(states.filter(({ doubtful }) => !doubtful).map(aliasOf));
  const doubted = [...outline.keys()].filter((alias) => reached.has(alias) && !surely.has(alias));
  if (doubted.length) {
    model.miss(`No answers were found that lead to ${listed(doubted)}, though there may be some.`);
    for (const doubt of model.doubts) model.notes.add(doubt);
  }
  const missed = [...outline.keys()].filter((alias) => !reached.has(alias));
  if (missed.length && !model.complete) model.notes.add(`The search did not reach ${listed(missed)}.`);
  const jumps = explainJumps(definition, (alias) => reached.has(alias));
  for (const alias of model.complete ? missed : []) {
    const advice =
      definition.instance(alias).when === undefined ? 'the routes' : 'its "when", and the routes';
    const cause = jumps.get(alias) ?? `Check ${advice} to it.`;
    report('never-reached', alias, `No answers lead to "${alias}". ${cause}`, []);
  }
  return [...findings.values()];
}

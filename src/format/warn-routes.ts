import { isList, own } from '../expression/values.js';
import type { Checker } from './checker.js';
import { logicOf, type Definition } from './definition.js';
import { exitsOf, targetsOf, type Exit } from './exits.js';
import { isSystemAlias, SystemAlias } from './system-alias.js';

const ENDS: readonly string[] = [SystemAlias.EndUsecase, SystemAlias.NextRequirement];

/** Warns of routes that can strand a user, and of tasks that no user can meet. */
export function warnOfRoutes(definition: Definition, checker: Checker): void {
  const { tasks } = checker.findings.host;
  const exits = new Map<string, Exit[]>();
  for (const alias of Object.keys(definition.usecase.taskInstances)) {
    const found = exitsOf(definition, alias, tasks);
    exits.set(alias, found);
    const guessed = !logicOf(tasks, definition.instance(alias).type).taskDefinition?.gateways;
    for (const { kind, path, route } of found) {
      const place = checker.at('taskInstances', alias, ...path);
      if (kind === 'gateway' && guessed) place.target(route);
      // A failure that no branch takes stays on the task, which is a way on.
      if (
        kind !== 'onError' &&
        isList(route) &&
        route.every((branch) => (own(branch, 'when') ?? true) !== true)
      ) {
        place.warn(
          'no-fallback',
          'If no branch matches, the user cannot go on. Add a last one without "when".',
        );
      }
    }
  }

  const reach = explore(definition, exits);
  if (!reach) return;
  const jumps = explainJumps(definition, (alias) => reach.aliases.has(alias));
  for (const alias of exits.keys()) {
    if (reach.aliases.has(alias)) continue;
    const advice = jumps.get(alias) ?? 'Add it to "order" or to a route, or remove it.';
    checker.at('taskInstances', alias).warn('unreachable', `Nothing leads to "${alias}". ${advice}`);
  }
  if (!reach.ends) {
    checker.warn('no-end', 'No path completes this usecase. Mark a task "final", or route to "EndUsecase".');
  }
}

/** For each entry of `order` that is not reached because the one before it jumps away: that cause, and the cure. */
export function explainJumps(
  definition: Definition,
  isReached: (alias: string) => boolean,
): Map<string, string> {
  const causes = new Map<string, string>();
  const { order } = definition;
  let cause: string | undefined;
  order.forEach((alias, index) => {
    if (!isReached(alias)) return void (cause && causes.set(alias, cause));
    const { when, next } = definition.instance(alias);
    const following = order[index + 1];
    cause = undefined;
    if (next === undefined || targetsOf(definition, next).includes(following)) return;
    const jump =
      typeof next === 'string' ? [{ when: typeof when === 'string' ? when : '…', to: next }] : ['…'];
    const why =
      when === undefined
        ? `"${alias}" follows its own "next", and not "order".`
        : `"${alias}" follows its own "next" even when its "when" is false and it is passed over.`;
    cause = `${why} To go on in order, write there "next": ${JSON.stringify([...jump, { to: following }])}.`;
  });
  return causes;
}

/** What can be reached from the start; nothing if a function or a template decides a route on the way. */
function explore(
  definition: Definition,
  exits: Map<string, Exit[]>,
): { aliases: Set<string>; ends: boolean } | undefined {
  const seen = { main: new Set<string>(), trip: new Set<string>() };
  const queue: [target: string | undefined, onSideTrip: boolean][] = [[definition.start, false]];
  const requirements = (definition.usecase.requirements ?? []).map(({ task }) =>
    definition.targets.resolve(task),
  );
  let ends = false;

  for (const [alias, onSideTrip] of queue) {
    if (alias === undefined) return undefined;
    ends ||= ENDS.includes(alias);
    if (alias === SystemAlias.NextRequirement) {
      for (const task of requirements.splice(0)) queue.push([task, onSideTrip]);
    }
    const visited = onSideTrip ? seen.trip : seen.main;
    if (isSystemAlias(alias) || visited.has(alias)) continue;
    visited.add(alias);

    const { final, next, when } = definition.instance(alias);
    ends ||= Boolean(final);
    if (final && when === undefined) continue;
    if (!next) queue.push([definition.defaultTarget(alias, onSideTrip), onSideTrip]);
    for (const { kind, route } of exits.get(alias) ?? []) {
      for (const target of targetsOf(definition, route))
        queue.push([target, onSideTrip || kind === 'gateway' || kind === 'onError']);
    }
  }
  return { aliases: new Set([...seen.main, ...seen.trip]), ends };
}

import { isList, isRecord, own } from '../expression/values.js';
import type { Call } from './call.js';
import type { Checker } from './checker.js';
import { Names } from './names.js';

/** What a call's args may read beside the common names. */
export const CALL_NAMES = ['secrets', 'snapshot'];

/**
 * Checks what the schema of a call cannot.
 * @param names What its args may read beside the common names.
 */
export function checkCall(value: unknown, checker: Checker, names: readonly string[]): void {
  if (!isRecord(value)) return;
  const { action, workflow, args, onError } = value as Call;
  const { host, workflows } = checker.findings;
  if ((action == null) === (workflow == null)) {
    return checker.error('bad-shape', 'A call needs either "action" or "workflow".');
  }

  const [key, name, known] =
    action == null
      ? (['workflow', workflow, workflows ?? {}] as const)
      : (['action', action, host.actions] as const);
  if (known && !Object.hasOwn(known, name as string)) {
    const advice = checker.suggest(new Names(Object.keys(known)), name as string);
    checker.at(key).error(`unknown-${key}`, `There is no ${key} "${name}". ${advice}`);
  }
  const found = action == null ? undefined : own(host.actions, action);
  checker.at('args').templates(args, names, { ...found });
  // A node with no args is given its deps, which only the run can know.
  if (args != null || !names.includes('deps')) found?.checkArgs?.(args, checker.at('args'));
  checkErrorRoute(onError, checker.at('onError'));
}

function checkErrorRoute(route: unknown, checker: Checker): void {
  checker.route(route, ['error']);
  if (!isList(route)) return;
  route.forEach((branch, index) => {
    const [to, message] = [own(branch, 'to'), own(branch, 'message')];
    if (to != null) return checker.at(index).added('input').templates(own(branch, 'input'), ['error']);
    if (message != null) return checker.at(index, 'message').templates(message, ['error']);
    checker
      .at(index, 'to')
      .error('bad-shape', '"to" is missing. Add it, or a "message" to stay on the task.');
  });
}

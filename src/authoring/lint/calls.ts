import { parseExpression } from '../../expression/parse.js';
import { Scope, type Expression } from '../../expression/scope.js';
import { isList, isRecord, own } from '../../expression/values.js';
import type { Call } from '../../format/call.js';
import type { Checker } from '../../format/checker.js';
import type { Definition } from '../../format/definition.js';
import { targetsOf } from '../../format/exits.js';
import { Names } from '../../format/names.js';
import { SystemAlias } from '../../format/system-alias.js';
import type { TaskInstance } from '../../format/usecase.js';
import { isRepeatable } from '../../run/calls/site.js';
import { flowOf, isNamed, isSecret, type TaskOutline } from '../analysis/outline.js';
import type { Setters } from './setters.js';

const seals = ({ onSubmit }: TaskInstance): boolean => isRecord(onSubmit) && !isRepeatable(onSubmit as Call);

const isOfType = ({ type }: TaskInstance, name: string): boolean => type.toLowerCase() === name;

/** A Redirect that brings back a secret is a sign-in, which does no harm twice. */
const actsElsewhere = (instance: TaskInstance): boolean =>
  isOfType(instance, 'redirect') && !instance.slots?.secrets;

/** Whether a branch of `onError` takes a failure that it does not name, such as a lost reply. */
function takesAnyFailure(branch: unknown): boolean {
  const when = own(branch, 'when') as Expression | undefined;
  if (typeof when !== 'string') return when == null || when === true;
  const { names, calls } = parseExpression(when);
  const isAboutError = !calls.length && [...names].every((name) => name === 'error');
  return isAboutError && new Scope({ error: { code: 'unknown' } }).test(when);
}

function warnOfTechnicalMessage(message: unknown, checker: Checker): void {
  if (!/\{\{\s*error\.message\s*\}\}/.test(JSON.stringify(message ?? ''))) return;
  checker.warn(
    'technical-text',
    'The user would read the method, the URL and the status, which error.message names. Write error.detail for the words of the reply alone.',
  );
}

/** Warns of calls whose sealing or `onError` does what the author cannot have meant. */
export class CallLint {
  readonly #flow: Map<string, string[]>;
  readonly #redirects: string[];
  readonly #reviews: string[];
  /** The tasks whose answers a Review lists. */
  readonly #asking: bigint;

  constructor(
    private readonly definition: Definition,
    private readonly outline: Map<string, TaskOutline>,
    private readonly setters: Setters,
  ) {
    const where = (test: (instance: TaskInstance, task: TaskOutline) => boolean): string[] =>
      [...outline.values()]
        .filter((task) => test(definition.instance(task.alias), task))
        .map(({ alias }) => alias);
    this.#flow = flowOf(definition, outline);
    this.#redirects = where(actsElsewhere);
    this.#reviews = where((instance) => isOfType(instance, 'review') && !instance.final);
    this.#asking = setters.earlier.setOf(
      where((_, { fields }) => fields.some((at) => isNamed(at) && !isSecret(at.field))),
    );
  }

  check(alias: string, checker: Checker): void {
    for (const hook of ['onEnter', 'onSubmit'] as const) {
      const route = own(this.definition.instance(alias)[hook], 'onError');
      if (route == null) continue;
      const place = checker.at(hook, 'onError');
      this.#actsTwice(alias, hook, route, place);
      if (!isList(route)) continue;
      const isHttp = own(this.definition.instance(alias)[hook], 'action') === 'http';
      route.forEach((branch, index) => {
        this.#message(alias, branch, place.at(index));
        if (isHttp) warnOfTechnicalMessage(own(branch, 'message'), place.at(index, 'message'));
      });
    }
    this.#sealsEarly(alias, checker.at('onSubmit'));
  }

  #actsTwice(alias: string, hook: string, route: unknown, checker: Checker): void {
    const { earlier } = this.setters;
    const index = isList(route) ? route.findIndex(takesAnyFailure) : -1;
    const [target] = targetsOf(this.definition, isList(route) ? [route[index]] : route);
    if (target === undefined) return;
    const submits = hook === 'onSubmit';
    const before = earlier[submits ? 'from' : 'beyond'](alias);
    const acted = this.#redirects.filter((other) => before & earlier.only(other));
    if (submits && seals(this.definition.instance(alias))) acted.push(alias);
    const reached = acted.length ? this.#onwardFrom(target, alias) : undefined;
    const again = acted.find((other) => reached?.has(other));
    if (again === undefined) return;
    (isList(route) ? checker.at(index) : checker).warn(
      'acts-twice',
      `This also takes a lost reply, after which "${again}" may have taken effect, and it leads to doing "${again}" again. Route only what means no, as in [{ "when": "error.status == 402", "to": "${target}" }]. Any other failure then stays on the task, where trying again is safe.`,
    );
  }

  /** The tasks that a user can come to from a target of `onError`, while the task that failed waits. */
  #onwardFrom(target: string, failed: string): Set<string> {
    const reached = new Set<string>();
    // On a further side trip, `ParentTask` is the task that began it.
    const onTrip = new Set<string>();
    const queue: [string, boolean][] = [[target, false]];
    for (const [name, aside] of queue) {
      const alias = name === SystemAlias.ParentTask && !aside ? failed : name;
      const seen = aside ? onTrip : reached;
      if (seen.has(alias)) continue;
      seen.add(alias);
      if (alias === failed) continue;
      const links = this.outline.get(alias)?.exits.filter(({ kind }) => kind === 'gateway') ?? [];
      const linked = links.flatMap(({ route }) => targetsOf(this.definition, route));
      for (const to of this.#flow.get(alias) ?? [])
        queue.push([to, aside || (linked.includes(to) && to !== SystemAlias.ParentTask)]);
    }
    return new Set([...reached, ...onTrip]);
  }

  #message(alias: string, branch: unknown, checker: Checker): void {
    const [to, message, field] = ['to', 'message', 'field'].map((key) => own(branch, key));
    if (to != null && message != null) {
      const advice = 'Remove "to" to stay on the task and show it, or put it on the task that "to" names.';
      return checker.at('message').warn('unknown-key', `"message" is ignored beside "to". ${advice}`);
    }
    const { earlier, opaque, tasks } = this.setters;
    const answered = earlier.from(alias);
    if (typeof field !== 'string' || opaque & answered) return;
    if ([field, field.split('.')[0] as string].some((key) => this.setters.canSet(key, answered))) return;
    const advice = checker.suggest(new Names(tasks.keys()), field);
    checker
      .at('field')
      .warn('unset-key', `There is no field "${field}" on this task or before it. ${advice}`);
  }

  #sealsEarly(alias: string, checker: Checker): void {
    const instance = this.definition.instance(alias);
    const { earlier } = this.setters;
    // An author who has written `repeatable: false` means it.
    if (!seals(instance) || own(instance.onSubmit, 'repeatable') === false || isOfType(instance, 'review'))
      return;
    const sealed = earlier.from(alias);
    // A link or an `onError` leaves it unsealed.
    const onward = instance.next
      ? targetsOf(this.definition, instance.next)
      : [false, true].map((aside) => this.definition.defaultTarget(alias, aside));
    const after = earlier.setOf(onward.map((target) => target ?? alias));
    const review = this.#reviews.find(
      (other) => earlier.from(other) & after && !(sealed & earlier.only(other)),
    );
    if (review === undefined || !(sealed & this.#asking)) return;
    checker.warn(
      'seals-early',
      `This call seals the answers so far, so "${review}" cannot change them, and Back stops here. If it does no harm twice, add "repeatable": true. Else make it after "${review}", or add "repeatable": false to say that this is meant.`,
    );
  }
}

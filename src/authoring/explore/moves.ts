import type { CommonGateways } from '../../catalog/built-in.js';
import { isList, isRecord, own } from '../../expression/values.js';
import type { Call } from '../../format/call.js';
import { targetsOf } from '../../format/exits.js';
import type { Route } from '../../format/usecase.js';
import { advance, withAnswer } from '../../run/trail/advance.js';
import { isRepeatable } from '../../run/calls/site.js';
import { checkInputs } from '../../run/trail/check-inputs.js';
import { scopeAt } from '../../run/trail/environment.js';
import { canSkip, isOffered, isSubmitted } from '../../run/trail/offers.js';
import { withVisit, type Position, type Step } from '../../run/trail/position.js';
import { branchOf, resolveRoute } from '../../run/trail/routes.js';
import type { View } from '../../run/trail/view.js';
import type { TaskOutline } from '../analysis/outline.js';
import { pathsIn } from '../analysis/syntax.js';
import type { Reply } from './answers.js';
import type { Model } from './model.js';
import type { ExploreStep } from './report.js';
import { UNKNOWN, unknowns } from './unknowns.js';

/** Something that a user, or a call, can do at a task. */
export interface Move {
  steps: ExploreStep[];
  /** Whether it may be one that no user can make. */
  doubtful?: boolean;
  /** Whether another differs from it only in what loose conditions read, and is tried for both. */
  alike?: boolean;

  /**
   * @returns Nothing if the user stays, and nothing is amiss.
   * @throws Refusal
   */
  take(): Position | undefined;
}

const callOf = (hook: unknown): Call | undefined =>
  typeof hook === 'function' ? {} : (hook as Call | undefined);

function follow({ position, env, alias }: View, step: Omit<Step, 'alias'>): Position {
  const next = advance(position, { alias: alias as string, ...step }, env);
  checkInputs(next, env);
  return next;
}

/** Whether one answer may fail in another way than the next. */
const failureReadsAnswer = (call: Call | undefined): boolean =>
  call?.when != null ||
  (isList(call?.onError) && call.onError.some(({ when }) => /\b(data|values)\b/.test(String(when))));

/** @param sentFrom The position with the answer that is sent. */
function failure(view: View, hook: 'onEnter' | 'onSubmit', sentFrom: () => Position, reply?: Reply): Move[] {
  const { env, instance, alias = '' } = view;
  const call = callOf(instance?.[hook]);
  const onError = call?.onError;
  if (!onError) return [];
  const take = (): Position | undefined => {
    const scope = scopeAt(sentFrom(), env, alias).with({ error: UNKNOWN });
    if (!scope.test(call.when)) return undefined;
    let branch: unknown;
    let route: string | undefined;
    try {
      branch = branchOf(onError, scope);
      const chosen = isList(onError) ? own(branch, 'to') : onError;
      route = resolveRoute(chosen as Route, scope, env.definition, alias);
    } catch {
      // As after a failure that no branch takes, the user stays and tries again.
    }
    const given = own(branch, 'input') ?? undefined;
    const input = isRecord(given) ? unknowns(Object.keys(given)) : given && UNKNOWN;
    return route === undefined
      ? undefined
      : follow(view, { kind: 'onError', route, input, redirected: true });
  };
  const answer = reply?.steps.at(-1)?.answer;
  const steps = [{ alias, move: `${hook} fails`, ...(answer && { answer }) }];
  return [{ steps, doubtful: reply?.doubtful, alike: failureReadsAnswer(call) && reply?.alike, take }];
}

/** What a task's `onEnter` can come to. */
export function entries(view: View): Move[] {
  const { position, env, instance, alias = '' } = view;
  const { saveAs, secret, when } = callOf(instance?.onEnter) ?? {};
  const stored = position.inputs.get(alias);
  const isMade = (): boolean => scopeAt(position, env, alias).test(when);
  const take = (): Position => {
    const entered = withVisit(position, { entered: true });
    if (saveAs === undefined || secret || !isMade()) return entered;
    return {
      ...entered,
      inputs: position.inputs.with(alias, { ...(isRecord(stored) && stored), [saveAs]: UNKNOWN }),
    };
  };
  return [{ steps: [], take }, ...failure(view, 'onEnter', () => position)];
}

export function submissions(view: View, replies: Reply[]): Move[] {
  const { position, env, instance, alias = '' } = view;
  if (isSubmitted(position, alias)) return [];
  const call = callOf(instance?.onSubmit);
  const sealed = call && !isRepeatable(call) ? true : undefined;
  const result = unknowns(call?.saveAs === undefined || call.secret ? [] : [call.saveAs]);
  const stepOf = ({ output, owned }: Reply): Step => {
    const clears = owned?.filter((key) => Object.hasOwn(view.data, key) && !Object.hasOwn(output, key));
    return { kind: 'next', alias, output, clears };
  };
  const answered = (reply: Reply): Position => withAnswer(position, stepOf(reply));
  const isMade = (reply: Reply): boolean =>
    call?.when == null || scopeAt(answered(reply), env, alias).test(call.when);
  const moves = replies.map((reply): Move => {
    const made = { output: { ...reply.output, ...result }, sealed, submitted: sealed };
    return { ...reply, take: () => follow(view, { ...stepOf(reply), ...(isMade(reply) && made) }) };
  });
  const surest = replies.find(({ doubtful }) => !doubtful) ?? replies[0];
  const failing = failureReadsAnswer(call) ? replies : replies.filter((reply) => reply === surest);
  return [...moves, ...failing.flatMap((reply) => failure(view, 'onSubmit', () => answered(reply), reply))];
}

/** The ways to leave without an answer. */
export function departures(view: View, { alias, builtIn, exits }: TaskOutline, model: Model): Move[] {
  const { gateways, logic, position } = view;
  // A Work task submits before its user can do anything, unless it has done so already.
  const isFleeting = logic.taskDefinition?.automatic && !view.instance?.onSubmit;
  const moves: Move[] = [];
  if (canSkip(view) && (!isFleeting || isSubmitted(position, alias)))
    moves.push({ steps: [{ alias, move: 'skip' }], take: () => follow(view, { kind: 'skip' }) });

  const goTo = (route: Route, input?: unknown, label?: string): void => {
    const step = { kind: 'goTo', alias, route, input } as const;
    moves.push({
      steps: [
        { alias, move: `goTo ${typeof route === 'string' ? route : JSON.stringify(label ?? 'cancel')}` },
      ],
      take: () => (isOffered(step, view) ? follow(view, step) : undefined),
    });
  };
  if (builtIn) {
    const { links = [] } = (gateways ?? {}) as Partial<CommonGateways>;
    for (const { to, input, status, label } of links) if (status !== 'locked') goTo(to, input, label);
    const cancel = own(gateways, 'cancel');
    if (cancel) goTo(cancel as Route);
    return moves;
  }
  const targets = exits.flatMap(({ kind, route }) =>
    kind === 'gateway' ? targetsOf(model.definition, route) : [],
  );
  for (const target of new Set(targets)) if (target !== undefined) goTo(target, inputsFor(target, model));
  return moves;
}

/** A custom task may pass any input. */
function inputsFor(target: string, { relevance, env }: Model): unknown {
  const { type } = env.definition.instance(target);
  const declared = Object.keys(own(env.options.tasks, type)?.taskDefinition?.input ?? {});
  const read = [
    ...[...relevance.uses].filter(({ alias }) => alias === target),
    ...(relevance.inForms.get(target) ?? []),
  ]
    .flatMap(({ node }) => pathsIn(node))
    .flatMap(([name, key]) => (name === 'inputs' && key !== undefined ? key : []));
  return unknowns([...declared, ...read]);
}

import { fill, select } from '../../expression/fill.js';
import { isEqual, own } from '../../expression/values.js';
import { targetsOf } from '../../format/exits.js';
import { SystemAlias } from '../../format/system-alias.js';
import type { Route } from '../../format/usecase.js';
import { withAnswer } from '../trail/advance.js';
import { tryAdvance } from '../trail/estimate.js';
import { scopeAt } from '../trail/environment.js';
import { isOffered } from '../trail/offers.js';
import type { Step } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import { isSealed } from '../trail/record.js';
import { resolveRoute } from '../trail/routes.js';
import type { View } from '../trail/view.js';
import type { Claims } from './claims.js';

/** The declared gateways of a task, as its slots give them and as it has built them, each with the input beside it. */
function gatewaysOf({
  logic: { taskDefinition },
  instance,
  gateways,
  position,
  env,
  alias = '',
}: View): [Route, unknown][] {
  const slots = fill(instance?.slots, scopeAt(position, env, alias), taskDefinition);
  return [slots, gateways].flatMap((source) =>
    (taskDefinition?.gateways ?? [])
      .flatMap((pattern) => select(source, pattern))
      .map(([route, path]): [Route, unknown] => [
        route as Route,
        own(path.slice(0, -1).reduce<unknown>(own, source), 'input'),
      ]),
  );
}

/**
 * A client's step, with only what a client may say in it.
 * @throws Refusal if it takes a way that the document does not offer.
 */
export function inspectStep(recorded: Step, view: View, claims: Claims): Step {
  const { kind, alias, route, input, inputs, output, draft, secrets, child, made, seen, unentered } =
    recorded;
  const { position, env, instance } = view;
  const { definition } = env;
  const scope = scopeAt(withAnswer(position, recorded), env, alias);
  const targetOf = (given: Route | undefined): string | undefined => {
    try {
      return resolveRoute(given, scope, definition, alias);
    } catch {
      return undefined;
    }
  };
  const target = targetOf(route);
  const gateways =
    route === undefined
      ? []
      : gatewaysOf(view).filter(([way]) => target !== undefined && targetOf(way) === target);
  const call = unentered ? instance?.onEnter : instance?.onSubmit;

  const step: Step = {
    ...{ kind, alias, inputs, made, seen },
    ...(kind === 'next' && { output, draft, secrets, child }),
    // A sub-usecase that was left behind gives no answer, but its seal is also that of the usecases around it.
    ...(view.logic.taskDefinition?.subUsecase && isSealed(child) && { child }),
    ...(kind !== 'skip' && { route: target }),
    ...((kind === 'goTo' || kind === 'onError') && { input }),
    ...(kind === 'onError' && { redirected: true }),
  };
  const offered = {
    skip: true,
    goTo: gateways.length > 0,
    next:
      route === undefined ||
      (gateways.length > 0 && isOffered({ ...step, kind: 'goTo' }, view)) ||
      (target !== undefined &&
        target ===
          (targetOf(instance?.next) ??
            definition.defaultTarget(alias, Boolean(position.place?.trip.waiting)))),
    onError: target !== undefined && targetsOf(definition, own(call, 'onError')).includes(target),
    met:
      target === SystemAlias.NextRequirement &&
      Boolean(
        definition.usecase.requirements?.some(({ task }) => definition.targets.resolve(task) === alias),
      ),
  }[kind];
  if (!offered || !isOffered(step, view) || (unentered && kind === 'next')) {
    throw new Refusal(
      'not-allowed',
      `"${alias}" does not offer the way that was taken: ${kind}${target ? ` to "${target}"` : ''}.`,
    );
  }

  // Only the client says that the call failed.
  if (kind === 'onError') claims.rely('error', alias, alias);
  if (inputs !== undefined) claims.noteInputs(env, alias, inputs);
  // What the document itself gives a link to take along is no claim.
  if (
    step.input !== undefined &&
    (claims.carriesClaim(env, alias) || !gateways.some(([, given]) => isEqual(given, input)))
  ) {
    const landing = tryAdvance(position, step, env, undefined, { to: target as string, stay: true })?.place
      ?.alias;
    if (landing !== undefined) claims.noteInputs(env, landing, input);
  }
  claims.noteStep(position, env, step);
  return step;
}

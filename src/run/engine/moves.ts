// The moves that a host or a task can make, and the usecase that gets each.
import { isEqual, type Data } from '../../expression/values.js';
import { dismiss, unconfirmedIn } from '../calls/journal.js';
import { draftKey } from '../snapshot/keys.js';
import { mergeInputs, nameOf } from '../trail/advance.js';
import { admit, frozenCopy } from '../trail/freeze.js';
import { isAtStart } from '../trail/offers.js';
import { withFutureInputs, withVisit, type Position } from '../trail/position.js';
import { canReopen } from '../trail/record.js';
import { ACCEPTED, Refusal, type MoveResult } from '../trail/refusal.js';
import { withoutSecrets } from '../trail/secrets.js';
import { withUpdate } from '../trail/updates.js';
import type { View } from '../trail/view.js';
import type { Engine } from './engine.js';
import type { HandleParts } from './handle.js';
import { planGoTo, planNext, planPrevious, planResend, planRevise, planSkip } from './planners.js';
import type { Current, Plan, Planner } from './turn.js';

/** What the moves need of the whole run. */
interface Whole {
  readonly engine: Engine;
  readonly ready: Promise<void>;
  readonly waitsForStore: boolean;
  reset(data: Data | undefined): MoveResult | Promise<MoveResult>;
  loadAgain(): Promise<MoveResult>;
}

type Edit = Omit<Plan, 'type'> | undefined;

// These three give nothing for a change that is none, so a view may call them as it renders.

export function draftEdit({ view, prompt }: Current, value: object | undefined): Edit {
  const key = draftKey(view.env, view.alias as string);
  // A prompt takes only secrets, and no draft holds those.
  if (prompt) return undefined;
  const draft = value ? Object.freeze(withoutSecrets(admit(value, 'The draft'), view)) : undefined;
  return isEqual(draft, view.env.memory.drafts.get(key)) ? undefined : { drafts: [[key, draft]] };
}

function inputsEdit({ view, prompt }: Current, value: unknown, merge?: boolean): Edit {
  const { position, alias = '' } = prompt ?? view;
  const stored = position.inputs.get(alias);
  const inputs = mergeInputs(merge && stored, frozenCopy(value ?? {}));
  if (isEqual(inputs, stored)) return undefined;
  const prompts = view.position.visit?.prompts?.map((each) =>
    each.alias === alias ? { ...each, inputs } : each,
  );
  return {
    position: prompts ? withVisit(view.position, { prompts }) : withFutureInputs(position, alias, inputs),
  };
}

function updateEdit({ view: { position, env } }: Current, value: object): Edit {
  const { updates } = env;
  const patch = admit(value, 'The update');
  const repeats = updates.count > (position.last?.step.seen ?? 0) && isEqual(patch, updates.last?.patch);
  return repeats ? undefined : { env: { ...env, updates: withUpdate(updates, patch) } };
}

/** No guard is asked about it, and it stops any other move. */
function cancel(engine: Engine): MoveResult | Promise<MoveResult> {
  const obstacle = engine.obstacle();
  if (obstacle) return obstacle.result;
  engine.abort();
  const left = withVisit(engine.current.view.position, { prompts: undefined, resend: undefined });
  const position: Position = { ...left, place: undefined, ending: { outcome: 'cancelled' } };
  engine.events.emit({
    type: 'before-move',
    kind: 'cancel',
    from: engine.shown?.alias,
    to: nameOf(position),
  });
  return engine.obstacle()?.result ?? engine.apply({ type: 'move', kind: 'cancel', position });
}

const nothingToRetry: Planner = () =>
  Promise.reject(new Refusal('not-allowed', 'There is nothing to retry.'));

/** They go to the innermost sub-usecase, and from there outward where they must. */
export function bindMoves(whole: Whole): HandleParts['moves'] {
  const { engine: outer } = whole;

  /** The innermost usecase for which `leaves` is false. */
  function outward(leaves: (view: View) => boolean, engine = outer.innermost): Engine {
    return engine.parent && engine.view && leaves(engine.view) ? outward(leaves, engine.parent) : engine;
  }

  /** Acts at once, even while a move is pending; or, on a run that is loading, as soon as it has started. */
  function atOnce(name: string, act: () => MoveResult | Promise<MoveResult>): Promise<MoveResult> {
    if (outer.loading) return whole.ready.then(() => atOnce(name, act));
    try {
      return Promise.resolve(act());
    } catch (thrown) {
      return Promise.resolve(outer.innermost.refuse(Refusal.from(thrown, 'invalid', name)));
    }
  }

  const edit = (name: string, planEdit: (current: Current) => Edit): Promise<MoveResult> =>
    atOnce(name, () => {
      const engine = outer.innermost;
      const obstacle = engine.obstacle();
      const plan = obstacle ? undefined : planEdit(engine.current);
      return obstacle?.result ?? (plan ? engine.apply({ type: 'edit', ...plan }) : ACCEPTED);
    });

  function retry(): Promise<MoveResult> {
    const { ownMove } = outer.innermost;
    const { unconfirmed, storeFault } = outer.state;
    if (storeFault === 'unread' && (whole.waitsForStore || !(ownMove ?? unconfirmed)))
      return whole.loadAgain();
    if (unconfirmed && outer.view?.env.options.holdUnconfirmed && (unconfirmed.held || !ownMove))
      return outer.dispatch(planResend);
    return outer.innermost.dispatch(ownMove ?? nothingToRetry);
  }

  return {
    next: (output, route) => outer.innermost.dispatch((turn) => planNext(turn, output, route)),
    goTo: (route, input) => outer.innermost.dispatch((turn) => planGoTo(turn, route, input)),
    skip: () => outer.innermost.dispatch(planSkip),
    previous: () =>
      (canReopen(outer.innermost.childRecord()) ? outer.innermost : outward(isAtStart)).dispatch(
        planPrevious,
      ),
    revise: (alias) =>
      outward(({ env }) => !env.definition.targets.resolve(String(alias))).dispatch((turn) =>
        planRevise(turn, alias),
      ),
    revisit: ([first, ...others], usecase) =>
      outward(({ env }) => env.definition !== usecase).dispatch((turn) => planRevise(turn, first, others)),
    cancel: () => atOnce('cancel', () => cancel(outer)),
    reset: (options) => atOnce('reset', () => whole.reset(options?.data)),
    retry,
    resend: () => outer.dispatch(planResend),
    saveDraft: (value) => edit('saveDraft', (current) => draftEdit(current, value)),
    setFutureInputs: (value, options) =>
      edit('setFutureInputs', (current) => inputsEdit(current, value, options?.merge)),
    update: (value) => edit('update', (current) => updateEdit(current, value)),

    dismiss: () =>
      atOnce('dismiss', () => {
        const journal = outer.view?.env.memory.journal;
        if (outer.busy) return new Refusal('busy', 'Another move is under way.').result;
        if (!journal || !unconfirmedIn(journal).length)
          return new Refusal('not-allowed', 'Nothing is unconfirmed.').result;
        dismiss(journal);
        return outer.innermost.apply({ type: 'edit', forgetsError: true });
      }),

    abort() {
      outer.abort();
      return Promise.resolve(ACCEPTED);
    },
  };
}

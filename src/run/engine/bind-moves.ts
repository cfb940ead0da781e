import { isEqual } from '../../expression/values.js';
import { cancel, reset } from './cancel-and-reset.js';
import type { Engine } from './engine.js';
import { draftKey } from '../trail/environment.js';
import { frozenCopy, frozenData } from '../trail/freeze.js';
import { isAtStart } from '../trail/offers.js';
import { loadRecall } from '../replay/parts.js';
import { withFutureInputs } from '../trail/position.js';
import { ACCEPTED, Refusal, type MoveResult } from '../trail/refusal.js';
import type { Moves } from './run.js';
import type { View } from '../trail/view.js';
import { withoutSecrets } from '../trail/secrets.js';
import { withUpdate } from '../trail/updates.js';

/** Acts at once, even while a move is pending; or, on a run that is loading, as soon as it has started. */
function atOnce(
  engine: Engine,
  name: string,
  act: () => MoveResult | Promise<MoveResult>,
): Promise<MoveResult> {
  if (engine.loading) return engine.ready.then(() => atOnce(engine, name, act));
  try {
    return Promise.resolve(act());
  } catch (thrown) {
    return Promise.resolve(engine.refuse(Refusal.from(thrown, 'invalid', name)));
  }
}

/** The moves of a run. They go to its innermost sub-usecase, and from there outward where they must. */
export function bindMoves(outer: Engine): Moves {
  const { planners } = outer;
  const inner = (engine = outer): Engine => (engine.activeChild ? inner(engine.activeChild) : engine);

  /** The innermost run for which `leaves` is false. */
  function outward(leaves: (view: View) => boolean, engine = inner()): Engine {
    return engine.parent && engine.view && leaves(engine.view) ? outward(leaves, engine.parent) : engine;
  }

  const edit = (
    name: string,
    change: (engine: Engine, view: View, alias: string) => void,
  ): Promise<MoveResult> =>
    atOnce(inner(), name, () => {
      const engine = inner();
      const obstacle = engine.mover.obstacle();
      if (!obstacle) change(engine, engine.view as View, engine.view?.alias as string);
      return obstacle?.result ?? ACCEPTED;
    });

  return {
    next: (output, route) => inner().mover.move((turn) => planners.planNext(turn, output, route)),
    goTo: (route, input) => inner().mover.move((turn) => planners.planGoTo(turn, route, input)),
    skip: () => inner().mover.move(planners.planSkip),
    previous: () => outward(isAtStart).mover.move(planners.planPrevious),
    revise: (alias) =>
      outward(({ env }) => !env.definition.targets.resolve(String(alias))).mover.move(async (turn) =>
        (await loadRecall()).planRevise(turn, alias),
      ),
    cancel: () => atOnce(outer.root, 'cancel', () => cancel(outer.root)),
    reset: (options) => atOnce(outer.root, 'reset', () => reset(outer.root, options?.data)),
    retry: () => inner().mover.retry(),

    abort() {
      outer.root.mover.abort();
      return Promise.resolve(ACCEPTED);
    },

    // These three tell nobody of a change that is none, so a view may call them as it renders.
    saveDraft: (value) =>
      edit('saveDraft', (engine, view, alias) => {
        const { drafts } = view.env.memory;
        const key = draftKey(view.env, alias);
        const draft = value ? Object.freeze(withoutSecrets(frozenData(value, 'The draft'), view)) : undefined;
        if (isEqual(draft, drafts.get(key))) return;
        drafts.set(key, draft);
        engine.changed();
      }),

    setFutureInputs: (value) =>
      edit('setFutureInputs', (engine, { position, env }, alias) => {
        const inputs = frozenCopy(value ?? {});
        if (!isEqual(inputs, position.inputs.get(alias)))
          engine.amend(withFutureInputs(position, alias, inputs), env);
      }),

    update: (value) =>
      edit('update', (engine, { position, env }) => {
        const { updates } = env;
        const patch = frozenData(value, 'The update');
        const repeats =
          updates.count > (position.last?.step.seen ?? 0) && isEqual(patch, updates.last?.patch);
        if (!repeats) engine.amend(position, { ...env, updates: withUpdate(updates, patch) });
      }),
  };
}

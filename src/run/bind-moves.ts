import { isEqual } from '../expression/values.js';
import { cancel, reset } from './cancel-and-reset.js';
import type { Engine } from './engine.js';
import { draftKey } from './facts.js';
import { frozenCopy, frozenData } from './freeze.js';
import { isAtStart } from './offers.js';
import { loadRecall } from './parts.js';
import { withFutureInputs } from './position.js';
import { ACCEPTED, Refusal, type MoveResult } from './refusal.js';
import type { Moves } from './run.js';
import type { Scene } from './scene.js';
import { withoutSecrets } from './secrets.js';
import { withUpdate } from './updates.js';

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
  function outward(leaves: (scene: Scene) => boolean, engine = inner()): Engine {
    return engine.parent && engine.scene && leaves(engine.scene) ? outward(leaves, engine.parent) : engine;
  }

  const edit = (
    name: string,
    change: (engine: Engine, scene: Scene, alias: string) => void,
  ): Promise<MoveResult> =>
    atOnce(inner(), name, () => {
      const engine = inner();
      const obstacle = engine.mover.obstacle();
      if (!obstacle) change(engine, engine.scene as Scene, engine.scene?.alias as string);
      return obstacle?.result ?? ACCEPTED;
    });

  return {
    next: (output, route) => inner().mover.move((turn) => planners.planNext(turn, output, route)),
    goTo: (route, input) => inner().mover.move((turn) => planners.planGoTo(turn, route, input)),
    skip: () => inner().mover.move(planners.planSkip),
    previous: () => outward(isAtStart).mover.move(planners.planPrevious),
    revise: (alias) =>
      outward(({ facts }) => !facts.definition.targets.resolve(String(alias))).mover.move(async (turn) =>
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
      edit('saveDraft', (engine, scene, alias) => {
        const { drafts } = scene.facts.memory;
        const key = draftKey(scene.facts, alias);
        const draft = value
          ? Object.freeze(withoutSecrets(frozenData(value, 'The draft'), scene))
          : undefined;
        if (isEqual(draft, drafts.get(key))) return;
        drafts.set(key, draft);
        engine.changed();
      }),

    setFutureInputs: (value) =>
      edit('setFutureInputs', (engine, { position, facts }, alias) => {
        const inputs = frozenCopy(value ?? {});
        if (!isEqual(inputs, position.inputs.get(alias)))
          engine.amend(withFutureInputs(position, alias, inputs), facts);
      }),

    update: (value) =>
      edit('update', (engine, { position, facts }) => {
        const { updates } = facts;
        const patch = frozenData(value, 'The update');
        const repeats =
          updates.count > (position.last?.step.seen ?? 0) && isEqual(patch, updates.last?.patch);
        if (!repeats) engine.amend(position, { ...facts, updates: withUpdate(updates, patch) });
      }),
  };
}

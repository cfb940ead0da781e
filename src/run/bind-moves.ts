import { isEqual } from '../expression/values.js';
import type { Engine } from './engine.js';
import { draftKey } from './facts.js';
import { frozenCopy, frozenData } from './freeze.js';
import type { Mover } from './mover.js';
import { withFutureInputs } from './position.js';
import { ACCEPTED, Refusal, type MoveResult, type RefusalCode } from './refusal.js';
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
  const inner = (engine = outer): Engine => (engine.activeChild ? inner(engine.activeChild) : engine);

  const move = (act: (mover: Mover) => Promise<MoveResult>, code?: RefusalCode): Promise<MoveResult> =>
    outer.loading ? Promise.resolve((outer.obstacle() as Refusal).result) : inner().link.act(act, code);

  const whole = (
    name: string,
    act: (mover: Mover) => MoveResult | Promise<MoveResult>,
  ): Promise<MoveResult> => outer.root.link.act((mover) => atOnce(outer.root, name, () => act(mover)));

  const edit = (
    name: string,
    change: (engine: Engine, scene: Scene, alias: string) => void,
  ): Promise<MoveResult> =>
    atOnce(inner(), name, () => {
      const engine = inner();
      const obstacle = engine.obstacle();
      if (!obstacle) change(engine, engine.scene as Scene, engine.scene?.alias as string);
      return obstacle?.result ?? ACCEPTED;
    });

  return {
    next: (output, route) => move((mover) => mover.next(output, route), 'call-failed'),
    goTo: (route, input) => move((mover) => mover.goTo(route, input)),
    skip: () => move((mover) => mover.skip()),
    previous: () => move((mover) => mover.previous()),
    revise: (alias) => move((mover) => mover.revise(alias)),
    retry: () => move((mover) => mover.retry(), 'call-failed'),
    cancel: () => whole('cancel', (mover) => mover.cancel()),
    reset: (options) => whole('reset', (mover) => mover.reset(options?.data)),
    abort: () => outer.root.link.act((mover) => mover.abort()),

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

import { isEqual, own } from '../expression/values.js';
import type { InstalledPlugin, SyncPlugin } from '../run/engine/plugins.js';
import type { Run } from '../run/engine/run.js';
import { take } from './actions.js';
import { blockedMoves } from './blocked.js';
import type { Channel } from './channel.js';
import { createEvent, listen, type ScenarioEvent } from './event.js';
import { MoveDriver, type RuleMove } from './move-driver.js';
import { savedLog } from './saved-log.js';
import type { ScenarioError } from './scenario-error.js';
import { open, schedulerOn, type Scenarios, type Scheduler } from './scheduler.js';
import { Stage } from './stage.js';

/** As many as a run makes automatic moves. The log of a livelock must still fit in a store. */
const LIMIT = 1_000;

export interface RuleContext {
  /** An attempt to move. Rules may block, validate, hold or request it. */
  readonly move: ScenarioEvent<RuleMove>;
  /** A move that has been made. Rules may wait for it. */
  readonly moved: ScenarioEvent<RuleMove>;
  readonly run: Run;
}

export type Rules = (context: RuleContext) => Scenarios;

export interface ScenariosPlugin extends SyncPlugin {
  /** The scheduler of a run's rules. A reset makes a new one. */
  schedulerOf(run: Run): Scheduler | undefined;
}

function report(run: Run, cause: ScenarioError, outcome = ''): void {
  const error = { phase: 'plugin', code: `scenario-${cause.code}`, message: cause.message + outcome, cause };
  // Nobody may be listening to the run, and a rule that is gone must not go unnoticed.
  console.error(error.message, cause);
  run.task?.report(error);
}

function startRules(run: Run, rules: Rules, log: unknown): MoveDriver {
  const [move, moved] = [createEvent<RuleMove>('move'), createEvent<RuleMove>('moved')];
  const scenarios = rules({ move, moved, run });
  const stage = new Stage(LIMIT, (error) => report(run, error));
  const driver = new MoveDriver(run, stage.channelOf(move.source));
  stage.channelOf(moved.source).isFact = true;
  let fits = true;
  open(stage, scenarios, log, true, (mismatch) => {
    fits = false;
    stage.dispose();
    report(run, mismatch, ' The rules start afresh.');
  });
  return fits ? driver : startRules(run, rules, undefined);
}

function steer(run: Run, driver: MoveDriver): InstalledPlugin {
  const { channel } = driver;
  const { stage } = channel;
  const moved = stage.named.get('moved') as Channel;
  let quiet = false;
  const quietly = (act: () => void): void => {
    const before = quiet;
    quiet = true;
    act();
    quiet = before;
  };
  const publish = (logged: boolean): void => {
    // Twice, since a subscriber may answer the first with a change. No more, since a reason may never be the same.
    for (let round = 0; round < 2 && !quiet; round++) {
      const blocked = stage.disposed ? {} : blockedMoves(run, channel);
      if ((round || !logged) && isEqual(blocked, run.state.blocked)) return;
      quietly(() => run.setBlocked(blocked));
    }
  };
  const undos = [
    run.guard((move) => driver.guard(move)),
    // The run tells of its new state, and saves it, once all have heard of the move.
    run.on('move', ({ kind, from, to, output }) =>
      quietly(() => stage.run(() => take({ channel: moved, payload: { kind, from, to, output } }))),
    ),
    run.subscribe(() => {
      if (!run.state.busy) driver.abandon();
      // Conditions may read the run, and a requested move waits for it to be free.
      stage.run();
      publish(false);
    }),
    listen(stage.listeners, () => publish(true)),
  ];

  return {
    save: () => ({ log: savedLog(stage.log) }),
    cleanup() {
      for (const undo of undos) undo();
      // With no rule left to answer, the run would stay busy.
      if (channel.hold) void run.abort();
      stage.dispose();
      publish(false);
    },
  };
}

/** Lets scenarios steer a run. `rules` is called for each run, and again after a reset or a reload. */
export function scenariosPlugin(rules: Rules): ScenariosPlugin {
  if (typeof rules !== 'function')
    throw new TypeError('scenariosPlugin needs a function, such as ({ move, moved }) => [aRule].');
  const schedulers = new WeakMap<Run, Scheduler>();
  return {
    name: 'scenarios',
    schedulerOf: (run) => schedulers.get(run),
    install(run, saved) {
      if (run.state.status === 'ended') return;
      const driver = startRules(run, rules, saved === undefined ? saved : (own(saved, 'log') ?? false));
      schedulers.set(run, schedulerOn(driver.channel.stage));
      return steer(run, driver);
    },
  };
}

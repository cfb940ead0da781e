import { isEqual, isList, own, type Data } from '../../expression/values.js';
import type { Engine } from '../../run/engine/engine.js';
import type { Plugin } from '../../run/engine/plugins.js';
import type { Step } from '../../run/trail/position.js';
import type { MoveResult } from '../../run/trail/refusal.js';
import { lostFiles } from '../../run/trail/files.js';
import type { Run } from '../../run/engine/run.js';
import { lostKeys, withSecrets } from '../../run/trail/held-secrets.js';
import { recordOf, toJson, type Snapshot } from '../../run/snapshot/snapshot.js';

function seenIn({ trail, child }: Snapshot): Step[] {
  const steps = trail.flatMap((step) => (step.child ? seenIn(step.child) : step.automatic ? [] : step));
  return child ? [...steps, ...seenIn(child)] : steps;
}

/** The steps that the user took, through sub-usecases: one for each entry of the browser's history. */
const seenSteps = (engine: Engine): Step[] => (engine.view ? seenIn(recordOf(engine)) : []);

/** The alias of each step that the user took, and last that of the task on screen. */
export const seenAliases = (engine: Engine): string[] => [
  ...seenSteps(engine).map((step) => step.alias),
  engine.task?.alias ?? '',
];

/** The steps that Back has dropped, for Forward to take again. As a plugin, it is saved with the run. */
class StepsAhead implements Plugin {
  readonly name = 'usecases:history';
  #steps: Step[] = [];
  #retaking = false;

  constructor(private readonly engine: Engine) {}

  install(run: Run, saved: unknown): { cleanup(): void; save(): unknown } {
    this.#steps = isList(saved)
      ? (saved.filter((step) => typeof own(step, 'alias') === 'string') as Step[])
      : [];
    let seen = seenSteps(this.engine);
    const cleanup = run.on('move', ({ kind }) => {
      const now = seenSteps(this.engine);
      if (kind === 'previous' || kind === 'revise') this.#steps = [...seen.slice(now.length), ...this.#steps];
      else if (now.length !== seen.length)
        this.#steps = this.#retaking ? this.#steps.slice(now.length - seen.length) : [];
      seen = now;
    });
    // After a reload, Forward stops at a step that had a secret or a file.
    const save = (): unknown => {
      const stop = this.#steps.findIndex((step) => step.secrets ?? lostFiles(toJson(step.output)).length);
      const steps = this.#steps.slice(0, stop < 0 ? undefined : stop);
      return steps.length ? steps : undefined;
    };
    return { cleanup, save };
  }

  /** Takes the next step again, if the user is where it was taken. Its calls, if any, are repeatable and recorded. */
  async forward(): Promise<MoveResult | undefined> {
    const { run } = this.engine;
    const [step] = this.#steps;
    if (!step || step.alias !== run.task?.alias || lostKeys(step.secrets).length) return undefined;
    const { kind, route, redirected, input, draft, output, secrets } = step;
    // The recorded answer would replace what the user has typed since.
    const typed = run.task.state.draft;
    if (kind === 'next' && typed && !isEqual(toJson(typed), toJson(draft ?? output ?? {}))) return undefined;
    this.#retaking = true;
    try {
      if (kind === 'next')
        return await run.next(withSecrets(draft ?? output, secrets) as Data, redirected ? undefined : route);
      if (kind === 'skip') return await run.skip();
      return kind === 'goTo' && route && !redirected ? await run.goTo(route, input) : undefined;
    } finally {
      this.#retaking = false;
    }
  }
}

const byEngine = new WeakMap<Engine, StepsAhead>();

/** A run's steps ahead. From this call on, they are noted. */
export function stepsAhead(engine: Engine): Pick<StepsAhead, 'forward'> {
  const ahead = byEngine.get(engine) ?? new StepsAhead(engine);
  byEngine.set(engine, ahead);
  if (engine.view && !engine.view.result) engine.life.plugins.install([ahead], engine.run);
  return ahead;
}

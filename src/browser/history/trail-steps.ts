import { isEqual, isList, own, type Data } from '../../expression/values.js';
import type { RunControl } from '../../run/engine/control.js';
import type { Plugin } from '../../run/engine/plugins.js';
import type { Step, TrailRecord } from '../../run/trail/position.js';
import type { MoveResult } from '../../run/trail/refusal.js';
import { lostFiles } from '../../run/trail/files.js';
import type { Run } from '../../run/engine/run.js';
import { lostKeys, withSecrets } from '../../run/trail/secrets.js';
import { toJson } from '../../run/snapshot/snapshot.js';

function seenIn({ trail, child, alias = '', prompts = [] }: TrailRecord): Step[] {
  const steps = trail.flatMap((step) => (step.child ? seenIn(step.child) : step.automatic ? [] : step));
  // A prompt has an entry of its own, so that the browser's Back closes it.
  const waiting = [{ alias }, ...prompts]
    .slice(0, -1)
    .map((each): Step => ({ kind: 'goTo', alias: each.alias, redirected: true }));
  return [...steps, ...(child ? seenIn(child) : []), ...waiting];
}

/** The steps that the user took, through sub-usecases: one for each entry of the browser's history. */
function seenSteps(control: RunControl): Step[] {
  const record = control.record();
  return record ? seenIn(record) : [];
}

/** The alias of each step that the user took, and last that of the task on screen. */
export const seenAliases = (control: RunControl): string[] => [
  ...seenSteps(control).map((step) => step.alias),
  control.run.task?.alias ?? '',
];

/** The steps that Back has dropped, for Forward to take again. As a plugin, it is saved with the run. */
class StepsAhead implements Plugin {
  readonly name = 'usecases:history';
  #steps: Step[] = [];
  #retaking = false;

  constructor(private readonly control: RunControl) {}

  install(run: Run, saved: unknown): { cleanup(): void; save(): unknown } {
    this.#steps = isList(saved)
      ? (saved.filter((step) => typeof own(step, 'alias') === 'string') as Step[])
      : [];
    let seen = seenSteps(this.control);
    const cleanup = run.on('move', ({ kind }) => {
      const now = seenSteps(this.control);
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
    const { run } = this.control;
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

const byRun = new WeakMap<RunControl, StepsAhead>();

/** A run's steps ahead. From this call on, they are noted. */
export function stepsAhead(control: RunControl): Pick<StepsAhead, 'forward'> {
  const ahead = byRun.get(control) ?? new StepsAhead(control);
  byRun.set(control, ahead);
  if (control.run.state.status === 'active') control.installPlugins([ahead]);
  return ahead;
}

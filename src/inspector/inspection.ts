import { builtInTasks } from '../catalog/built-in-tasks.js';
import { availableFields, availableTasks } from '../elements/base/registry.js';
import { messageOf } from '../expression/values.js';
import type { Run } from '../run/engine/run.js';
import type { TrailRecord } from '../run/trail/position.js';
import type { Attachment } from './attachment.js';
import type { Subject } from './moments.js';
import { replayInside } from './replay-subject.js';
import { openReport, reportOf, type BugReport } from './report.js';

/** What the user of the inspector has chosen to look at. */
export class Inspection {
  tab = 'Route';
  problem = '';
  report: Subject | undefined;
  /** The sub-usecases that have been opened, the innermost last. */
  inside: Subject[] = [];
  /** Whether to show the live run's own usecase while it is in a sub-usecase. */
  showsCaller = false;
  #travel: { index: number; startingData: unknown } | undefined;
  #latest = 0;

  constructor(
    readonly attachment: Attachment,
    private readonly changed: () => void,
  ) {}

  /** The live run, unless a report is open. */
  get run(): Run | undefined {
    return this.report ? undefined : this.attachment.run;
  }

  get subject(): Subject | undefined {
    const { run } = this;
    return this.inside.at(-1) ?? this.report ?? ((!this.showsCaller && run?.task?.view) || run?.view);
  }

  /** The index of the moment on show. Time travel ends with the run, or the sub-usecase, that it was in. */
  get at(): number {
    const { position, env } = this.subject ?? {};
    const last = position?.length ?? 0;
    return this.#travel && this.#travel.startingData === env?.startingData
      ? Math.min(this.#travel.index, last)
      : last;
  }

  set(news: Partial<Pick<Inspection, 'tab' | 'problem' | 'report' | 'inside' | 'showsCaller'>>): void {
    Object.assign(this, { problem: '' }, news);
    this.changed();
  }

  travel(index: number): void {
    const { position, env } = this.subject ?? {};
    this.#travel = index < (position?.length ?? 0) ? { index, startingData: env?.startingData } : undefined;
    this.changed();
  }

  lookInside(caller: Subject, child: TrailRecord): void {
    void this.#open('The sub-usecase cannot be opened.', replayInside(caller, child), (subject) =>
      this.set({ inside: [...this.inside, subject] }),
    );
  }

  exportRun(): BugReport | undefined {
    const { run } = this.attachment;
    return run?.view && reportOf(run.view.env, run.snapshot());
  }

  importRun(source: unknown): Promise<boolean> {
    const { tasksLogic, fieldsLogic, functions } = this.attachment.app ?? {};
    const host = {
      tasks: { ...builtInTasks, ...availableTasks(tasksLogic) },
      fields: availableFields(fieldsLogic),
      functions,
    };
    const name = source instanceof File ? `"${source.name}"` : 'The report';
    return this.#open(`${name} cannot be opened.`, openReport(source, host), (report) =>
      this.set({ report, inside: [] }),
    );
  }

  /** Only the latest counts, and a failure leaves on show what was. */
  async #open(
    failure: string,
    replayed: Promise<Subject>,
    show: (subject: Subject) => void,
  ): Promise<boolean> {
    const number = ++this.#latest;
    try {
      const subject = await replayed;
      if (number === this.#latest) show(subject);
      return true;
    } catch (thrown) {
      if (number === this.#latest) this.set({ problem: `${failure} ${messageOf(thrown)}` });
      return false;
    }
  }
}

import { adoptSheet } from '../../browser/adopt-sheet.js';
import { RenderFailure } from '../../elements/base/error-boundary.js';
import { Contents } from '../../format/contents.js';
import { missingParts } from '../../format/lazy-parts.js';
import { pastTasks, type PastTask } from '../../run/replay/past-tasks.js';
import type { View } from '../../run/trail/view.js';
import { BuiltInTask } from '../built-in-task.js';
import { answers } from '../theme/answers.js';
import { answersView, type AnswersPage } from './answers-view.js';
import { summarize } from './summary.js';

/** Lists the answers. A final one is a receipt. */
export class ReviewTask extends BuiltInTask implements AnswersPage {
  #past: PastTask[] = [];
  #pastOf: View | undefined;

  /** The answers of a sub-usecase take a replay to find, so the render waits for them. */
  protected override async scheduleUpdate(): Promise<void> {
    const view = (this.task as typeof this.task | undefined)?.view;
    if (view && view !== this.#pastOf) {
      this.#pastOf = view;
      this.#past = await pastTasks(view).catch((thrown: unknown) => {
        this.dispatchEvent(new RenderFailure(thrown));
        return [];
      });
      // A resumed run has not shown its forms. Where a type's view fails to come, its text will do.
      const forms = new Contents(this.#past.map((past) => past.view.gateways));
      await Promise.allSettled(missingParts(forms, 'view').map((load) => load()));
    }
    await super.scheduleUpdate();
  }

  protected override willUpdate(): void {
    super.willUpdate();
    adoptSheet(this, answers.cssText);
  }

  changeButton(alias: string, subject: string): unknown {
    return this.button(this.look.say('change'), () => this.task.revise(alias), 'quiet', subject);
  }

  protected override renderContent(): unknown {
    return answersView(summarize(this.#past, this), this);
  }
}

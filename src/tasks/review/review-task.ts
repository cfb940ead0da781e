import { html, nothing } from 'lit';
import { adoptSheet } from '../../browser/adopt-sheet.js';
import { RenderFailure } from '../../elements/base/error-boundary.js';
import { pastTasks, type PastTask } from '../../run/replay/past-tasks.js';
import type { View } from '../../run/trail/view.js';
import { BuiltInTask } from '../built-in-task.js';
import { answers } from '../theme/answers.js';
import { summarize, type Line, type Section } from './summary.js';

export class ReviewTask extends BuiltInTask {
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
    }
    await super.scheduleUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptSheet(this, answers.cssText);
  }

  protected override renderContent(): unknown {
    const sections = this.#past.map((past) => summarize(past, this));
    return sections.filter(({ lines }) => lines.length).map((section) => this.#renderSection(section));
  }

  #renderSection(section: Section): unknown {
    const { title, lines } = section;
    const namesItself = lines.length === 1 && lines[0]?.label === title;
    return html`<section class=${this.look.classes('answers')}>
      ${namesItself ? nothing : html`<h3>${title}</h3>`}
      <dl>${lines.map((line) => this.#renderLine(line, section))}</dl>
    </section>`;
  }

  #renderLine({ label, value, fixed }: Line, { revisable }: Section): unknown {
    const { look } = this;
    const change = html`<dd>
      ${this.button(look.say('change'), () => this.task.revise(revisable as string), 'quiet', label)}
    </dd>`;
    return html`<div>
      <dt>${label}</dt>
      <dd ?data-empty=${!value}><bdi>${value || look.say('notAnswered')}</bdi></dd>
      ${revisable !== undefined && !fixed && !this.ended ? change : nothing}
    </div>`;
  }
}

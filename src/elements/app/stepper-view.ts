import { css, html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import { keyed } from 'lit/directives/keyed.js';
import type { TaskHandle } from '../../run/engine/run.js';
import type { Appearance } from '../base/appearance.js';
import { SECTION_MESSAGES } from '../messages/sections.js';
import { stepperAt, type Section } from './stepper-model.js';

/** With more, their names do not fit side by side, and the list is folded. */
const MOST_IN_A_ROW = 6;

/** @param lead Takes the user back to a section. Without it, none leads back. */
export function stepperView(
  sections: readonly Section[],
  look: Appearance,
  lead?: (section: Section) => void,
): unknown {
  function sectionView(section: Section): unknown {
    const { name, status, revisable } = section;
    const isDone = status === 'done';
    const label = html`${keyed(name, look.mark(name))}${
      isDone ? html`<span class="usecase-unseen">${[': ', look.mark(look.say('done'))]}</span>` : nothing
    }`;
    return html`<li
      data-status=${status}
      aria-current=${ifDefined(status === 'current' ? 'step' : undefined)}
    >
      ${
        isDone && lead && revisable.length
          ? html`<button type="button" @click=${() => lead(section)}>${label}</button>`
          : html`<span>${label}</span>`
      }
    </li>`;
  }

  const say = look.sayFrom(SECTION_MESSAGES);
  // The name of the whole may be in English where those of the sections are not.
  const lang = look.langOf(say('sections'));
  const langWithin = lang && look.locale;
  const list = html`<ol role="list" lang=${ifDefined(langWithin)}>
    ${sections.map(sectionView)}
  </ol>`;
  const current = sections.find(({ status }) => status === 'current')?.name;
  const folded = (): unknown =>
    html`<div aria-hidden="true">${sections.map(({ status }) => html`<i data-status=${status}></i>`)}</div>
      <details lang=${ifDefined(langWithin)}>
        <summary><b>${look.mark(current ?? '')}</b> <span>${look.mark(say('allSections'))}</span></summary>
        ${list}
      </details>`;
  // Made anew for each section, so that it does not stay open.
  return html`<nav class=${look.classes('stepper')} lang=${ifDefined(lang)} aria-label=${say('sections')}>
    ${sections.length > MOST_IN_A_ROW ? keyed(current, folded()) : list}
  </nav>`;
}

/** The stepper above a task, if its journey has sections. */
export function stepperFor(task: TaskHandle, look: Appearance): unknown {
  const { view, state } = task;
  // A prompt shows an earlier task, which is not where the user is.
  if (state.status !== 'active' || view.position.visit?.asksFor) return nothing;
  return guard([task, view, look], () => {
    const stepper = stepperAt(view, look.sayFrom(SECTION_MESSAGES)('checkAnswers'));
    if (!stepper) return nothing;
    const lead = ({ revisable }: Section): unknown => task.revisit(revisable, stepper.definition);
    return stepperView(stepper.sections, look, lead);
  });
}

export const style = css`
  div:where(.usecase-theme) {
    :where(.usecase-stepper) {
      margin-block-end: 1.25rem;
      container-type: inline-size;
      font-size: 0.875rem;
      line-height: 1.3;
    }

    :where(.usecase-stepper ol) {
      margin: 0;
      padding: 0;
      list-style: none;
    }

    :where(.usecase-stepper > ol, .usecase-stepper > div) {
      display: flex;
      flex-wrap: wrap;
      gap: 0 0.25rem;
    }

    :where(.usecase-stepper [data-status]) {
      flex: 1 1 auto;
      margin: 0;
      border: 0 solid var(--_border);
      color: var(--_muted);
    }

    :where(.usecase-stepper > * > [data-status]) {
      border-block-start-width: 0.25rem;
    }

    :where(.usecase-stepper summary) {
      display: flex;
      justify-content: space-between;
      gap: 1rem;
      padding-block: 0.5rem;
      cursor: pointer;
    }

    :where(.usecase-stepper summary > span) {
      flex: none;
    }

    :where(.usecase-stepper details li) {
      padding-inline-start: 0.75rem;
      border-inline-start-width: 0.25rem;
    }

    :where(.usecase-stepper li > *) {
      display: flex;
      box-sizing: border-box;
      inline-size: 100%;
      min-block-size: 2.25rem;
      margin: 0;
      padding: 0.375rem 0 0.5rem;
      padding-inline-end: 0.5rem;
      border: 0;
      background: none;
      color: inherit;
      font: inherit;
      text-align: start;
    }

    :where(.usecase-stepper details li > *) {
      padding-block-start: 0.5625rem;
    }

    :where(.usecase-stepper li > button, .usecase-stepper summary > span) {
      color: var(--_accent);
      text-decoration: underline;
      text-underline-offset: 0.15em;
      cursor: pointer;
    }

    :where(.usecase-stepper li > button:hover) {
      text-decoration-thickness: 0.1875rem;
    }

    :where(.usecase-stepper [data-status='done']) {
      border-color: color-mix(in srgb, var(--_accent) 50%, var(--_surface));
    }

    /* A tick, so that what is done is not told by colour alone. It points the same way in any script. */
    :where(.usecase-stepper [data-status='done'] > *)::before {
      content: '';
      flex: none;
      width: 0.25rem;
      height: 0.5625rem;
      margin-block-start: 0.1875rem;
      margin-inline: 0.1875rem 0.4375rem;
      border: solid;
      border-width: 0 2px 2px 0;
      rotate: 45deg;
    }

    :where(.usecase-stepper [data-status='current']) {
      border-color: var(--_accent);
      color: var(--_text);
      font-weight: 700;
    }

    @container (min-width: 34rem) {
      :where(.usecase-stepper > ol > li) {
        flex-basis: 0;
        overflow-wrap: break-word;
      }
    }

    /* The stepper is the bar. */
    :where(.usecase-stepper ~ usecase-task .usecase-progress > progress) {
      display: none;
    }

    :where(.usecase-stepper ~ usecase-task .usecase-progress) {
      margin-block-end: 0.125rem;
    }

    @media print {
      :where(.usecase-stepper) {
        display: none;
      }
    }
  }
`;

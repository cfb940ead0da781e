import { filledRows } from '../../catalog/fields/collect.js';
import type { FieldState } from '../../catalog/fields/field-state.js';
import { Resolution, type FormGateways } from '../../catalog/fields/resolve.js';
import { inLanguage } from '../../catalog/wording.js';
import { own, toText } from '../../expression/values.js';
import type { PastTask } from '../../run/replay/past-tasks.js';
import type { BuiltInTask } from '../built-in-task.js';
import { humanize } from '../humanize.js';
import { valueText } from '../value-text.js';

export interface Line {
  label: string;
  /** Empty if it was not answered. */
  value: string;
  /** A computed value has nothing to change. */
  fixed?: boolean;
}

export interface Section {
  title: string;
  revisable: string | undefined;
  lines: Line[];
}

function linesOf(
  states: readonly (FieldState | undefined)[] = [],
  prefix: string,
  title: string,
  task: BuiltInTask,
): Line[] {
  return states.flatMap((state): Line[] => {
    if (!state || state.secret || state.field.type === 'note' || state.definition.hidden) return [];
    const { field, children } = state;
    const ownLabel = inLanguage(field.label, task.locale);
    if (field.type === 'group')
      return linesOf(children, ownLabel ? `${prefix}${ownLabel}: ` : prefix, '', task);

    const label = prefix + (ownLabel || (states.length === 1 && title) || humanize(field.name ?? ''));
    const rows = field.type === 'list' ? filledRows(state) : [];
    if (rows.length) {
      return rows.flatMap((row, index) =>
        linesOf(row.children, `${task.look.say('row', { label, number: index + 1 })}: `, '', task),
      );
    }
    const value =
      state.fault?.[0] === 'fileAgain'
        ? task.look.say('attached')
        : valueText(state.value ?? state.raw, state, task);
    const fixed = state.locked;
    return fixed && !value ? [] : [{ label, value, fixed }];
  });
}

export function summarize(past: PastTask, task: BuiltInTask): Section {
  const { answer: output, view, revisable } = past;
  const { alias = '', logic, gateways } = view;
  const title = toText(own(gateways, 'title')) || humanize(alias);
  let lines: Line[];
  if (!output) lines = [{ label: title, value: task.look.say('skipped') }];
  else if (logic.taskDefinition?.redact && gateways) {
    lines = linesOf(
      new Resolution(gateways as FormGateways, output, view.scope().expressions, false).states,
      '',
      title,
      task,
    );
  } else {
    lines = Object.entries(output).map(([key, value]) => ({
      label: humanize(key),
      value: valueText(value, {}, task),
    }));
  }
  return { title, revisable, lines };
}

import { namedFields } from '../../catalog/fields/field.js';
import type { FormGateways } from '../../catalog/fields/resolve.js';
import { mapTexts } from '../../expression/fill.js';
import { own, type Data } from '../../expression/values.js';
import type { View } from '../../run/trail/view.js';
import type { TaskOutline } from '../analysis/outline.js';
import { FormAnswers } from './form/form-answers.js';
import type { Model } from './model.js';
import type { Move } from './moves.js';
import { UNKNOWN, unknowns } from './unknowns.js';

/** One way to answer a task. */
export interface Reply extends Pick<Move, 'steps' | 'doubtful' | 'alike'> {
  output: Data;
  /** The keys of `data` that it leaves without a value, unless `output` has them. */
  owned?: readonly string[];
}

export interface Replies {
  all: Reply[];
  /** Whether a user may have others, that lead elsewhere. */
  partial?: boolean;
}

/** The ways to answer each task, as far as routing can tell them apart. */
export class Answers {
  readonly #forms = new Map<string, FormAnswers>();

  constructor(private readonly model: Model) {}

  /** @param thin Whether a sample will do. */
  at(view: View, task: TaskOutline, thin: boolean): Replies {
    const { alias, opaque, saves } = task;
    const { subUsecase, validate } = view.logic.taskDefinition ?? {};
    const steps = [{ alias, move: 'next' }];
    if (subUsecase) return this.#outcomes(task);
    if (opaque) return { all: [{ output: unknowns(this.#keysOfOpaque(alias)), steps }] };
    if (task.fields.length) return this.#form(view, task, thin);
    // Of the built-in tasks only a Menu has this check, and it gives its message at once.
    if (validate?.({}, { ...view.scope(), gateways: view.gateways })) return { all: [] };
    const saved = own(view.instance?.onSubmit, 'saveAs');
    return { all: [{ output: unknowns(saves.filter((key) => key !== saved)), steps }] };
  }

  /** It is taken to leave the keys of other tasks' fields alone, unless its slots name them. */
  #keysOfOpaque(alias: string): string[] {
    const { definition, relevance } = this.model;
    const named = new Set<string>();
    mapTexts(definition.instance(alias).slots, undefined, (text) => named.add(text));
    return [...relevance.byKey.keys()].filter((key) => !relevance.asked.has(key) || named.has(key));
  }

  #outcomes({ alias }: TaskOutline): Replies {
    const child = this.model.called(alias);
    const saveAs = this.model.definition.instance(alias).slots?.saveAs;
    const all = (['completed', 'cancelled'] as const).flatMap((outcome) => {
      const inner = child?.endings.get(outcome);
      if (!inner && child?.complete) return [];
      const output =
        typeof saveAs === 'string' ? { [saveAs]: { outcome, data: UNKNOWN, output: UNKNOWN } } : {};
      const steps = inner?.map((step) => ({ ...step, alias: `${alias}/${step.alias}` }));
      return { output, steps: steps ?? [{ alias, move: 'next' }] };
    });
    // One that never ends has findings of its own.
    return { all, partial: !all.length };
  }

  #form(view: View, task: TaskOutline, thin: boolean): Replies {
    const { alias } = task;
    const form = this.#forms.get(alias) ?? new FormAnswers(task, this.model);
    this.#forms.set(alias, form);
    const { all, whole } = form.at(view, thin);
    this.model.overflowed ||= !whole;
    if (!whole && !thin)
      this.model.miss(`"${alias}" has too many combinations of answers, so a sample was tried.`);
    const owned = namedFields((view.gateways as FormGateways).fields).map(({ name }) => name);
    return {
      all: all.map(({ answer, ...rest }) => ({ ...rest, owned, steps: [{ alias, move: 'next', answer }] })),
      partial: !whole,
    };
  }
}

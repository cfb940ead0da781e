import { select } from '../expression/fill.js';
import type { Data } from '../expression/values.js';
import { listOf, object, type JsonSchema } from '../format/schema.js';
import { isSystemAlias } from '../format/system-alias.js';
import type { TaskDefinition, TaskLogic, TaskScope } from '../format/task-logic.js';
import { buildLinks, linkSchema, type Links, type LinkSlot } from './links.js';
import { textOf, wordingSchema as wording } from './slots.js';
import type { Wording } from './wording.js';

export interface CommonSlots {
  title?: Wording;
  text?: Wording;
  labels?: Partial<Record<'next' | 'back' | 'skip' | 'cancel', Wording>>;
  links?: readonly LinkSlot[];
}

/** The gateways that every built-in task has. Texts are in the page's language. */
export interface CommonGateways extends Links {
  title: string;
  /** Markdown. */
  text: string;
  labels: Record<'next' | 'back' | 'skip' | 'cancel', string>;
}

interface BuiltIn<Slots, Gateways> extends Omit<TaskDefinition<CommonGateways & Gateways>, 'slots'> {
  /** The schemas of its further slots. */
  slots?: Record<string, JsonSchema>;
  required?: readonly string[];
  /** The paths of further slots that hold conditions. */
  conditions?: readonly string[];
  build?(slots: CommonSlots & Slots, scope: TaskScope): Gateways;
}

const COMMON_SLOTS = {
  title: wording,
  text: wording,
  labels: object({ next: wording, back: wording, skip: wording, cancel: wording }),
  links: listOf(linkSchema),
};

/** Adds to a task's own logic what all built-in tasks share: a title, a text, labels and links. */
export function builtIn<Slots = object, Gateways = object>({
  slots: entries,
  required = [],
  conditions: ownConditions = [],
  build,
  ...definition
}: BuiltIn<Slots, Gateways>): TaskLogic<CommonGateways & Gateways, CommonSlots & Slots> {
  const conditions = ['links.*.when', 'links.*.enabled', ...ownConditions];
  return {
    gatewaysBuilder(slots, scope) {
      const { next, back, skip, cancel } = slots.labels ?? {};
      const text = (value: unknown): string => textOf(value, scope);
      return {
        title: text(slots.title) || scope.usecaseName,
        text: text(slots.text),
        labels: { next: text(next), back: text(back), skip: text(skip), cancel: text(cancel) },
        ...buildLinks(slots.links, scope),
        ...(build?.(slots, scope) as Gateways),
      };
    },
    taskDefinition: {
      ...definition,
      slots: object({ ...COMMON_SLOTS, ...entries }, ...required),
      gateways: ['links.*.to', ...(definition.gateways ?? [])],
      markdown: ['text', ...(definition.markdown ?? [])],
      raw: [...conditions, ...(definition.raw ?? [])],
      checkSlots(slots: Data, checker) {
        for (const [condition, path] of conditions.flatMap((pattern) => select(slots, pattern))) {
          checker.at(...path).expression(condition);
        }
        definition.checkSlots?.(slots, checker);
      },
      // A prompt is left by giving its secrets, or by Back.
      forPrompt: (gateways, secrets) => ({
        ...(definition.forPrompt?.(gateways, secrets) ?? gateways),
        links: [],
      }),
      // A hidden link must not close a way out that the task has in any case.
      allows: (target, { closed }) => isSystemAlias(target) || !closed.includes(target),
    },
  };
}

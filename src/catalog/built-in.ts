import { fill, select } from '../expression/fill.js';
import { own, type Data } from '../expression/values.js';
import { added, listOf, object, type JsonSchema } from '../format/schema.js';
import { isSystemAlias } from '../format/system-alias.js';
import type { TaskDefinition, TaskLogic, TaskScope } from '../format/task-logic.js';
import { buildLinks, linkSchema, type Links, type LinkSlot } from './links.js';
import { textOf, wordingSchema as wording } from './slots.js';
import { tablePart, tableSchema, type Table, type TableSlot } from './table-part.js';
import type { Wording } from './wording.js';

export interface CommonSlots {
  title?: Wording;
  text?: Wording;
  table?: TableSlot;
  labels?: Partial<Record<'next' | 'back' | 'skip' | 'cancel' | 'restart', Wording>>;
  links?: readonly LinkSlot[];
}

/** The gateways that every built-in task has. Texts are in the page's language. */
export interface CommonGateways extends Links {
  title: string;
  /** Markdown. */
  text: string;
  table?: Table;
  labels: Record<'next' | 'back' | 'skip' | 'cancel', string> & { restart?: string };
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
  table: added(tableSchema),
  labels: object({ next: wording, back: wording, skip: wording, cancel: wording, restart: added(wording) }),
  links: listOf(linkSchema),
};

const MARKDOWN = { markdown: ['text'] };

/** No other slot sees a secret, so the text is filled again with it. */
function textWithSecret({ slots, expressions, entrySecret: secrets }: TaskScope): unknown {
  return own(fill({ text: own(slots, 'text') }, expressions.with({ secrets }), MARKDOWN), 'text');
}

/** Adds to a task's own logic what all built-in tasks share: a title, a text, a table, labels and links. */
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
      const { next, back, skip, cancel, restart } = slots.labels ?? {};
      const text = (value: unknown): string => textOf(value, scope);
      return {
        title: text(slots.title) || scope.usecaseName,
        text: text(scope.entrySecret ? textWithSecret(scope) : slots.text),
        ...(slots.table && { table: tablePart.get().buildTable(slots.table, scope.expressions) }),
        labels: {
          next: text(next),
          back: text(back),
          skip: text(skip),
          cancel: text(cancel),
          ...(restart != null && { restart: text(restart) }),
        },
        ...buildLinks(slots.links, scope),
        ...(build?.(slots, scope) as Gateways),
      };
    },
    taskDefinition: {
      ...definition,
      slots: object({ ...COMMON_SLOTS, ...entries }, ...required),
      gateways: ['links.*.to', ...(definition.gateways ?? [])],
      markdown: ['text', ...(definition.markdown ?? [])],
      showsEntrySecret: true,
      raw: [...conditions, 'table', ...(definition.raw ?? [])],
      checkSlots(slots: Data, checker) {
        for (const [condition, path] of conditions.flatMap((pattern) => select(slots, pattern))) {
          checker.at(...path).expression(condition);
        }
        if (slots.table != null) tablePart.get().checkTable(slots.table, checker.added('table'));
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

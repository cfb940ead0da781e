import type { ValueSources } from '../expression/named-values.js';
import type { Expression, ScopeValues } from '../expression/scope.js';
import { isList, isRecord, own, type Data } from '../expression/values.js';
import type { Call, CallFunction, Workflows } from './call.js';

/** The version of the document format that this library reads. */
export const FORMAT = 1;

export interface Branch {
  when?: Expression;
  to: string;
}

/**
 * An alias, or branches of which the first match wins.
 * A function gives a route, `null` for the end, or `undefined` for the default.
 */
export type Route = string | readonly Branch[] | ((scope: ScopeValues) => Route | null | undefined);

export interface TaskInstance {
  /** A registered task type. */
  type: string;
  /** The task's own settings. Texts in them may hold `{{ templates }}`. */
  slots?: Record<string, any>; // eslint-disable-line @typescript-eslint/no-explicit-any -- `unknown` refuses an interface
  /** While this is false, the user is passed on along the instance's route. */
  when?: Expression;
  next?: Route;
  /** Allows Skip: `true` to follow `next`, or a route of its own. */
  skip?: boolean | Route;
  /** `false` forbids Back; a route makes it rewind to that task. */
  previous?: boolean | Route;
  /** Runs before the task renders. Its result goes into the task's inputs. */
  onEnter?: Call | CallFunction;
  /** Runs once the answer has passed its checks. Its result goes into the answer. */
  onSubmit?: Call | CallFunction;
  /** Reaching it completes the run, and it stays on screen. */
  final?: boolean;
  /** The part of the journey that it is in, as one text or one for each language. With none, that of the task before. */
  section?: string | Readonly<Record<string, string>>;
  /** What its answer is about. Once that has changed, the answer is not replayed, and the user is asked again. */
  askAgainFor?: Expression;
  /** Its aliases in earlier versions of the usecase. */
  formerly?: string | readonly string[];
  meta?: unknown;
}

/** Something that must be true before the run completes, and the task that makes it so. */
export interface Requirement {
  id: string;
  task: string;
  /** By default it is met once its task is answered or skipped. */
  met?: Expression;
  /** While this is false, it counts as met. */
  when?: Expression;
  dependsOn?: readonly string[];
  /** Higher goes first. By default 0. */
  priority?: number;
}

export interface Usecase {
  id: string;
  name: string;
  description?: string;
  /** The version of this definition. */
  version?: string;
  /** The version of the document format. */
  format?: number;
  taskInstances: Readonly<Record<string, TaskInstance>>;
  /** The start. By default it is the first of `order`. */
  rootTaskInstanceAlias?: string;
  rootTaskInstanceInput?: unknown;
  /** The default path. */
  order?: readonly string[];
  /** What `NextRequirement` asks for. */
  requirements?: readonly Requirement[];
  /** The starting data. */
  data?: Data;
  /** Named expressions, which any other reads as `values.total`. They are worked out when read, and never stored. */
  values?: ValueSources;
  /** Sub-usecases that its Usecase tasks, and theirs, can name by id. */
  usecases?: readonly Usecase[];
  /** Graphs of calls, by name. */
  workflows?: Workflows;
  meta?: unknown;
  $schema?: string;
}

/** What the Usecase tasks of a usecase can name: its own `usecases` first, then those around it. */
export function usecasesWithin(usecase: unknown, around: readonly Usecase[] = []): readonly Usecase[] {
  const listed = own(usecase, 'usecases');
  return isList(listed) ? [...(listed.filter(isRecord) as unknown as Usecase[]), ...around] : around;
}

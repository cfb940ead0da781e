import type { Functions } from '../../expression/scope.js';
import type { Actions, RetryPolicy } from '../../format/call.js';
import type { Fields } from '../../format/field-logic.js';
import type { Tasks } from '../../format/task-logic.js';
import type { Usecase } from '../../format/usecase.js';
import type { Validator } from './validators.js';

/** What the host gives a usecase to run with. Its sub-usecases get the same. */
export interface UsecaseOptions {
  /** Task logic by type. Without it, types and answers are not checked. */
  tasks?: Tasks;
  /** The host's types of field, by name. */
  fields?: Fields;
  /** The siblings that a Usecase task may name by id. */
  usecases?: readonly Usecase[];
  actions?: Actions;
  /** For every call, under its own `retry`. */
  retry?: RetryPolicy;
  /** Whether a sealing call is refused while another, or the same with other answers, may have had its effect. */
  holdUnconfirmed?: boolean;
  functions?: Functions;
  /** By field name. */
  validators?: Readonly<Record<string, Validator>>;
  /** The clock. */
  now?: () => number | Date;
  /** A language tag, for formatting numbers and dates and for choosing among texts. */
  locale?: string;
  /** Replaces the wording of the built-in tasks' checks. */
  messages?: Readonly<Record<string, string | undefined>>;
}

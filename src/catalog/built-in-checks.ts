import { own, put, type Data } from '../expression/values.js';
import type { AnswerChecks } from '../format/task-logic.js';
import { valuesByKey } from '../run/trail/check-answer.js';
import { splitSecrets } from '../run/trail/secrets.js';
import type { BuiltInType } from './built-in-logic.js';
import type { CommonGateways } from './built-in.js';
import { say } from './check-messages.js';
import { prepareForm } from './fields/prepare-form.js';
import type { FormGateways } from './fields/resolve.js';
import type { RedirectSlots } from './redirect.js';

const checklist: AnswerChecks<FormGateways> = {
  prepare(answer, scope, gateways) {
    const prepared = prepareForm(answer, scope, gateways);
    return { ...prepared, output: { [gateways.fields[0]?.name as string]: [], ...prepared.output } };
  },
};

const menu: AnswerChecks<CommonGateways> = {
  validate(_, scope) {
    const missing = scope.gateways.links.filter(({ required, status }) => required && status !== 'done');
    return missing.length ? say(scope, 'finishFirst', { labels: missing.map(({ label }) => label) }) : null;
  },
};

const redirect: AnswerChecks<Required<RedirectSlots>> = {
  prepare(answer, _, { params, secrets }) {
    const output: Data = {};
    for (const name of params)
      if (typeof own(answer, name) === 'string') put(output, name, own(answer, name));
    const prepared = splitSecrets(output, secrets);
    // A host's validator for a `code` that users type must not judge the other site's token of that name.
    return { ...prepared, values: valuesByKey(prepared.output) };
  },
};

/** How the built-in tasks take their answers. The others take any. */
export const BUILT_IN_CHECKS: Readonly<Partial<Record<BuiltInType, AnswerChecks>>> = {
  Form: { prepare: prepareForm },
  Choice: { prepare: prepareForm },
  Checklist: checklist,
  Menu: menu,
  Redirect: redirect,
};

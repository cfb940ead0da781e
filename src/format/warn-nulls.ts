import { own, type Data } from '../expression/values.js';
import type { Checker } from './checker.js';
import type { Definition } from './definition.js';
import { SystemAlias } from './system-alias.js';

const ADVICE: Readonly<Record<string, string>> = {
  next: 'so the usecase does not end here. To end it, write "EndUsecase".',
  skip: 'so the task cannot be skipped. For a Skip that ends the usecase, write "EndUsecase".',
  previous: 'so Back is allowed. To forbid it, write false.',
};

/**
 * Warns of a route of `null`. Here it means that the key is absent; in other libraries, that there is no way on.
 * @param usecase As written, with its nulls.
 */
export function warnOfNullRoutes(usecase: unknown, definition: Definition, checker: Checker): void {
  const { taskInstances, requirements } = definition.usecase;
  for (const [alias, { final }] of Object.entries(taskInstances)) {
    const written = own(own(usecase, 'taskInstances'), alias) as Data;
    const nulls = Object.keys(written).filter((key) => written[key] === null);
    // A backend that sends `null` for whatever is absent means just that.
    if (final || nulls.some((key) => !own(ADVICE, key))) continue;
    const endsAnyway =
      !requirements?.length && definition.defaultTarget(alias, true) === SystemAlias.NextRequirement;
    for (const key of nulls) {
      if ((key === 'next' && endsAnyway) || (key === 'previous' && alias === definition.start)) continue;
      checker
        .at('taskInstances', alias, key)
        .warn('null-route', `"${key}": null is the same as no "${key}", ${ADVICE[key]}`);
    }
  }
}

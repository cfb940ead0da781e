import { mapTexts, type PathKinds } from '../../expression/fill.js';
import type { Scope } from '../../expression/scope.js';
import { fillTemplate } from '../../expression/template.js';
import { withoutNulls } from '../../format/normalize.js';

export const ONLY_SHOWN =
  /^(\w*[lL]abels?|hint|help|text|description|messages?|placeholder|prefix|suffix|meta|width|columns|tone|inputMode|autocomplete|table|default)$/;

/**
 * Fills the templates in a field or an option. `verifyRun` takes a template that has no slot for a decision, so each
 * key counts as one unless it is known to be only shown: a host's type may have any keys.
 */
export function fillSettings<T>(settings: T, scope: Scope, kinds?: PathKinds): T {
  const filled = mapTexts(settings, kinds, (text, kind, path) =>
    fillTemplate(text, scope, kind, ONLY_SHOWN.test(String(path[0])) ? path : undefined),
  );
  return withoutNulls(filled as T);
}

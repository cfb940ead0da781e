import { mapTexts } from '../../expression/fill.js';
import { isList, isRecord, own } from '../../expression/values.js';
import { checkCall } from '../../format/check-call.js';
import type { Checker } from '../../format/checker.js';

/** A field's call is repeatable and off the trail, and its result is the field's. */
const IGNORED = ['saveAs', 'secret', 'fresh'];

/**
 * Checks a `source` or an `upload`, whose shape has been checked.
 * @param names What its args see, beside the common names.
 */
export function checkFieldCall(call: unknown, checker: Checker, names: readonly string[]): void {
  if (typeof call === 'string')
    return checker.error('bad-slots', 'A template cannot stand for a call. Write it out.');
  if (!isRecord(call)) return;
  checkCall(call, checker, [...names, 'secrets']);
  checker.at('when').expression(call.when, names);
  mapTexts(call.args, undefined, (text, _, path) => {
    if (/\{\{[^}]*(?<![.\w])secrets\b/.test(text))
      checker.at('args', ...path).warn('bad-expression', "To a field's call, every secret is null.");
    return text;
  });
  for (const key of IGNORED.filter((each) => call[each] != null))
    checker.at(key).warn('unknown-key', `"${key}" is ignored in a field's call.`);
  const { onError } = call;
  if (onError != null && (!isList(onError) || onError.some((branch) => own(branch, 'to') != null)))
    checker
      .at('onError')
      .error('bad-slots', 'A field\'s call cannot lead to another task. Give a "message" and no "to".');
}

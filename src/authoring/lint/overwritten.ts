import type { Checker } from '../../format/checker.js';
import { append } from '../analysis/digraph.js';
import { namesUnder, type FieldAt, type TaskOutline } from '../analysis/outline.js';
import type { Setters } from './setters.js';

/** Warns of a group or list that is spread over two forms: the second replaces it whole. */
export function warnOfOverwriting(
  outline: Map<string, TaskOutline>,
  { earlier }: Setters,
  checker: Checker,
): void {
  const holders = new Map<string, [alias: string, at: FieldAt][]>();
  for (const { alias, fields } of outline.values()) {
    for (const at of fields)
      if (at.field.fields && at.field.name != null) append(holders, JSON.stringify(at.keys), [alias, at]);
  }

  for (const sharing of holders.values()) {
    for (const [alias, { field, path }] of sharing) {
      const kept = new Set(namesUnder(field));
      const before = earlier.beyond(alias);
      for (const [other, at] of sharing) {
        const lost = before & earlier.only(other) && namesUnder(at.field).find((name) => !kept.has(name));
        if (!lost) continue;
        checker
          .at('taskInstances', alias, ...path, 'name')
          .warn(
            'overwritten',
            `Answering this replaces all of "${field.name}", so "${lost}" from "${other}" is lost. Give the two different names, or put their fields on one form.`,
          );
        break;
      }
    }
  }
}

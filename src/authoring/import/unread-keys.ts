import { isRecord, type Data } from '../../expression/values.js';
import { isBlank, recordIn } from './json.js';
import type { Source } from './losses.js';

const isSentence = (value: unknown): boolean =>
  isRecord(value)
    ? isSentence(value.default)
    : typeof value === 'string' && /\S+(\s+\S+){4}/.test(value.slice(0, 500));

/**
 * Reports the keys that a team has added to the product's own, for its own code to read. Each that holds a text for
 * users is named with its place, and the others once.
 */
export function reportUnreadKeys(
  parts: readonly { json: Data; source: Source }[],
  known: ReadonlySet<string>,
  top: Source,
): void {
  const others = new Set<string>();
  for (const { json, source } of parts) {
    const checks = Object.entries(recordIn(json.validate)).map(
      ([key, value]) => [`validate.${key}`, value] as const,
    );
    for (const [key, value] of [...Object.entries(json), ...checks]) {
      if (known.has(key) || isBlank(value)) continue;
      if (isSentence(value) && !json.field)
        source
          .at(...key.split(/(?<=^validate)\./))
          .lose('look', `The text of its own key "${key}" is left out. Have --map give it as "description".`);
      else others.add(key);
    }
  }
  if (others.size)
    top.lose(
      'look',
      `These keys are not standard, and nothing reads them: ${[...others].sort().join(', ')}. If your own code does, have --map give the same in "field".`,
    );
}

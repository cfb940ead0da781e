import type { Checker } from '../../format/checker.js';
import type { Site } from '../analysis/sites.js';

const WHOLE_ADDRESS = /\]\(\s*\{\{[^{}]*\}\}\s*\)/;

/** Warns of a Markdown link whose address is nothing but a template. */
export function warnOfInsertedAddress({ source, role, path }: Site, checker: Checker): void {
  if (role !== 'template' || path[0] !== 'slots' || !WHOLE_ADDRESS.test(String(source))) return;
  checker.warn(
    'bad-slots',
    'What a template inserts into an address is percent-encoded, so a whole URL makes no link. Write the address out and insert only a part, as in [Label](/api/labels/{{ data.id }}).',
  );
}

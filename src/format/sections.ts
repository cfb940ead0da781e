import type { Definition } from './definition.js';
import { inLanguage } from './language.js';

/** By alias, the name of each task's section. A task in `order` that names none is in that of the one before. */
export function sectionsOf(definition: Definition, locale: string | undefined): Map<string, string> {
  const { order = [], taskInstances } = definition.usecase;
  const sections = new Map<string, string>();
  for (const [alias, { section }] of Object.entries(taskInstances)) {
    const name = inLanguage(section, locale).trim();
    if (name) sections.set(alias, name);
  }
  let current: string | undefined;
  for (const written of order) {
    const alias = definition.targets.resolve(written) ?? written;
    current = sections.get(alias) ?? current;
    if (current) sections.set(alias, current);
  }
  return sections;
}

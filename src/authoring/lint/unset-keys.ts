import type { Checker } from '../../format/checker.js';
import { Names } from '../../format/names.js';
import { dataKeys, type Site } from '../analysis/sites.js';
import type { Setters } from './setters.js';

/** An expression, and what can have happened by the time that it is evaluated. */
export interface Reader {
  site: Site;
  checker: Checker;
  setters: Setters;
  /** The tasks that can have been answered. */
  answered: bigint;
  /** The nearest of some names, as a sentence. The names are listed only if one will be offered. */
  suggest(names: () => Names, name: string): string;
}

export function warnOfUnsetKey(read: string[], { site, checker, setters, answered, suggest }: Reader): void {
  const [key] = dataKeys(read, site.at) ?? [];
  if (key === undefined) return;
  if (setters.canSet(key, answered)) return;
  const advice = setters.tasks.has(key)
    ? 'It is set only later, or on another branch. Ask for it earlier.'
    : `${suggest(() => new Names(setters.keysSetBy(answered)), key)} If the host supplies it, give it the starting value null in "data".`;
  checker.warn('unset-key', `Nothing before this can have set "${key}" in data. ${advice}`);
}

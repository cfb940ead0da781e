import type { CallFunction } from '../../format/call.js';
import { loserOf } from '../trail/held-secrets.js';
import { isGone } from './ask-again.js';
import { secretsFor } from './call-secrets.js';
import type { LostSecret, Site } from './site.js';

/** The start of a function that takes no scope, or only names from it, as `({ data }) => …` does. */
const TAKES_NAMES = /^[\w$\s]*\(\s*(\)|\{[\w$\s,:]*\})/;

function mayReadSecrets(fn: CallFunction): boolean {
  const source = String(fn);
  return !TAKES_NAMES.test(source) || /\b(secrets|arguments|native code)\b/.test(source);
}

/**
 * A lost secret to ask for before a function runs, since it may act before it reads one. One that is gone for
 * good holds up no function: it fails only the one that reads it.
 */
export function lostToFunction(site: Site): LostSecret | undefined {
  if (!site.fn || !mayReadSecrets(site.fn)) return undefined;
  for (const [name, value] of Object.entries(secretsFor(site))) {
    const alias = loserOf(value);
    if (alias !== undefined && !isGone(site, { name, alias })) return { name, alias };
  }
}

import { readPattern } from '../../../expression/read-pattern.js';
import { messageOf } from '../../../expression/values.js';
import { toText } from './operators.js';
import { BOOLEAN, TEXT } from './shape.js';
import { call, literal, Untranslatable, type Term } from './term.js';

function tokensOf(pattern: string): string[] {
  try {
    return readPattern(pattern).tokens;
  } catch (thrown) {
    throw new Untranslatable(`its pattern is refused (${messageOf(thrown).replace(/\.( Use.*)?$/, '')})`);
  }
}

/** A `pattern` for the whole text, from a regular expression that may match any part of it. */
export function wholePattern(regex: string): string {
  const tokens = tokensOf(regex);
  let depth = 0;
  const hasAlternatives = tokens.some((token) => {
    depth += token.startsWith('(') ? 1 : token === ')' ? -1 : 0;
    return token === '|' && !depth;
  });
  const anything = '[\\s\\S]*';
  if (hasAlternatives) return `${anything}(?:${regex})${anything}`;
  const start = tokens[0] === '^' && tokens.shift() ? '' : anything;
  const end = tokens.at(-1) === '$' && tokens.pop() ? '' : anything;
  return start + tokens.join('') + end;
}

/** Whether a regular expression is found in a text. */
export function search(text: Term, regex: string, ignoreCase = false): Term {
  const subject = ['text', 'date'].includes(text.shape.type) ? text : toText(text);
  if (!ignoreCase) return call('matches', BOOLEAN, subject, literal(wholePattern(regex)));
  const lowered = regex.replace(/\\[pP]\{.*?\}|\\.|./gsu, (part) =>
    part.startsWith('\\') ? part : part.toLowerCase(),
  );
  return search(call('lower', TEXT, subject), lowered);
}

/** @param symbols What each character of the mask that is no literal stands for. */
export function maskPattern(mask: string, symbols: Readonly<Record<string, string>>): string {
  return mask.replace(/\\(.)|(.)\2*/gsu, (run, escaped?: string, character?: string) => {
    const symbol = character && Object.hasOwn(symbols, character) && symbols[character];
    if (!symbol) return (escaped ?? run).replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
    return run.length > 1 ? `${symbol}{${run.length}}` : symbol;
  });
}

/** A regular expression that the whole text must match already, if our matcher takes it. */
export const checkedPattern = (regex: string): string => tokensOf(regex) && regex;

import { LIMITS, LimitError } from './limits.js';
import { Parser } from './parser.js';
import type { ParsedExpression } from './syntax.js';
import { messageOf } from './values.js';

const CACHE_SIZE = 50_000;
const LONGEST_QUOTED = 300;
const cache = new Map<string, ParsedExpression>();

/** @throws SyntaxError or LimitError, with a message for the usecase's author. */
export function parseExpression(source: string): ParsedExpression {
  let parsed = cache.get(source);
  if (parsed) return parsed;
  if (source.length > LIMITS.expressionLength) {
    throw new LimitError('This expression', LIMITS.expressionLength, 'characters');
  }
  try {
    parsed = new Parser(source).parse();
  } catch (cause) {
    if (cause instanceof LimitError) throw cause;
    const quoted = source.length > LONGEST_QUOTED ? `${source.slice(0, LONGEST_QUOTED)}…` : source;
    throw new SyntaxError(`Cannot read "${quoted}": ${messageOf(cause)}.${hintFor(source)}`, { cause });
  }
  if (cache.size >= CACHE_SIZE) cache.clear();
  cache.set(source, parsed);
  return parsed;
}

function hintFor(source: string): string {
  if (source.includes('{{')) return ' Write a condition without {{ }}.';
  if (source.includes('...')) return ' Join objects with merge(a, b), and lists with concat(a, b).';
  if (/[^=!<>]=[^=>]/.test(source)) return ' Compare with ==.';
  return /\b(and|or|not)\s/i.test(source) ? ' Write &&, || and ! for and, or and not.' : '';
}

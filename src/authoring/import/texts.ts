import { isLiteral, type Term } from './logic/term.js';

/** Keeps the source's own text from being read as a template. */
export const asWritten = (text: string): string => text.replaceAll('{{', '\\{{');

export const template = ({ code }: Term): string => `{{ ${code} }}`;

/** A setting that may be worked out: its value if that is known now, and else a template. */
export function setting(term: Term): unknown {
  if (!isLiteral(term)) return template(term);
  return typeof term.value === 'string' ? asWritten(term.value) : (term.value ?? undefined);
}

/** A term as a part of a text: `'No. ' + text(a)` gives `No. {{ a }}`. */
export function inText(term: Term): string {
  if (isLiteral(term)) return asWritten(String(term.value ?? ''));
  const isJoined = term.operator === 'text' || (term.operator === '+' && term.shape.type === 'text');
  return isJoined ? term.operands.map(inText).join('') : template(term);
}

/**
 * Converts a text that has the source's placeholders in it, and puts our templates in their place.
 * @param translate Gives nothing for a placeholder that stays as it is written.
 */
export function withTemplates(
  text: string,
  placeholders: RegExp,
  translate: (inner: string) => Term | undefined,
  convert: (text: string) => string,
): string {
  const terms: Term[] = [];
  // A word that no conversion escapes, splits or encodes.
  const marked = text.replace(placeholders, (whole, inner: string) => {
    const term = translate(inner);
    return term ? `xTEMPLATE${terms.push(term) - 1}x` : whole;
  });
  return asWritten(convert(marked)).replace(/xTEMPLATE(\d+)x/g, (word, index: string) => {
    const term = terms[Number(index)];
    return term ? inText(term) : word;
  });
}

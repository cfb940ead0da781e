// Texts that may pass a pattern, a mask or a check digit. The field's own checks say which do.
import { readPattern } from '../../../expression/read-pattern.js';

export const LONGEST_TEXT = 5000;

const CHARACTERS = [
  ...'1aA!2 -0789._+@#/:éЖ中',
  ...Array.from({ length: 94 }, (_, at) => String.fromCharCode(33 + at)),
];
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})/;
const VARIANTS = 12;

/** The examples of the standard's registry. */
export const IBANS = ['GB82WEST12345698765432', 'DE89370400440532013000', 'NO9386011117947'];

/**
 * @param variant The first takes the first alternatives, each part as seldom as allowed. Later ones take others, and
 * mix the kinds of character, as a lookahead for a digit or a capital asks.
 * @param stretch How often to repeat the first part that has no upper limit.
 */
function textLike(tokens: string[], flags: string, variant: number, stretch: number): string {
  let index = 0;
  let written = 0;

  function alternatives(): () => string {
    const branches: (() => string)[][] = [[]];
    for (let token; (token = tokens[index++]) && token !== ')';) {
      if (token === '|') branches.push([]);
      else branches.at(-1)?.push(repeated(atom(token)));
    }
    return () => (branches[variant % branches.length] ?? []).map((part) => part()).join('');
  }

  function atom(token: string): () => string {
    if (token.startsWith('(')) {
      const inner = alternatives();
      return /^\(\?[=!]/.test(token) ? () => '' : inner;
    }
    const single = new RegExp(`^(?:${token})$`, flags.replace('y', ''));
    const fitting = [...new Set([...CHARACTERS, ...token])].filter(
      (each) => single.test(each) && each.trim(),
    );
    const kinds = fitting.length ? fitting.slice(0, 4 + variant) : [' '].filter((each) => single.test(each));
    return () => kinds[variant ? (written++ + (variant >> 1)) % (kinds.length || 1) : 0] ?? '';
  }

  function repeated(part: () => string): () => string {
    const [quantifier, sign, from, comma, to] = QUANTIFIER.exec(tokens[index] ?? '') ?? [];
    if (!quantifier) return part;
    index++;
    const least = Number(from ?? sign === '+');
    const most = sign === '?' ? 1 : Number(to || (sign || comma ? Infinity : from));
    return () => {
      const times = Math.min(most, Math.max(least, stretch, variant > 3 ? variant : 0));
      if (times === stretch) stretch = 0;
      let text = '';
      for (let done = 0; done < times && left-- > 0; done++) text += part();
      return text;
    };
  }

  let left = LONGEST_TEXT;
  return alternatives()();
}

export function textsLike(pattern: string, minLength = 0): string[] {
  try {
    const { tokens, flags } = readPattern(pattern);
    const texts = Array.from({ length: VARIANTS }, (_, variant) => {
      const shortest = textLike(tokens, flags, variant, 0);
      const lacking = minLength - shortest.length;
      return lacking > 0
        ? [lacking, lacking + 1, minLength].map((more) => textLike(tokens, flags, variant, more))
        : shortest;
    });
    return [...new Set(texts.flat())];
  } catch {
    return [];
  }
}

/** A text with each pair of digits at its end, where check digits stand. */
export const endings = (text: string): string[] =>
  Array.from({ length: 100 }, (_, pair) => text.slice(0, -2) + String(pair).padStart(2, '0'));

const TOKEN =
  /\\(?:[pP]\{[^}]*\}|u\{\w+\}|u\w{4}|x\w\w|c\w|.)|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<\w+>|:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gsu;

const CLASS_ESCAPE = String.raw`\\(?:[dDsSwW]|[pP]\{[^}]*\})`;

/** An escape, or a hyphen that is beside a class such as `\w` and so makes no range. */
const LOOSE = new RegExp(String.raw`(?<=${CLASS_ESCAPE})-|-(?=${CLASS_ESCAPE})|\\.`, 'gsu');

/** Spells by their codes the characters that other engines take as they are, but Unicode mode does not. */
const tightened = (pattern: string): string =>
  pattern.replace(LOOSE, (found) => {
    const character = [...found].at(-1) as string;
    return /[a-z\d]/i.test(character) ? found : `\\u{${character.codePointAt(0)?.toString(16)}}`;
  });

/**
 * The tokens of a regular expression, and the flags to match each by.
 * @throws SyntaxError for one that is wrong, or that needs backtracking.
 */
export function readPattern(written: string): { tokens: string[]; flags: string } {
  // Without Unicode mode, `\p{L}` would mean the text "p{L}".
  const needsUnicode = /\\[pP]\{/.test(written);
  let pattern = needsUnicode ? tightened(written) : written;
  let flags = 'yu';
  try {
    new RegExp(pattern, flags);
  } catch {
    // Backends often escape more than Unicode mode allows.
    new RegExp((pattern = written), (flags = 'y'));
  }
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  if (
    tokens.some(
      (token, at) => /^(\\[1-9k]|\(\?<[=!])/.test(token) || (token === '(' && tokens[at + 1]?.[0] === '?'),
    )
  ) {
    throw new SyntaxError('A pattern cannot refer back, look behind or set flags. Use a rule for that.');
  }
  return { tokens, flags };
}

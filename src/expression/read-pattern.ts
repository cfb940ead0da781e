const TOKEN =
  /\\(?:[pP]\{[^}]*\}|u\{\w+\}|u\w{4}|x\w\w|c\w|.)|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<\w+>|:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gsu;

/**
 * The tokens of a regular expression, and the flags to match each by.
 * @throws SyntaxError for one that is wrong, or that needs backtracking.
 */
export function readPattern(pattern: string): { tokens: string[]; flags: string } {
  let flags = 'yu';
  try {
    new RegExp(pattern, flags);
  } catch {
    // Backends often escape more than Unicode mode allows.
    new RegExp(pattern, (flags = 'y'));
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

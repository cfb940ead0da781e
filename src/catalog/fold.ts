/** Letters that Unicode does not take apart into a plain letter and a mark. */
const PLAIN: Readonly<Record<string, string>> = {
  ø: 'o',
  æ: 'ae',
  œ: 'oe',
  ß: 'ss',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
  '’': "'",
};

/** A text as a search compares it: with no case, no accents, and single spaces. */
export const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    // Not every mark: those of Indic scripts and of Thai are vowels.
    .replace(/[\p{Mn}\p{Cf}]/gu, (mark) => (/[\u0900-\u0eff]/.test(mark) ? mark : ''))
    .replace(/[^ -~]/g, (letter) => PLAIN[letter] ?? letter)
    .replace(/\s+/g, ' ')
    .trim();

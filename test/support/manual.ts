import { readFileSync } from 'node:fs';

/** The code of each fence. `language` may be a pattern. */
export const blocksIn = (text: string, language: string) =>
  [...text.matchAll(new RegExp(`^\`\`\`(?:${language})\\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code!);

export const blocksOf = (page: string, language: string) =>
  blocksIn(readFileSync(`docs/${page}`, 'utf8'), language);

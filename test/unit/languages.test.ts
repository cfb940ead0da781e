import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { it } from 'node:test';
import { inLanguage } from '../../src/format/language.js';
import { TRANSLATIONS } from '../../src/tasks/messages/translations.js';
import { ALL_ENGLISH } from '../support/english.js';

const LANGUAGES = Object.keys(TRANSLATIONS).sort();

const placeholders = (messages: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(messages).map(([key, text]) => [key, text.match(/\{\w*\}?|\}/g)?.sort()]),
  );

function sectionOf(heading: string): string {
  const sections = readFileSync('docs/languages.md', 'utf8').split(/^## /m);
  return sections.find((section) => section.startsWith(heading)) ?? '';
}

for (const [language, load] of Object.entries(TRANSLATIONS)) {
  it(`${language} has every string, with the placeholders of English`, async () => {
    const { messages } = await load();
    assert.deepEqual(placeholders(messages), placeholders(ALL_ENGLISH));
    const untranslated = Object.entries(messages).filter(
      ([key, text]) => !text.trim() || (text.endsWith('.') && text === ALL_ENGLISH[key]),
    );
    assert.deepEqual(untranslated, []);
  });
}

it('each file is listed under its own name', async () => {
  const files = readdirSync('src/tasks/messages').filter((file) => file !== 'translations.ts');
  assert.deepEqual(files.map((file) => file.replace('.ts', '')).sort(), LANGUAGES);
  for (const [language, load] of Object.entries(TRANSLATIONS))
    assert.deepEqual(
      (await load()).messages,
      (await import(`../../src/tasks/messages/${language}.ts`)).messages,
    );
});

it('the manual lists the languages, and each key with its English', () => {
  const tags = [...sectionOf("The library's languages").matchAll(/\| `([\w-]+)`/g)].map(([, tag]) => tag);
  assert.deepEqual(tags.sort(), [...LANGUAGES, 'en'].sort());
  const rows = [...sectionOf('The strings').matchAll(/^\| `(\w+)` +\| (.+?) +\|$/gm)];
  assert.deepEqual(Object.fromEntries(rows.map(([, key, text]) => [key, text])), ALL_ENGLISH);
});

it("an author's text is found under another tag for the same written language", () => {
  for (const [locale, tags, expected] of [
    ['no', 'en nb', 'nb'],
    ['nb-NO', 'en no', 'no'],
    ['nn-NO', 'nb nn', 'nn'],
    ['zh-TW', 'zh zh-Hant', 'zh-Hant'],
    ['zh-HK', 'zh-CN zh-TW', 'zh-TW'],
    ['zh-SG', 'zh-Hant zh-cn', 'zh-cn'],
    ['zh-TW', 'en zh', 'zh'],
    ['de-AT', 'DE-CH de', 'de'],
    ['nl', 'en nb', 'en'],
  ]) {
    const texts = Object.fromEntries(tags.split(' ').map((tag) => [tag, tag]));
    assert.equal(inLanguage(texts, locale), expected, `${locale} among ${tags}`);
  }
});

import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { it } from 'node:test';
import { marked, type Token } from 'marked';
import { glob } from '../../src/cli/glob.js';

type Read = (file: string) => string;

const PAGES = ['README.md', ...glob('docs/*.md', '.')];
const readPage: Read = (file) => readFileSync(file, 'utf8');

/** Parsed, so that what only looks like a link or a heading in a code block does not count. */
function tokensOf(markdown: string): Token[] {
  const tokens: Token[] = [];
  void marked.walkTokens(marked.lexer(markdown), (token) => void tokens.push(token));
  return tokens;
}

/** As GitHub makes them: a heading that comes again gets a number. */
function anchorsOf(markdown: string): string[] {
  const slugs = tokensOf(markdown)
    .flatMap((token) => (token.type === 'heading' ? [token.text as string] : []))
    .map((text) =>
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

const relativeLinksOf = (markdown: string): string[] =>
  tokensOf(markdown)
    .flatMap((token) => {
      if (token.type === 'link' || token.type === 'image') return [token.href as string];
      const html = token.type === 'html' ? token.raw : '';
      return [...html.matchAll(/\b(?:src|href)="([^"]*)"/g)].map(([, address]) => address);
    })
    .filter((address) => !/^[a-z]+:/i.test(address));

function brokenLinksOf(page: string, read: Read): string[] {
  return relativeLinksOf(read(page)).filter((link) => {
    const [path, anchor] = link.split('#').map(decodeURIComponent);
    const file = path ? posix.join(posix.dirname(page), path) : page;
    if (path && !existsSync(file)) return true;
    return Boolean(anchor) && !anchorsOf(read(file)).includes(anchor);
  });
}

it('every relative link, picture and anchor of the manual resolves', () => {
  const broken = PAGES.flatMap((page) => brokenLinksOf(page, readPage).map((link) => `${page}: ${link}`));
  assert.deepEqual(broken, []);
});

it('the README lists every page', () => {
  const listed = ['README.md', ...relativeLinksOf(readPage('README.md'))];
  assert.deepEqual(
    PAGES.filter((page) => !listed.includes(page)),
    [],
  );
});

it('a broken link is found in a table, a picture or an anchor, and not in code', () => {
  const markdown = [
    '## The `once` call',
    '[good](#the-once-call) [good](app.md) [bad](#once) `[code](gone.md)`',
    '| A |\n| - |\n| [bad](gone.md) |',
    '<img src="gone.png">',
    '```sh\n# once\n```',
  ].join('\n\n');
  assert.deepEqual(
    brokenLinksOf('docs/page.md', () => markdown),
    ['#once', 'gone.md', 'gone.png'],
  );
});

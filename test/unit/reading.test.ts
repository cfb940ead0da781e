import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { parseUsecases } from '../../src/core.js';
import { usecaseOf } from '../support/runs.js';

const one = usecaseOf({ a: { slots: { title: 'Blåbær // not a comment, ]' } } }, { id: 'one' });
const two = usecaseOf({ a: {} }, { id: 'two' });
const pretty = JSON.stringify([one, two], null, 2);
const lines = `${JSON.stringify(one)}\n${JSON.stringify(two)}\n`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('parseUsecases', () => {
  const forms = {
    'a list': pretty,
    'a wrapped list': JSON.stringify({ usecases: [one, two] }),
    'one a line': lines,
    'one a line, with CRLF, blank lines and a comment': `// Two\r\n${lines.replaceAll('\n', '\r\n\r\n')}`,
    'a BOM': `\uFEFF${pretty}`,
    'UTF-8 bytes with a BOM': Buffer.from(`\uFEFF${pretty}`),
    'an ArrayBuffer': new TextEncoder().encode(pretty).buffer,
    'UTF-16LE': utf16(`\uFEFF${pretty}`),
    'UTF-16BE': utf16(`\uFEFF${lines}`).swap16(),
    'UTF-16 without a BOM': utf16(pretty),
    'comments and trailing commas': `/* Ours */ ${pretty.replace('"one",', '"one", // first').replace(/\n]$/, ',\n]')}`,
    'a Markdown fence in prose': `Here you are:\n\n\`\`\`json\n${pretty}\n\`\`\`\nAnything else?`,
    'a fence on one line': `Here:\n\`\`\`json ${JSON.stringify([one, two])} \`\`\`\nDone.`,
    'a fence that closes on the last line': `\`\`\`json\n${pretty}\`\`\`\nDone.`,
    'a fence with settings': `\`\`\`json {1,3}\n${pretty}\n\`\`\``,
    'a long fence': `\`\`\`\`json\n${pretty}\n\`\`\`\``,
    'a fence within a longer one': `\`\`\`\`\nHere:\n\`\`\`json\n${pretty}\n\`\`\`\n\`\`\`\``,
    'a fence for each': [one, two]
      .map((each) => `\`\`\`json\n${JSON.stringify(each, null, 2)}\n\`\`\``)
      .join('\nAnd:\n'),
  };
  for (const [name, form] of Object.entries(forms)) {
    it(`reads ${name}`, async () =>
      assert.deepEqual(await parseUsecases(form), { usecases: [one, two], issues: [] }));
  }

  it('takes null for absent, and a number for its text', async () => {
    const given = {
      ...two,
      id: 2,
      version: 3,
      description: null,
      taskInstances: { a: { type: 'T', next: null } },
    };
    assert.deepEqual(await parseUsecases(JSON.stringify(given)), {
      usecases: [{ ...two, id: '2', version: '3' }],
      issues: [],
    });
  });

  it('loads the other lines around a malformed one, and locates it', async () => {
    const { usecases, issues } = await parseUsecases(lines.replace('\n', '\n{"id": "x", name: 1}\n'));
    assert.deepEqual(usecases, [one, two]);
    assert.deepEqual(
      issues.map(({ code, line, column }) => [code, line, column]),
      [['bad-json', 2, 13]],
    );
    assert.match(issues[0].message, /^Line 2, column 13: .*double quotes/);
  });

  it('loads the rest when the first line is cut off', async () => {
    const { usecases, issues } = await parseUsecases(`{"id": "x", "name": \n${lines}`);
    assert.deepEqual(usecases, [one, two]);
    assert.equal(issues[0].line, 1);
  });

  it('keeps the good usecases of a list beside bad ones', async () => {
    const { usecases, issues } = await parseUsecases(
      JSON.stringify([7, one, { id: 'x' }, one, { ...two, format: 2 }]),
    );
    assert.deepEqual(usecases, [one]);
    assert.deepEqual(
      issues.map(({ path }) => path),
      ['/0', '/2/name', '/2/taskInstances', '/3/id', '/4/format'],
    );
  });

  it('keeps the usecases of a list on both sides of a malformed one, and not one that a bracket cut short', async () => {
    const [first, last] = [one, two].map((each) => JSON.stringify(each));
    for (const bad of [
      '{"id":"x","name":"X" "taskInstances":{}}',
      '{"id":"x","name":"X","taskInstances":{}},"order":["a"]}',
    ]) {
      const { usecases, issues } = await parseUsecases(`[${first},${bad},${last}]`);
      assert.deepEqual([usecases, issues.length], [bad.includes('order') ? [one] : [one, two], 1]);
    }
  });

  it('keeps the whole usecases of a list that is cut off, and never half of one', async () => {
    for (let length = 1; length < pretty.length; length++) {
      const { usecases, issues } = await parseUsecases(pretty.slice(0, length));
      assert.deepEqual(usecases, length > pretty.indexOf('},\n  {') + 5 ? [one] : [], `at ${length}`);
      assert.match(issues[0].message, /cut off/, `at ${length}`);
    }
  });

  it("reports a fault inside a usecase at its place in the document, but not the host's functions", async () => {
    const faulty = usecaseOf({ a: { when: 'mine(1)', next: 'nowhere' } });
    const { issues } = await parseUsecases(JSON.stringify({ usecases: [two, faulty] }));
    assert.deepEqual(
      issues.map(({ path }) => path),
      ['/usecases/1/taskInstances/a/next'],
    );
  });

  for (const [name, input, code, message] of [
    ['an empty document', ' \n', 'bad-json', /empty/],
    ['a login page', '<!doctype html><title>Sign in</title>', 'bad-json', /HTML page/],
    ['prose', 'Sorry, I cannot help with that.', 'bad-json', /Line 1, column 1: this is not JSON/],
    ['a legacy code page', Buffer.from(pretty, 'latin1'), 'bad-encoding', /Line 12 is not valid UTF-8/],
    [
      'UTF-32',
      Buffer.from(Uint32Array.from(`\uFEFF${pretty}`, (each) => each.codePointAt(0)!).buffer),
      'bad-encoding',
      /UTF-32/,
    ],
    ['no text at all', undefined, 'bad-json', /Expected a text or bytes/],
    ['more than 5 MB', `"${'x'.repeat(5.3e6)}"`, 'limit', /5 MB/],
    ['more than 5 MB once encoded', `"${'é'.repeat(3e6)}"`, 'limit', /5 MB/],
    ['endless nesting', '['.repeat(1e6), 'limit', /64 levels/],
  ] as const) {
    it(`names the cause for ${name}`, async () => {
      const { usecases, issues } = await parseUsecases(input as string);
      assert.deepEqual([usecases, issues.map((issue) => issue.code)], [[], [code]]);
      assert.match(issues[0].message, message);
    });
  }

  it('leaves prototypes alone in the tolerant reader', async () => {
    const { usecases } = await parseUsecases(
      JSON.stringify(two).replace('{', '{"data":{"__proto__":{"x":1},},'),
    );
    assert.deepEqual(Object.keys(usecases[0].data!), ['__proto__']);
  });
});

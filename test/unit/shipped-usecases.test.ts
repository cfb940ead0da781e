import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { runInThisContext } from 'node:vm';
import { usecasesApi } from '../../demo/backend/api/usecases.js';
import { openingBook } from '../../demo/backend/book.js';
import { nextLeg } from '../../demo/backend/usecases/apply-for-loan/next-leg.js';
import { createAuthUsecase } from '../../src/auth.js';
import { glob } from '../../src/cli/glob.js';
import { builtInTasks } from '../../src/core.js';
import { cli } from '../support/cli.js';

const filesOf = (pattern: string) => glob(pattern, '.').map((file) => [file, readFileSync(file, 'utf8')]);

/** The demo and the docs register their tasks beside their elements, which need a DOM. */
const catalog = {
  tasks: Object.fromEntries(
    filesOf('{docs/*.md,demo/**/*.ts}').flatMap(([, text]) =>
      [...text.matchAll(/(?:registerTask(?:<\w+>)?\('|tasksLogic = \{ )(\w+)/g)].flatMap(([, type]) =>
        type in builtInTasks ? [] : [[type, {}]],
      ),
    ),
  ),
  fields: { card: { fieldDefinition: {} } },
};

/** Inline scripts and JSON fences that hold a whole usecase. */
const embedded = (text: string): string[] =>
  [...text.matchAll(/<script type="application\/json">([^]*?)<\/script>|^```jsonc?\n([^]*?)^```/gm)]
    .map(([, script, fence]) => script ?? fence)
    .filter((json) => /^\s*[[{][^]*"taskInstances"/.test(json));

/** The options that a page or an example gives to the sign-in kit. */
const kitOptions = (text: string): object[] =>
  [...text.matchAll(/^( *).*createAuthUsecase\((\{\n[^]*?\n\1\})\)/gm)].map(([, , literal]) =>
    runInThisContext(`(${literal})`),
  );

const request: any = { book: openingBook(), query: new URLSearchParams() };
const application: any = { id: 'a1', answers: { months: 12 } };
const terms = { cents: 100, rate: 5, reduced: false };

const documents: [string, unknown][] = [
  ['the sign-in kit', createAuthUsecase()],
  ...filesOf('{docs/*.md,demo/**/*.ts}').flatMap(([file, text]) =>
    kitOptions(text).map((options): [string, unknown] => [file, createAuthUsecase(options)]),
  ),
  ...Object.entries(usecasesApi).map(([route, answer]): [string, unknown] => [route, answer(request)]),
  ...[
    { terms: { ...terms, needsNumber: true } },
    { terms: { ...terms, needsNumber: false } },
    { refusal: 'No' },
  ].map((decision, index): [string, unknown] => [`decision ${index + 1}`, nextLeg(application, decision)]),
  ...filesOf('{README.md,docs/*.md,demo/*.html,demo/public/*.html}').flatMap(([file, text]) =>
    embedded(text).map((json): [string, unknown] => [file, json]),
  ),
];

it('finds the usecases of the README and the static page', () => {
  const names = documents.map(([name]) => name);
  assert.ok(names.includes('README.md') && names.includes('demo/public/static.html'));
});

for (const [name, document] of documents) {
  it(`the usecases of ${name} validate and explore with no problem`, async () => {
    // The sign-in kit's search would go on to the default limit, which takes too long for a test.
    const { json } = await cli('explore a.json --tasks c.json --max-states 1000 --json', {
      'a.json': document,
      'c.json': catalog,
    });
    assert.deepEqual(json.diagnostics, []);
    assert.ok(json.usecases.length > 0);
    assert.equal(json.explored.length, json.usecases.length);
  });
}

it('each diagnostic code has a test, and a line in the docs', () => {
  const [, union] = /type DiagnosticCode =([^;]*);/.exec(readFileSync('src/format/diagnostic.ts', 'utf8'))!;
  const codes = union.match(/(?<=')[a-z-]+(?=')/g)!;
  const tests = filesOf('test/**/*.{test,spec}.ts*').join();
  const rows = readFileSync('docs/format.md', 'utf8')
    .match(/^\|[^|]*/gm)!
    .join();
  assert.ok(codes.length > 20);
  assert.deepEqual(
    codes.filter((code) => !tests.includes(`'${code}'`)),
    [],
    'with no test',
  );
  assert.deepEqual(
    codes.filter((code) => !rows.includes(`\`${code}\``)),
    [],
    'not in the docs',
  );
});

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { compileFunction } from 'node:vm';
import { renderFirstScreen } from '../../src/render.js';
import { inOrder } from '../support/cli.js';

it("the manual's handler sends a page with the first field inside the app", async () => {
  const [, example] = /```js\nimport .*\n([^]*?)```/.exec(readFileSync('docs/first-screen.md', 'utf8'))!;
  const usecase = inOrder(
    { about: { type: 'Form', slots: { fields: [{ name: 'city' }] } } },
    { id: 'apply' },
  );

  const page = await new Promise<string>((send, fail) => {
    const app = { get: (_path: string, handle: any) => handle({}, { send }).catch(fail) };
    compileFunction(example, ['app', 'usecase', 'renderFirstScreen'])(app, usecase, renderFirstScreen);
  });
  assert.match(page, /<usecases-app [^]*<input[^>]*name="city"[^]*<\/usecases-app>/);
});

import { expect, test } from '@playwright/test';
import { build, type Rolldown } from 'vite';

test("a host's bundler makes no chunk that lazy parts share, which some browsers would ask for only once", async () => {
  const built = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input: 'dist/index.js' } },
  });
  const chunks = (built as Rolldown.RolldownOutput).output.filter((file) => file.type === 'chunk');
  expect(chunks.length).toBeGreaterThan(10);
  expect(
    chunks.filter(({ isEntry, isDynamicEntry }) => !isEntry && !isDynamicEntry).map(({ name }) => name),
  ).toEqual([]);
});

// Runs the page and the servers of docs/backend.md as they are written, on the built package.
import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CDN } from '../support/server.js';
import { freePort } from './postgres.js';
import { expect, test } from './postgres-fixtures.js';

const MANUAL = readFileSync('docs/backend.md', 'utf8');
const blocksOf = (language: string) =>
  [...MANUAL.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code!);

/** Inside the checkout, where the examples' imports resolve. */
function writeExamples(folder: string) {
  const files = {
    'public/index.html': blocksOf('html')[0],
    'public/gift.json': blocksOf('json')[0],
    'server/sessions.js': `export const userOf = ({ headers }) => /user=(\\w+)/.exec(headers.get('cookie'))?.[1];`,
    ...Object.fromEntries(
      blocksOf('js')
        .filter((code) => code.startsWith('// server/'))
        .map((code) => [code.slice(3, code.indexOf('\n')), code]),
    ),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text!);
  }
  symlinkSync(CDN, join(folder, 'public/cdn'));
}

for (const framework of ['express', 'hono']) {
  test(`the manual's backend works under ${framework}`, async ({
    page,
    context,
    connect,
    databaseUrl,
  }, info) => {
    const db = connect();
    await db.query('create table gifts (id serial, giver text, euros int)');
    writeExamples(info.outputPath());
    const port = await freePort();
    const url = `http://localhost:${port}`;
    const server = spawn(process.execPath, [`server/${framework}.js`], {
      cwd: info.outputPath(),
      env: { ...process.env, PORT: port, DATABASE_URL: databaseUrl },
      stdio: 'inherit',
    });
    try {
      await expect(async () => expect((await fetch(`${url}/api/runs/a`)).status).toBe(401)).toPass();
      await context.addCookies([{ name: 'user', value: 'kim', url }]);

      await test.step('a refusal shows at its field, and the typing is kept on the server', async () => {
        await page.goto(url);
        await page.getByLabel('Euros').fill('2');
        await page.locator('button[type=submit]').click();
        await expect(page.getByLabel('Euros')).toHaveAccessibleDescription(/5 or more/);
        await page.getByLabel('Euros').fill('2345');
        await expect
          .poll(async () => (await db.query('select snapshot from usecases_runs')).rows[0]?.snapshot)
          .toMatch(/"euros":"?2345/);
      });

      await test.step('a gift whose reply is lost counts once', async () => {
        await page.route('**/api/gifts', (route) => route.fetch().then(() => route.abort()), { times: 1 });
        await page.locator('button[type=submit]').click();
        await page.getByRole('button', { name: 'Try again' }).click();
        await expect(page.getByRole('heading', { name: 'Thank you for gift 1' })).toBeVisible();
        expect((await db.query('select * from gifts')).rows).toEqual([{ id: 1, giver: 'kim', euros: 2345 }]);
      });

      await test.step('a file is downloaded under its name, and its owner can keep it', async () => {
        const name = 'år 写真; 50%.html';
        const upload = (size: number) =>
          page.evaluate(
            async ([name, size]) => {
              const body = new FormData();
              body.set('file', new File(['x'.repeat(size)], name, { type: 'text/html' }));
              return (await fetch('/api/uploads', { method: 'POST', body })).json();
            },
            [name, size] as const,
          );
        expect((await upload(16_000_001)).code).toBe('too-large');
        const { id } = await upload(3);
        const download = page.waitForEvent('download');
        await page.evaluate((path) => location.assign(path), `/api/uploads/${id}`);
        expect((await download).suggestedFilename()).toBe(name);

        const [keep] = blocksOf('sql');
        expect((await db.query(keep!, [id, 'other'])).rows).toEqual([]);
        expect((await db.query(keep!, [id, 'kim'])).rows).toEqual([
          { name, type: 'text/html', content: Buffer.from('xxx') },
        ]);
      });
    } finally {
      server.kill();
    }
  });
}

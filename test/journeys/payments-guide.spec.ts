// Runs docs/payments.md as it is written, on the built package, with a made-up card input and provider.
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import { expect, test } from '../support/journey.js';
import { blocksOf } from '../support/manual.js';
import { CDN } from '../support/server.js';

/** What the guide leaves to the reader. */
const OWN_FILES = {
  'public/card-input.js': `customElements.define('card-input', class extends HTMLElement {
    input = document.createElement('input');
    connectedCallback() { this.append(this.input); }
    get value() { return this.input.value; }
    set value(token) { this.input.value = token ?? ''; }
  });`,
  'server/provider.js': `export const charges = [];
    export const charge = (given) => (charges.push(given), { paid: given.token !== 'declined' });`,
  'server/api.js': `import { PGlite } from '@electric-sql/pglite';
    import { createBackend } from 'usecases-elements/server';
    export const db = new PGlite();
    export const backend = await createBackend({ db, user: ({ headers }) => /user=(\\w+)/.exec(headers.get('cookie'))?.[1] });`,
};

/** The folder is inside the checkout, where the examples' imports resolve. */
async function startGuide(folder: string) {
  const named = [...blocksOf('payments.md', 'js'), ...blocksOf('first-screen.md', 'js')].filter((code) =>
    code.startsWith('// '),
  );
  const files = {
    ...OWN_FILES,
    ...Object.fromEntries(named.map((code) => [code.slice(3, code.indexOf('\n')), code])),
    'public/index.html': blocksOf('payments.md', 'html')[0]!,
    'public/stall.json': blocksOf('payments.md', 'json')[0]!,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const load = (name: string) => import(pathToFileURL(join(folder, `server/${name}.js`)).href);
  const modules = await Promise.all(['api', 'rent', 'provider', 'stored-run'].map(load));
  const { db, backend, rent, charges, storedRun } = Object.assign({}, ...modules);
  await db.query(blocksOf('payments.md', 'sql')[0]);

  const server = express()
    .use('/api/runs', getRequestListener(backend.runs))
    .use('/api/uploads', getRequestListener(backend.uploads))
    .post('/api/rentals', getRequestListener(rent))
    .use('/cdn', express.static(CDN))
    .use(express.static(join(folder, 'public')))
    .listen(0, 'localhost');
  await once(server, 'listening');
  const stop = () => (server.closeAllConnections(), server.close(), db.close());
  return { url: `http://localhost:${(server.address() as AddressInfo).port}`, db, charges, storedRun, stop };
}

test('the guide to payments works as it says', async ({ page, context }, info) => {
  test.slow();
  const { url, db, charges, storedRun, stop } = await startGuide(info.outputPath());
  const submit = () => page.locator('button[type=submit]').click();
  const card = page.locator('card-input input');
  let body: any;
  page.on('request', (request) => request.url().endsWith('/api/rentals') && (body = request.postDataJSON()));
  const forge = async (user: string, change: (text: string) => string) => {
    const headers = { cookie: `user=${user}`, 'idempotency-key': 'forged' };
    const reply = await fetch(`${url}/api/rentals`, {
      method: 'POST',
      headers,
      body: change(JSON.stringify(body)),
    });
    return (await reply.json()).errors;
  };
  try {
    await context.addCookies([{ name: 'user', value: 'kim', url }]);
    await page.goto(url);
    await page.getByLabel('Days').fill('3');
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('Clean') });
    await submit();
    await expect(page.getByRole('heading', { name: 'Check your answers' })).toBeVisible();
    await submit();
    await expect(page.getByRole('heading', { name: 'Pay €60.00' })).toBeVisible();

    await test.step('the server can read the run, for a first screen', async () => {
      await expect.poll(async () => (await storedRun('user=kim', 'stall'))?.alias).toBe('pay');
      expect(await storedRun(undefined, 'stall')).toBeUndefined();
    });

    await test.step('a declined card shows at its field', async () => {
      await card.fill('declined');
      await submit();
      await expect(page.locator('card-input')).toHaveAccessibleDescription(/declined/);
    });

    await test.step("a changed price and another's upload are refused", async () => {
      expect(await forge('kim', (text) => text.replaceAll('"total":60', '"total":1'))).toEqual([
        expect.stringContaining('price'),
      ]);
      expect(await forge('lee', (text) => text)).toEqual({ certificate: expect.any(String) });
    });

    await test.step('a payment whose reply is lost is charged once, over a reload', async () => {
      await page.route('**/api/rentals', (route) => route.fetch().then(() => route.abort()), { times: 1 });
      await card.fill('good');
      await submit();
      await expect(page.getByRole('button', { name: 'Try again' })).toBeVisible();
      await page.reload();
      await expect(card).toHaveValue('good');
      await submit();
      await expect(page.getByRole('heading', { name: 'You have rental 1' })).toBeVisible();
      expect(charges).toMatchObject([{ token: 'declined' }, { token: 'good', cents: 6000 }]);
      expect((await db.query('select renter, cents from rentals')).rows).toEqual([
        { renter: 'kim', cents: 6000 },
      ]);
    });
  } finally {
    await stop();
  }
});

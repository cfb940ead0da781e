// A form's uploads against the server entry and a real PostgreSQL.
import { createHash, randomBytes } from 'node:crypto';
import { mergeTests, type Page } from '@playwright/test';
import { createBackend, type Backend } from '../../src/server.js';
import { heading, inTurn, press, visit } from '../support/backend.js';
import { expect, test as journey } from '../support/journey.js';
import { test as database } from './postgres-fixtures.js';

const test = mergeTests(journey, database);

const upload = { action: 'http', args: { url: '/api/uploads', body: { file: '{{ file }}' } } };
const usecase = {
  id: 'u',
  name: 'Claim',
  order: ['form', 'done'],
  taskInstances: {
    form: {
      type: 'Form',
      slots: {
        fields: [{ name: 'what' }, { name: 'photos', type: 'file', multiple: true, required: true, upload }],
      },
    },
    done: { type: 'Information', slots: { title: 'Done' } },
  },
};

const photo = (name: string, bytes = 300_000) => ({
  name,
  mimeType: 'image/jpeg',
  buffer: randomBytes(bytes),
});
const digest = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');
const dataOf = (page: Page) => page.evaluate<any>(`document.querySelector('usecases-app').run.state.data`);

const served = (handle: Backend['uploads']) => async (request, response) => {
  const { method, headers, body, url } = request;
  const reply = await handle(
    new Request(`http://localhost${url}`, { method, headers, body: body.length ? body : undefined }),
  );
  return response
    .writeHead(reply.status, Object.fromEntries(reply.headers))
    .end(Buffer.from(await reply.arrayBuffer()));
};

test('uploaded files are whole, and are there on another device', async ({
  page,
  browser,
  server,
  connect,
}) => {
  const backend = await createBackend({ db: connect(), user: () => 'kim' });
  server.serve('/api/uploads', served(backend.uploads));
  server.serve(`/api/runs/${encodeURIComponent('usecases:::u')}`, served(backend.runs));
  await visit(page, server, usecase, 'endpoints="/api" store-url="/api/runs"');
  const photos = [photo('shot.jpg'), photo('shot.jpg'), photo('kjøkken 📷.jpg')];
  await page.getByLabel('photos').setInputFiles(photos);
  await expect(page.locator('[data-status=done]')).toHaveCount(3);
  const saved = async () =>
    JSON.stringify((await connect().query('select * from usecases_runs')).rows).match(/image\/jpeg/g)?.length;
  await expect.poll(saved).toBe(3);

  const other = await browser.newPage();
  await other.goto(server.url);
  await expect(other.locator('[data-status=done]')).toHaveCount(3);
  await press(other);
  await expect(heading(other)).toHaveText('Done');
  const { photos: records } = await dataOf(other);
  for (const [index, { name, buffer }] of photos.entries()) {
    expect(records[index]).toEqual({ id: expect.any(String), name, type: 'image/jpeg', size: buffer.length });
    server.serve(`/api/uploads/${records[index].id}`, served(backend.uploads));
    const download = await other.request.get(`${server.url}/api/uploads/${records[index].id}`);
    expect(digest(await download.body())).toBe(digest(buffer));
  }
  await other.close();
});

test('a lost reply and a file that is too large lose nothing else', async ({ page, server, connect }) => {
  const { uploads } = await createBackend({ db: connect(), user: () => 'kim', maxBytes: 1e6 });
  const cutOff = (_, response) =>
    void response.writeHead(201, { 'content-length': 99 }).write('{', () => response.destroy());
  server.serve('/api/uploads', inTurn(cutOff, served(uploads)));
  await visit(page, server, usecase);
  await page.getByLabel('what').fill('A flood');
  await page.getByLabel('photos').setInputFiles(photo('a.jpg'));
  await expect(page.locator('[data-status=failed]')).toContainText('The upload did not work.');
  await page.getByLabel('photos').setInputFiles(photo('large.jpg', 2e6));
  await expect(page.locator('[data-status=failed]').nth(1)).toContainText('large.jpg is too large');
  await press(page, 'Remove large.jpg');
  await press(page, 'Try again a.jpg');
  await press(page);
  await expect(heading(page)).toHaveText('Done');
  expect(await dataOf(page)).toMatchObject({ what: 'A flood', photos: [{ name: 'a.jpg' }] });
});

// What every request of the library has in common: the host's fetch, or else the page's CSRF token.
import { callsTo, inTurn, post, reply, tells, visit } from '../support/backend.js';
import { expect, test } from '../support/journey.js';
import { reload, saved } from '../support/navigate.js';
import { answer, ask, errorsOf, KEY, sees, SENDING, sent, serveApp, usecaseOf } from '../support/resume.js';
import { startServer, type TestServer } from '../support/server.js';

const RUN = `/runs/${encodeURIComponent(KEY)}`;
const STORED = 'usecase-id="u" store-url="/runs"';
const TOKENS = `
  document.head.append(Object.assign(document.createElement('meta'), { name: 'csrf-token', content: 'a+/=' }));
  document.cookie = 'old_csrftoken=no';
  document.cookie = 'XSRF-TOKEN=b%3D';
  document.cookie = 'csrftoken=c';`;

const tokensIn = ({ headers }) =>
  ['x-csrf-token', 'x-xsrf-token', 'x-csrftoken'].flatMap((name) => headers[name] ?? []);

/** A store that takes back only `own` tags, and whose GET shows them as `shown`. */
function serveRuns(server: TestServer, own = (n: number) => `"${n}"`, shown = own) {
  const runs = { run: undefined as any, version: 0, refused: 0 };
  server.serve(RUN, ({ method, headers, body }, response) => {
    if (method === 'GET')
      return runs.run
        ? (response.setHeader('etag', shown(runs.version)), runs.run)
        : response.writeHead(404).end();
    if (runs.run && headers['if-match'] !== own(runs.version))
      return (runs.refused++, response.writeHead(412).end());
    runs.run = JSON.parse(String(body));
    return response.writeHead(204, { etag: own(++runs.version) }).end();
  });
  return runs;
}

test("calls and saves carry the page's CSRF tokens as they are now, and reads carry none", async ({
  page,
  server,
}) => {
  serveRuns(server);
  await page.goto(serveApp(server, STORED, { usecases: SENDING, script: TOKENS }));
  await answer(page, 'a');
  await saved(page);
  await page.evaluate(`document.cookie = 'csrftoken=d'`);
  await answer(page, 'b');
  expect(tokensIn(server.requests.find(({ method }) => method === 'PUT')!)).toEqual(['a+/=', 'b=', 'c']);
  expect(sent(server).map(tokensIn)).toEqual([['a+/=', 'b=', 'd']]);
  expect(server.requests.filter(({ method }) => method === 'GET').flatMap(tokensIn)).toEqual([]);
});

test('no token goes to another origin, not even by a redirect', async ({ page, server }) => {
  const other = await startServer();
  server.headers['content-security-policy'] = '';
  for (const name of ['origin', 'headers', 'methods']) other.headers[`access-control-allow-${name}`] = '*';
  other.serve('*', {});
  server.serve(RUN, (request, response) =>
    (request.method === 'GET' ? reply(404) : reply(307, '', { location: `${other.url}/runs` }))(
      request,
      response,
    ),
  );
  const usecase = usecaseOf({ a: ask('a', { onSubmit: post(`${other.url}/api`) }), b: tells('b') });
  await visit(page, server, usecase, `endpoints="${other.url}" store-url="/runs"`);
  await page.evaluate(TOKENS);
  await answer(page, 'a');
  expect(callsTo(server).some(({ method }) => method === 'PUT')).toBe(true);
  expect(other.requests.some(({ method }) => method === 'POST')).toBe(true);
  expect(other.requests.flatMap(tokensIn)).toEqual([]);
  await other.close();
});

const signs = (name: string) =>
  `(url, init) => fetch(url, { ...init, headers: { ...init.headers, who: '${name}' } })`;

for (const [name, attributes, script, storesAs] of [
  ['store-url', STORED, '', 'app'],
  ['an httpStore', 'usecase-id="u"', `app.store = httpStore('/runs')`, 'app'],
  [
    'no httpStore that has its own',
    STORED,
    `app.store = httpStore('/runs', { fetch: ${signs('store')} })`,
    'store',
  ],
]) {
  test(`the app's fetch serves the loader, calls and ${name}, with no token added`, async ({
    page,
    server,
  }) => {
    serveRuns(server);
    const setup = { usecases: SENDING, script: `${TOKENS} app.fetch = ${signs('app')}; ${script}` };
    await page.goto(serveApp(server, attributes, setup));
    await answer(page, 'a', 'b');
    const who = (path: string) => sent(server, path).at(-1)!.headers.who;
    expect(['/usecases', '/api/send', '/runs'].map(who)).toEqual(['app', 'app', storesAs]);
    expect(server.requests.flatMap(tokensIn)).toEqual([]);
  });
}

const [strong, weak] = [(n: number) => `"${n}"`, (n: number) => `W/"${n}"`];

for (const [name, own, shown, refused] of [
  ['a proxy weakens', strong, weak, 0],
  ['a proxy adds a suffix to', strong, (n: number) => `"${n}-gzip"`, 0],
  ['the backend itself gives as weak', weak, weak, 1],
] as const) {
  test(`a run is saved under tags that ${name}`, async ({ page, server }) => {
    const runs = serveRuns(server, own, shown);
    await page.goto(serveApp(server, STORED));
    await answer(page, 'a');
    await saved(page);
    await reload(page);
    runs.refused = 0;
    for (const alias of ['b', 'c']) {
      await answer(page, alias);
      await saved(page);
    }
    expect([runs.run.alias, runs.refused, await errorsOf(page)]).toEqual(['d', refused, []]);
  });
}

test('a store that refuses every save is reported, with the tag that it would not take', async ({
  page,
  server,
}) => {
  serveRuns(server, strong, () => '"other"');
  await page.goto(serveApp(server, STORED));
  await answer(page, 'a');
  await saved(page);
  await reload(page);
  await answer(page, 'b');
  await expect
    .poll(() => errorsOf(page))
    .toMatchObject([
      { code: 'store-unavailable', message: expect.stringContaining('412 to If-Match: "other"') },
    ]);
});

test('a save that is led to a login page is no save', async ({ page, server }) => {
  server.serve(RUN, inTurn(reply(404), reply(303, '', { location: '/before' })));
  await page.goto(serveApp(server, STORED));
  await sees(page, 'a');
  await answer(page, 'a');
  await expect
    .poll(() => errorsOf(page))
    .toMatchObject([{ code: 'store-unavailable', message: expect.stringContaining('led to an HTML page') }]);
});

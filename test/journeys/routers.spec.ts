import { expect, test } from '../support/journey.js';
import { settle } from '../support/navigate.js';
import { answer, errorsOf, isAt, sees, serveApp } from '../support/resume.js';
import { walkBackFromAnotherRoute } from '../support/route-back.js';

const FIXED = 'usecase-id="u" persist="session" history';

/** Shows the app only on its own route, as a new element each time. */
const OUTLET = `
  const markup = app.outerHTML;
  const outlet = app.parentNode;
  function route() {
    const here = location.pathname === '/app';
    if (here === window.app.isConnected) return;
    outlet.innerHTML = here ? markup : '<h2>elsewhere</h2>';
    if (here) window.app = Object.assign(outlet.firstChild, { router: window.app.router });
  }`;

/** Before it pushes, Vue Router rewrites the entry that it leaves with the URL in that entry's state. */
const vue = (base = '') => `${OUTLET}
  const base = '${base}';
  const fresh = (current, position) => ({ back: null, current, forward: null, position, scroll: null });
  if (!history.state) history.replaceState(fresh(location.href.slice((location.origin + base).length) || '/', history.length - 1), '');
  const href = (to) => (base + to).replace('/?', '?');
  window.host = {
    options: { history: { base } },
    async push(to) {
      await new Promise((resolve) => setTimeout(resolve, 5));
      const { current, position } = history.state;
      history.replaceState({ ...history.state, forward: to }, '', href(current));
      history.pushState(fresh(to, position + 1), '', href(to));
      route();
    },
    replace: async (to) => history.replaceState({ ...history.state, current: to }, '', href(to)),
  };
  addEventListener('popstate', route);`;

/** Angular's router writes a state of its own over every entry, also from a timer after popstate. */
const ANGULAR = `${OUTLET}
  let navigationId = 0;
  const navigate = async (url, { replace } = {}) => {
    history[replace ? 'replaceState' : 'pushState']({ navigationId: ++navigationId }, '', url);
    route();
  };
  window.host = { push: navigate };
  navigate(location.href, { replace: true });
  addEventListener('popstate', () => setTimeout(navigate, 0, location.href, { replace: true }));`;

const HOSTS = {
  'beside Vue Router': vue(),
  'through Vue Router': `${vue()} app.router = host;`,
  "beside Angular's router": ANGULAR,
  "through Angular's router": `${ANGULAR} app.router = navigate;`,
};

for (const [name, script] of Object.entries(HOSTS)) {
  test(`the task survives a route change, and Back and Forward work, ${name}`, async ({ page, server }) => {
    await page.goto(serveApp(server, FIXED, { script }));
    await isAt(page, 'a', 0);
    await answer(page, 'a', 'b');
    await isAt(page, 'c', 2);
    await page.evaluate(`host.push('/elsewhere')`);
    await sees(page, 'elsewhere');
    await expect(page).toHaveURL(`${server.url}/elsewhere`);
    await walkBackFromAnotherRoute(page);
    expect(await errorsOf(page)).toEqual([]);
  });
}

test("Vue Router's state counts our entries, and its base is left out of what it is given", async ({
  page,
  server,
}) => {
  await page.goto(serveApp(server, FIXED, { script: vue() }));
  await isAt(page, 'a', 0);
  const position = await page.evaluate<number>('history.state.position');
  await answer(page, 'a');
  await isAt(page, 'b', 1);
  expect(await page.evaluate('history.state')).toMatchObject({
    back: '/app?usecase=u.0.a',
    current: '/app?usecase=u.1.b',
    position: position + 1,
  });

  const url = serveApp(server, FIXED, { script: `${vue('/app')} app.router = host;` });
  await page.goto(url);
  await answer(page, 'b');
  await expect(page).toHaveURL(`${url}?usecase=u.2.c`);
  await settle(page);
  expect(await page.evaluate('history.state.current')).toBe('/?usecase=u.2.c');
});

test('history.state stays empty for a router that starts after the app', async ({ page, server }) => {
  await page.goto(serveApp(server, FIXED));
  await isAt(page, 'a', 0);
  expect(await page.evaluate('history.state')).toBeNull();
});

test('a router that puts back an older URL does not move the run', async ({ page, server }) => {
  await page.goto(serveApp(server, FIXED));
  await answer(page, 'a', 'b');
  await isAt(page, 'c', 2);
  await page.evaluate(`history.replaceState({ navigationId: 1 }, '', '?usecase=u.0.a')`);
  await answer(page, 'c');
  await isAt(page, 'd', 3);
});

test('a router that throws is asked once for each position and reported once', async ({ page, server }) => {
  const script = `window.asked = []; app.router = (url) => { asked.push(url); throw new Error('No route.'); };`;
  await page.goto(serveApp(server, FIXED, { script }));
  await answer(page, 'a', 'b');
  await sees(page, 'c');
  await expect
    .poll(() => page.evaluate('asked'))
    .toEqual(['/app?usecase=u.0.a', '/app?usecase=u.1.b', '/app?usecase=u.2.c']);
  await expect
    .poll(() => errorsOf(page))
    .toMatchObject([{ code: 'history-failed', message: expect.stringContaining('No route.') }]);
});

import { expect } from '../support/journey.js';
import { settle } from '../support/navigate.js';
import { test } from '../support/redirect.js';
import {
  answer,
  ask,
  errorsOf,
  field,
  PICKER,
  post,
  press,
  sees,
  sent,
  serveApp,
  usecaseOf,
} from '../support/resume.js';

for (const attributes of [
  'usecase-id="u" persist="local"',
  'persist="session" history',
  'usecase-id="u" history',
  '',
]) {
  test(`a Redirect leaves, is not repeated on Back, and answers on return: ${attributes || 'no attributes'}`, async ({
    page,
    bank,
    serveTrip,
  }) => {
    await page.goto(`${serveTrip(attributes)}?code=old&team=7`);
    if (!attributes.includes('usecase-id')) await press(page, 'Apply');
    await answer(page, 'a');
    await sees(page, 'bank');
    await page.goBack();
    await sees(page, 'pay');
    await settle(page);
    await expect(page.getByRole('status')).toHaveCount(0);
    expect(sent(bank, '/pay')).toHaveLength(1);

    await press(page, 'Continue');
    await page.getByRole('link', { name: 'Return' }).click();
    await sees(page, 'b');
    expect(await page.evaluate('app.run.state.data')).toEqual({ a: 'a!', code: 'a b' });
    await expect(page).toHaveURL(/\?team=7(&usecase=u\.1\.b)?$/);
    await answer(page, 'b');
    expect(await errorsOf(page)).toEqual([]);
    if (!attributes.includes('usecase-id')) await sees(page, PICKER);
    if (!attributes.includes('persist'))
      await expect.poll(() => page.evaluate('sessionStorage.length')).toBe(0);
  });
}

test('what the user came back with survives a failed call and a reload', async ({
  page,
  server,
  bank,
  serveTrip,
}) => {
  server.serve('/api/confirm', (_, response) => response.writeHead(500).end());
  await page.goto(serveTrip('usecase-id="u"', { onSubmit: post('/api/confirm') }));
  await answer(page, 'a');
  await page.getByRole('link', { name: 'Return' }).click();
  await expect(page.getByRole('alert')).toContainText('We could not confirm that this went through');
  server.serve('/api/confirm', {});
  await page.reload();
  await sees(page, 'b');
  expect([await page.evaluate('app.run.state.data.code'), sent(bank, '/pay').length]).toEqual(['a b', 1]);
});

test('a Redirect that is reached again leaves again', async ({ page, bank, serveTrip }) => {
  await page.goto(serveTrip('usecase-id="u"', { next: 'a' }));
  await answer(page, 'a');
  await page.getByRole('link', { name: 'Return' }).click();
  await answer(page, 'a');
  await sees(page, 'bank');
  expect(sent(bank, '/pay')).toHaveLength(2);
});

test('a run that cannot be saved does not leave the page, until it can be', async ({
  page,
  bank,
  serveTrip,
}) => {
  await page.goto(serveTrip('usecase-id="u"'));
  await sees(page, 'a');
  await page.evaluate(
    `window.setItem = Storage.prototype.setItem; Storage.prototype.setItem = () => { throw new Error('Full.'); }; 0`,
  );
  await answer(page, 'a');
  await expect(page.getByRole('alert')).toContainText('could not be saved');
  expect(sent(bank, '/pay')).toEqual([]);
  await page.evaluate('Storage.prototype.setItem = setItem; 0');
  await press(page, 'Try again');
  await page.getByRole('link', { name: 'Return' }).click();
  await sees(page, 'b');
});

test('a secret parameter reaches the call and its retry, but never the store', async ({
  page,
  server,
  bank,
  serveTrip,
}) => {
  server.serve('/api/confirm', (_, response) => response.writeHead(500).end());
  const slots = {
    title: 'pay',
    url: `${bank.url}/pay?back={{ returnUrl }}`,
    params: ['code'],
    secrets: ['code'],
  };
  const onSubmit = post('', { args: { url: '/api/confirm', body: '{{ secrets.code }}' } });
  await page.goto(serveTrip('usecase-id="u"', { slots, onSubmit }));
  await answer(page, 'a');
  await page.getByRole('link', { name: 'Return' }).click();
  await expect(page.getByRole('alert')).toBeVisible();
  expect(await page.evaluate('JSON.stringify(sessionStorage)')).not.toContain('a b');
  server.serve('/api/confirm', {});
  await press(page, 'Try again');
  await sees(page, 'b');
  expect(sent(server, '/api/confirm').map(({ body }) => String(body))).toEqual(['"a b"', '"a b"']);
});

const TRIPS = {
  'as a task': (pay: object) => pay,
  'in a sub-usecase': (pay: object) => ({
    type: 'Usecase',
    slots: { usecase: usecaseOf({ pay }, { id: 'payment' }) },
  }),
};

for (const [where, wrap] of Object.entries(TRIPS))
  for (const type of ['file', 'password']) {
    test(`a Redirect ${where} keeps its return while the user gives a lost ${type} again`, async ({
      page,
      server,
      bank,
    }) => {
      const slots = { url: `${bank.url}/pay?back={{ returnUrl }}`, params: ['code'] };
      const args = { url: '/api/send', body: { data: '{{ data }}', secret: '{{ secrets.a }}' } };
      const usecases = usecaseOf({
        a: { type: 'Form', slots: { title: 'a', fields: [{ name: 'a', label: 'A', type }] } },
        pay: { ...wrap({ type: 'Redirect', slots }), onSubmit: { action: 'http', args } },
        b: ask('b'),
      });
      async function give() {
        const file = { name: 'slip.txt', mimeType: 'text/plain', buffer: Buffer.from('slip') };
        await (type === 'file' ? field(page, 'a').setInputFiles(file) : field(page, 'a').fill('k3y-4815'));
        await press(page, 'Continue');
      }
      await page.goto(serveApp(server, `usecase-id="u" endpoints="/api ${bank.url}"`, { usecases }));
      await give();
      await page.getByRole('link', { name: 'Return' }).click();
      await sees(page, 'a');
      await page.reload();
      await give();
      await sees(page, 'b');
      expect([sent(bank, '/pay').length, sent(server).length]).toEqual([1, 1]);
    });
  }

for (const [how, more] of Object.entries({ unsealed: {}, sealed: { onSubmit: post('/api/open') } }))
  test(`a secret parameter is kept while an earlier, ${how} secret is given again`, async ({
    page,
    server,
    bank,
  }) => {
    server.serve('/api/open', {});
    server.serve('/api/send', {});
    const slots = { url: `${bank.url}/pay?back={{ returnUrl }}`, params: ['code'], secrets: ['code'] };
    const args = { url: '/api/send', body: ['{{ secrets.code }}', '{{ secrets.a }}'] };
    const fields = [{ name: 'a', label: 'A', type: 'password' }];
    const usecases = usecaseOf({
      a: { type: 'Form', slots: { title: 'a', fields }, ...more },
      pay: { type: 'Redirect', slots, onSubmit: { action: 'http', args } },
      b: ask('b'),
    });
    async function give() {
      await sees(page, 'a');
      await field(page, 'a').fill('k3y-4815');
      await press(page, 'Continue');
    }
    await page.goto(serveApp(server, `usecase-id="u" endpoints="/api ${bank.url}"`, { usecases }));
    await give();
    await page.getByRole('link', { name: 'Return' }).click();
    await give();
    await sees(page, 'b');
    expect(sent(server, '/api/send').map(({ body }) => String(body))).toEqual(['["a b","k3y-4815"]']);
    expect(sent(bank, '/pay')).toHaveLength(1);
    expect(await page.evaluate('JSON.stringify(sessionStorage)')).not.toMatch(/a b|k3y/);
  });

for (const [what, refused, more, trips] of [
  ['a sealed password', 'a', { onSubmit: post('/api/open') }, 1],
  ['an unsealed password', 'a', {}, 1],
  ['its own parameter', 'code', {}, 2],
] as const)
  test(`a Redirect ${trips > 1 ? 'leaves again' : 'keeps its answer'} if the backend refuses ${what}`, async ({
    page,
    server,
    bank,
  }) => {
    server.serve('/api/open', {});
    server.serve('/api/confirm', (_, response) =>
      response
        .writeHead(422, { 'content-type': 'application/json' })
        .end(JSON.stringify({ errors: { [refused]: 'Wrong.' } })),
    );
    const slots = { url: `${bank.url}/pay?back={{ returnUrl }}`, params: ['code'], secrets: ['code'] };
    const args = { url: '/api/confirm', body: ['{{ secrets.code }}', '{{ secrets.a }}'] };
    const usecases = usecaseOf({
      a: {
        type: 'Form',
        slots: { title: 'a', fields: [{ name: 'a', label: 'A', type: 'password' }] },
        ...more,
      },
      pay: { type: 'Redirect', slots, onSubmit: { action: 'http', args } },
      b: ask('b'),
    });
    async function give(password: string) {
      await sees(page, 'a');
      await field(page, 'a').fill(password);
      await press(page, 'Continue');
    }
    await page.goto(serveApp(server, `usecase-id="u" endpoints="/api ${bank.url}"`, { usecases }));
    await give('right');
    await page.getByRole('link', { name: 'Return' }).click();
    await give('slip');
    await expect(page.getByRole('alert')).toContainText('Wrong.');
    server.serve('/api/confirm', {});
    await page.locator('button[type=submit]').click();
    if (trips > 1) await page.getByRole('link', { name: 'Return' }).click();
    await give('right');
    await sees(page, 'b');
    expect(String(sent(server, '/api/confirm').at(-1)?.body)).toBe('["a b","right"]');
    expect(sent(bank, '/pay')).toHaveLength(trips);
  });

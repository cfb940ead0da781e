import { chunksWith, delay, withhold } from '../support/chunks.js';
import { expect, test } from '../support/journey.js';
import { openServed } from '../support/served.js';

const usecase = {
  id: 'u',
  name: 'U',
  order: ['who', 'where', 'done'],
  taskInstances: {
    who: {
      type: 'Form',
      slots: {
        title: 'Who are you?',
        fields: [
          { name: 'name', label: 'Name' },
          { name: 'email', type: 'email', label: 'Email' },
          { name: 'rooms', type: 'radio', label: 'Rooms', options: [1, 2] },
          { name: 'spare', label: 'Spare room', when: 'data.rooms == 2' },
          { name: 'pin', type: 'password', label: 'PIN' },
          { name: 'land', type: 'select', searchable: true, label: 'Land', options: ['Wales', 'Malta'] },
        ],
      },
    },
    where: { type: 'Form', slots: { title: 'Where?', fields: [{ name: 'town', label: 'Town' }] } },
    done: { type: 'Information', slots: { title: 'Done' } },
  },
};
const STORED = { attributes: 'persist="session"' };
const takeover = () => chunksWith(/takeover\/takeover\.ts$/);
const textbox = (page, name: string) => page.getByRole('textbox', { name });

test('Continue before the script sends nothing and loses nothing', async ({ page, server }) => {
  const { takeOver } = await openServed(page, server, usecase);
  await textbox(page, 'Name').fill('Ada');
  await page.getByLabel('PIN').fill('4711');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Continue' }).click();
  await takeOver();
  await expect(textbox(page, 'Name')).toHaveValue('Ada');
  await expect(page.getByRole('button', { name: 'Continue' })).toBeFocused();
  expect(page.url()).toBe(`${server.url}/`);
  expect(server.requests.map(({ url }) => url).filter((url) => !/^\/(cdn|favicon)/.test(url))).toEqual([
    '/',
    '/usecases',
  ]);
});

test('the focus and the selection stay, and an answer brings out its field', async ({ page, server }) => {
  const { takeOver } = await openServed(page, server, usecase);
  await page.getByRole('radio', { name: '2' }).check();
  await textbox(page, 'Name').fill('Ada Byron');
  for (let count = 0; count < 5; count++) await page.keyboard.press('Shift+ArrowLeft');
  await takeOver();
  await page.keyboard.type('King');
  await expect(textbox(page, 'Name')).toHaveValue('Ada King');
  await expect(textbox(page, 'Spare room')).toBeVisible();
});

for (const name of ['Name', 'Email']) {
  test(`no key is lost by a user who types all through it: ${name}`, async ({ page, server }) => {
    const { release } = await openServed(page, server, usecase);
    await textbox(page, name).focus();
    let typed = '';
    const type = async () => {
      typed += typed.length % 10;
      await page.keyboard.type(typed.at(-1)!);
    };
    await type();
    release();
    while (await page.locator('[data-served]').count()) {
      await type();
      // The caret of an email address cannot be read, so the app waits for a pause.
      if (name === 'Email' && typed.length % 20 === 0) await page.waitForTimeout(1000);
    }
    await type();
    await expect(textbox(page, name)).toHaveValue(typed);
  });
}

test('a search that has been typed goes on', async ({ page, server }) => {
  const { takeOver } = await openServed(page, server, usecase);
  await page.getByRole('combobox').fill('mal');
  await takeOver();
  await expect(page.getByRole('option')).toHaveText(['Malta']);
});

test('a press that is under way is not cut off', async ({ page, server, heard }) => {
  const { release } = await openServed(page, server, usecase);
  await page.getByRole('radio', { name: '1' }).hover();
  await page.mouse.down();
  release();
  await expect.poll(() => heard('usecase-start')).toHaveLength(1);
  await page.waitForTimeout(300);
  await page.mouse.up();
  await expect(page.locator('[data-served]')).toHaveCount(0);
  await expect(page.getByRole('radio', { name: '1' })).toBeChecked();
});

test('what was typed joins a stored draft of the same task', async ({ page, server }) => {
  await (await openServed(page, server, usecase, STORED)).takeOver();
  await textbox(page, 'Name').fill('Ada');
  await textbox(page, 'Email').fill('ada@example.com');
  const { takeOver } = await openServed(page, server, usecase, STORED);
  await textbox(page, 'Name').fill('Bo');
  await takeOver();
  await expect(textbox(page, 'Name')).toHaveValue('Bo');
  await expect(textbox(page, 'Email')).toHaveValue('ada@example.com');
});

test('if a stored run resumes elsewhere, what was typed is a draft, less its secrets', async ({
  page,
  server,
}) => {
  await (await openServed(page, server, usecase, STORED)).takeOver();
  await textbox(page, 'Name').fill('Ada');
  await textbox(page, 'Email').fill('ada@example.com');
  await page.keyboard.press('Enter');
  await textbox(page, 'Town').waitFor();

  const { takeOver } = await openServed(page, server, usecase, STORED);
  await textbox(page, 'Name').fill('Bo');
  await page.getByRole('radio', { name: '2' }).check();
  await page.getByLabel('PIN').fill('open sesame');
  await takeOver();
  await expect(page.getByRole('heading', { name: 'Where?' })).toBeFocused();
  await expect.poll(() => page.evaluate('JSON.stringify(sessionStorage)')).toContain('Bo');
  expect(await page.evaluate('JSON.stringify(sessionStorage)')).not.toContain('sesame');
  expect(await page.locator('usecases-app').evaluate(({ run }: any) => run.state.data.name)).toBe('Ada');
  await page.getByRole('button', { name: 'Back' }).click();
  await expect(textbox(page, 'Name')).toHaveValue('Bo');
  await expect(textbox(page, 'Email')).toHaveValue('ada@example.com');
  await expect(page.getByRole('radio', { name: '2' })).toBeChecked();
});

test('what was typed outlasts usecases that fail to load', async ({ page, server }) => {
  const { takeOver } = await openServed(page, server, usecase);
  server.serve('/usecases', (_, response) => response.writeHead(503).end());
  await textbox(page, 'Name').fill('Ada');
  await takeOver();
  server.serve('/usecases', usecase);
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(textbox(page, 'Name')).toHaveValue('Ada');
});

test('the served screen stays in use while the code for the takeover is on its way', async ({
  page,
  server,
  heard,
}) => {
  const letThrough = await delay(page, server, takeover());
  (await openServed(page, server, usecase)).release();
  await expect.poll(() => heard('usecase-start')).toHaveLength(1);
  await textbox(page, 'Name').fill('Ada');
  letThrough();
  await expect(page.locator('[data-served]')).toHaveCount(0);
  await expect(textbox(page, 'Name')).toHaveValue('Ada');
});

test('without that code the app still shows, and what was typed follows', async ({ page, server }) => {
  const restore = withhold(server, takeover());
  const { takeOver } = await openServed(page, server, usecase);
  await textbox(page, 'Name').fill('Ada');
  await textbox(page, 'Email').fill('old@example.com');
  await takeOver();
  await textbox(page, 'Email').fill('new@example.com');
  restore();
  await expect(textbox(page, 'Name')).toHaveValue('Ada');
  await expect(textbox(page, 'Email')).toHaveValue('new@example.com');
});

test('a host that draws the fields itself gets what was typed', async ({ page, server }) => {
  server.serve(
    '/host.js',
    `import '/cdn/usecases.js';
    document.querySelector('usecases-app').renderField = ({ name, value }) => '[' + name + '=' + value + ']';`,
  );
  const { takeOver } = await openServed(page, server, usecase, {
    script: '<script type="module" src="/host.js"></script>',
  });
  await textbox(page, 'Name').fill('Ada');
  await takeOver();
  await expect(page.getByText('[name=Ada]')).toBeVisible();
});

test('a host that shows something else in place of the task is not kept waiting', async ({
  page,
  server,
}) => {
  server.serve(
    '/host.js',
    `import '/cdn/usecases.js';
    document.querySelector('usecases-app').renderTask = ({ draft }) => 'Draft of ' + draft?.name;`,
  );
  const { takeOver } = await openServed(page, server, usecase, {
    script: '<script type="module" src="/host.js"></script>',
  });
  await textbox(page, 'Name').fill('Ada');
  await takeOver();
  await expect(page.getByText('Draft of Ada')).toBeVisible();
});

test('a script that runs before the markup is parsed leaves one form', async ({ page, server }) => {
  await openServed(page, server, usecase, { script: '<script src="/cdn/usecases.iife.js"></script>' });
  await page.waitForLoadState();
  await expect(page.locator('[data-served]')).toHaveCount(0);
  await expect(textbox(page, 'Name')).toHaveCount(1);
});

test('an unstyled page gets no theme', async ({ page, server }) => {
  await (await openServed(page, server, usecase, { unstyled: true, attributes: 'unstyled' })).takeOver();
  expect(await page.evaluate('document.adoptedStyleSheets.length')).toBe(0);
});

test('a page with no first screen does not fetch the takeover', async ({ page, server }) => {
  server.serve('/usecases', usecase);
  server.serve(
    '/',
    '<script type="module" src="/cdn/usecases.js"></script><usecases-app src="/usecases" usecase-id="u"></usecases-app>',
  );
  await page.goto(server.url);
  await textbox(page, 'Name').waitFor();
  expect(server.requests.filter(({ url }) => takeover().includes(url))).toEqual([]);
});

import type { Page } from '@playwright/test';
import { violationsIn } from '../support/axe.js';
import { chunksWith, requestsFor } from '../support/chunks.js';
import { EVERY_KEY } from '../support/every-key.js';
import { expect, htmlPage, STRICT_CSP, test } from '../support/journey.js';
import { open } from '../support/sample-page.js';
import type { TestServer } from '../support/server.js';

const formOf = (fields: object[]) => ({
  id: 'u',
  name: 'A usecase',
  order: ['form', 'done'],
  taskInstances: {
    form: { type: 'Form', slots: { title: 'About you', fields } },
    done: { type: 'Information', slots: { title: 'Thank you' } },
  },
});

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

/** Opens a form on a page whose own script has `app` and `registerField`. */
async function openWith(page: Page, server: TestServer, fields: object[], script: string) {
  server.serve('/usecases', formOf(fields));
  server.serve(
    '/host.js',
    `import { registerField } from '/cdn/usecases.js'; const app = document.querySelector('usecases-app'); ${script}`,
  );
  const app = '<usecases-app src="/usecases" usecase-id="u" persist="session"></usecases-app>';
  server.serve('/', htmlPage(app, '<script type="module" src="/host.js"></script>'));
  await page.goto(server.url);
}

test('every key passes axe and a strict CSP, and fits a narrow phone', async ({ page, server }) => {
  server.headers['content-security-policy'] = STRICT_CSP;
  await page.setViewportSize({ width: 320, height: 640 });
  await open(page, server, formOf(EVERY_KEY));
  await press(page, 'Continue');
  await expect(page.getByRole('alert').getByRole('link')).toHaveCount(6);
  expect(await violationsIn(page)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);

  await press(page, 'Change Child 2');
  await expect(page.getByRole('alert').getByRole('link')).toHaveText([
    'Child 2: First name: Enter an answer.',
  ]);
  expect(await violationsIn(page)).toEqual([]);
  await page.keyboard.type('Bo');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Change Child 2' })).toBeFocused();
});

test('a plain form fetches none of the code for the rarer keys and types', async ({ page, server }) => {
  const fields = [
    { name: 'a', when: 'data.b' },
    { name: 'b', type: 'radio', options: [1] },
    { name: 'c', type: 'number' },
  ];
  await open(page, server, formOf(fields));
  await press(page, 'Continue');
  await expect(page.getByRole('heading', { name: 'Thank you' })).toBeVisible();
  expect(requestsFor(server, chunksWith(/catalog\/fields|tasks\/form|\/pattern/))).toEqual([]);
});

test('a long text is printed whole', async ({ page, server }) => {
  await open(page, server, formOf([{ name: 'story', type: 'textarea' }]));
  const lines = Array.from({ length: 40 }, (_, index) => `Line ${index}`);
  await page.getByLabel('story').fill(lines.join('\n'));
  await expect(page.locator('.usecase-printed')).toBeHidden();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByLabel('story')).toBeHidden();
  expect((await page.locator('[data-field=story]').innerText()).split('\n').slice(-40)).toEqual(lines);
});

test('a mask leaves the caret alone while typing, and groups the text afterwards', async ({
  page,
  server,
}) => {
  await open(page, server, formOf([{ name: 'code', mask: '##-##' }]));
  const input = page.getByLabel('code');
  await input.pressSequentially('134');
  for (const key of ['Home', 'ArrowRight', '2']) await input.press(key);
  await expect(input).toHaveValue('1234');
  await input.press('Tab');
  await expect(input).toHaveValue('12-34');
});

test("Enter submits a form whose buttons are the host's", async ({ page, server }) => {
  const script = `app.renderButton = ({ label, press }) =>
    Object.assign(document.createElement('button'), { type: 'button', textContent: label + '!', onclick: press });`;
  await openWith(page, server, [{ name: 'a' }, { name: 'b' }], script);
  await expect(page.getByRole('button', { name: 'Continue!' })).toBeVisible();
  await page.getByLabel('a', { exact: true }).press('Enter');
  await expect(page.getByRole('heading', { name: 'Thank you' })).toBeVisible();
});

test("a host's field passes axe and survives a reload, and one that throws as it connects is named", async ({
  page,
  server,
}) => {
  const script = `
    customElements.define('my-count', class extends HTMLElement {
      connectedCallback() {
        const button = this.appendChild(Object.assign(document.createElement('button'), { type: 'button', textContent: 'Has ' + (this.value ?? 0) }));
        button.onclick = () => Object.assign(this, { value: 1 }).dispatchEvent(new Event('change'));
      }
    });
    customElements.define('my-fault', class extends HTMLElement { connectedCallback() { throw new Error('Boom'); } });
    registerField('count', 'my-count');
    registerField('fault', 'my-fault');`;
  await openWith(
    page,
    server,
    [
      { name: 'n', type: 'count', label: 'How many?' },
      { name: 'x', type: 'fault' },
    ],
    script,
  );
  await expect(page.getByRole('alert')).toContainText('The field "x" (fault) failed: Boom');
  await page.getByRole('group', { name: 'How many?' }).getByRole('button', { name: 'Has 0' }).click();
  expect(await violationsIn(page)).toEqual([]);
  await page.reload();
  await expect(page.getByRole('button', { name: 'Has 1' })).toBeVisible();
});

import { utimes, writeFile } from 'node:fs/promises';
import { callsTo, heading, post, press, tells, visit } from '../support/backend.js';
import { expect, test } from '../support/journey.js';

const usecaseOf = (fields: object[], more = {}) => ({
  id: 'u',
  name: 'A usecase',
  order: ['form', 'send', 'done'],
  taskInstances: {
    form: { type: 'Form', slots: { title: 'Form', fields } },
    send: tells('Send', { onSubmit: post('/api/send'), ...more }),
    done: tells('Done'),
  },
});

async function edit(path: string) {
  await writeFile(path, 'the second draft');
  await utimes(path, 1e9, 1e9);
}

for (const when of ['before its Continue', 'at a later task']) {
  test(`a file that is edited ${when} is asked for again, at its field`, async ({ page, server }, info) => {
    const path = info.outputPath('letter.txt');
    await writeFile(path, 'a draft');
    server.serve('/api/send', {});
    await visit(page, server, usecaseOf([{ name: 'who' }, { name: 'letter', type: 'file', required: true }]));
    await page.getByLabel('who').fill('Kim');
    await page.getByLabel('letter').setInputFiles(path);
    if (when === 'at a later task') {
      await press(page);
      await expect(heading(page)).toHaveText('Send');
    }
    await edit(path);
    await press(page);
    await expect(page.locator('[data-field=letter]')).toContainText('letter.txt has been changed or moved.');
    await expect(page.getByLabel('who')).toHaveValue('Kim');

    await page.getByLabel('letter').setInputFiles(path);
    await press(page);
    await expect(heading(page)).toHaveText('Send');
    await press(page);
    await expect(heading(page)).toHaveText('Done');
    expect(callsTo(server).map(({ body }) => body.includes('the second draft'))).toEqual([true]);
  });
}

test('a date of birth typed with a year of two digits is refused', async ({ page, server }) => {
  await visit(page, server, usecaseOf([{ name: 'born', type: 'date' }]));
  await page.getByLabel('born').pressSequentially('070487');
  await press(page);
  await expect(page.getByRole('alert')).toContainText('Enter the year with four digits.');
});

const searching = (url: string) =>
  usecaseOf([{ name: 'firm', type: 'search', source: { action: 'http', args: { url } } }]);

test('a query is encoded, and cannot lead outside the endpoints', async ({ page, server }) => {
  server.serve('/api/firms', ['A&B / Sons']);
  await visit(page, server, searching('/api/firms?q={{ query }}'));
  await page.getByRole('combobox').fill('a&b /');
  await page.getByRole('option', { name: 'A&B / Sons' }).click();
  await expect(page.getByRole('combobox')).toBeFocused();

  await visit(page, server, searching('/api/{{ query }}/firms'));
  await page.getByRole('combobox').fill('..');
  await expect(page.getByText('The search did not work.')).toBeVisible();
  expect(callsTo(server).map(({ url }) => url)).toEqual(['/api/firms?q=a%26b%20%2F']);
});

test('a usecase whose search is outside the endpoints does not start', async ({ page, server }) => {
  await visit(page, server, searching('/private?q={{ query }}'));
  await expect(page.getByRole('alert')).toContainText('cannot be started');
  await expect(page.locator('usecases-app')).toContainText("outside the app's endpoints");
});

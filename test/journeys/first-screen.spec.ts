// The server's markup against the page's first render, for each built-in task and type of field.
import type { Page } from '@playwright/test';
import { FIELD_SAMPLES, usecaseFor } from '../support/field-samples.js';
import { answerByKeys } from '../support/field-page.js';
import { expect, test } from '../support/journey.js';
import { openServed, outline, type Serving } from '../support/served.js';
import type { TestServer } from '../support/server.js';

const only = (task: object, more: Record<string, object> = {}) => {
  const taskInstances = { first: task, ...more, last: { type: 'Information', slots: { title: 'Last' } } };
  return { id: 'u', name: 'U', order: Object.keys(taskInstances), taskInstances };
};

async function expectAgreement(page: Page, server: TestServer, usecase: object, serving?: Serving) {
  const { takeOver } = await openServed(page, server, usecase, serving);
  await expect(page.locator('[data-served] .usecase-title')).toHaveCSS('font-weight', '700');
  const served = await outline(page);
  await takeOver();
  expect(await outline(page)).toEqual(served);
}

const samples = Object.entries(FIELD_SAMPLES);
const everyField = (more: (sample: (typeof samples)[number][1]) => object) =>
  only({
    type: 'Form',
    slots: {
      title: 'Every field',
      fields: samples.map(([name, sample]) => ({
        ...sample.field,
        name: name.replace('-', '_'),
        ...more(sample),
      })),
    },
  });
/** A secret is never served, and no default can be a file. */
const filled = ({ value, stored, file }: (typeof samples)[number][1]) =>
  stored === 'nothing' || file ? {} : { default: value };

const TABLE = {
  rows: '[1, 2]',
  columns: [
    { label: 'Item', text: 'No. {{ row }}' },
    { label: 'Cost', text: '€{{ row }}' },
  ],
};
const MARKDOWN =
  '## Terms\n\nRead **these** [terms](/terms) &amp; `more`.\n\n1. One\n2. Two\n\n| a | b |\n|---|---|\n| 1 | 2 |';
const NAME = { type: 'Form', slots: { title: 'Who', fields: [{ name: 'name', label: 'Name' }] } };

const SCREENS: Record<string, object> = {
  'every field, empty': everyField(() => ({ hint: 'A hint' })),
  'every field, filled': everyField(filled),
  'every field, read-only': everyField((sample) =>
    'default' in filled(sample) ? { ...filled(sample), readOnly: true } : {},
  ),
  'notes, help, columns and a paged list': only({
    type: 'Form',
    slots: {
      title: 'Extras',
      fields: [
        { type: 'note', text: MARKDOWN, tone: 'warning', table: TABLE },
        {
          name: 'a',
          label: 'A',
          required: true,
          help: 'Some *help*',
          helpLabel: 'Why?',
          prefix: '€',
          width: 5,
        },
        { name: 'b', type: 'textarea', label: 'B', default: '\nAfter a break' },
        { name: 'h', type: 'hidden', compute: '1' },
        {
          name: 'g',
          type: 'group',
          columns: 2,
          fields: [{ name: 'x' }, { name: 'y', mask: '## ##', default: '1234' }],
        },
        {
          name: 'l',
          type: 'list',
          paged: true,
          label: 'L',
          fields: [{ name: 'x' }],
          default: [{ x: 'One' }],
        },
      ],
    },
  }),
  Information: only({ type: 'Information', slots: { title: 'Read', text: MARKDOWN, table: TABLE } }),
  Confirmation: only({ type: 'Confirmation', skip: true, slots: { title: 'Sure?' } }),
  Choice: only({ type: 'Choice', slots: { title: 'Which?', name: 'c', options: [1, 2] } }),
  Checklist: only({ type: 'Checklist', slots: { title: 'Ready?', name: 'c', options: ['A', 'B'] } }),
  Menu: only(
    { type: 'Menu', slots: { title: 'To do', links: [{ label: 'Name', to: 'name' }] } },
    { name: NAME },
  ),
};

for (const [name, usecase] of Object.entries(SCREENS))
  test(`the server and the page agree: ${name}`, ({ page, server }) =>
    expectAgreement(page, server, usecase));

test('they agree under a strict CSP with usecases.css, on a phone', async ({ page, server }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await expectAgreement(page, server, SCREENS['every field, filled'], { css: false });
});

// The library has no strings in Hungarian, so its English ones are marked as such.
for (const locale of ['de', 'hu'])
  test(`they agree in another language: ${locale}`, ({ page, server }) =>
    expectAgreement(page, server, SCREENS['every field, filled'], {
      locale,
      attributes: `lang="${locale}"`,
    }));

test('they agree on a Review that a stored run resumes at', async ({ page, server }) => {
  const usecase = only(
    { ...NAME, section: 'You' },
    { review: { type: 'Review', section: 'Check', slots: { title: 'Check' } } },
  );
  await (await openServed(page, server, usecase, { attributes: 'persist="session"' })).takeOver();
  await page.getByLabel('Name').fill('Ada');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('definition').first()).toHaveText('Ada');
  const snapshot = await page.locator('usecases-app').evaluate((app: any) => app.run.snapshot());
  await expectAgreement(page, server, usecase, { snapshot, attributes: 'persist="session"' });
});

// The keys of the others do nothing without the script.
for (const [name, sample] of samples.filter(
  ([, { field }]) => !['ranking', 'list', 'search'].includes(field.type) && !field.searchable,
)) {
  test(`what is entered before the script is the answer: ${name}`, async ({ page, server }) => {
    const { takeOver } = await openServed(page, server, usecaseFor(sample.field));
    await page.keyboard.press('Tab');
    await answerByKeys(page, { ...sample, field: { ...sample.field, upload: undefined } });
    await takeOver();
    await page.getByRole('button', { name: 'Continue' }).click();
    await expect(page.locator('usecase-review')).toBeVisible();
    const run = await page
      .locator('usecases-app')
      .evaluate(({ run }: any) => ({ ...run.state.data, ...run.secrets }));
    if (sample.stored === 'nothing') expect(Object.values(run)).toEqual([sample.value]);
    else if (typeof sample.text === 'string' && sample.field.type !== 'signature')
      await expect(page.locator('usecase-review')).toContainText(sample.text);
    else
      expect(Object.values(run)).toEqual([
        sample.field.type === 'signature' ? expect.stringMatching(/^data:image/) : sample.value,
      ]);
  });
}

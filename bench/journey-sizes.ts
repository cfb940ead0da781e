// The scripts that three journeys fetch from the ES CDN build, after gzip. A usecase fetches all that it needs as it
// opens, so each is only opened.
import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { CDN } from '../test/support/server.js';
import { serveGzipped } from './gzipped.js';
import { rounded } from './measure.js';
import { inBrowser, pageOf } from './page.js';

const about = {
  type: 'Form',
  slots: {
    title: 'About you',
    fields: [
      { name: 'name', label: 'Name', required: true },
      { name: 'guests', label: 'Guests', type: 'number', min: 1 },
      { name: 'seat', label: 'Seat', type: 'radio', options: ['Inside', 'Outside'] },
      { name: 'day', label: 'Day', type: 'date', when: 'data.guests > 1' },
    ],
  },
};
const check = {
  type: 'Review',
  slots: { title: 'Check your booking' },
  onSubmit: { action: 'http', args: { url: '/api/bookings', method: 'POST', body: '{{ data }}' } },
};
const done = (text: string): object => ({
  type: 'Information',
  final: true,
  slots: { title: 'Booked', text },
});
const usecaseOf = (taskInstances: object): object => ({
  id: 'book',
  name: 'Book a table',
  order: Object.keys(taskInstances),
  taskInstances,
});

const JOURNEYS: Record<string, { usecase: any; attributes?: string }> = {
  'plain-forms': { usecase: usecaseOf({ about, done: done('See you soon, {{ data.name }}.') }) },
  'calls-review-markdown': {
    usecase: usecaseOf({ about, check, done: done('See you **soon**.') }),
    attributes: 'endpoints="/api"',
  },
  // With the attributes of the demo's page.
  claim: {
    usecase: JSON.parse(readFileSync('demo/backend/usecases/insurance-claim.json', 'utf8')),
    attributes: 'endpoints="/api" store-url="/api/runs" clear-on-complete history titles confirm-leave',
  },
};

async function fetchedBy(browser: Browser, url: string): Promise<{ scripts: number; KB: number }> {
  const page = await browser.newPage();
  const sizes: number[] = [];
  page.on('response', (response) => {
    if (response.url().endsWith('.js')) sizes.push(Number(response.headers()['content-length']));
  });
  await page.goto(url);
  await page.locator('input').first().waitFor();
  await page.waitForLoadState('networkidle');
  await page.close();
  return { scripts: sizes.length, KB: rounded(sizes.reduce((sum, size) => sum + size, 0) / 1000) };
}

export async function benchJourneySizes(): Promise<object[]> {
  const texts = Object.entries(JOURNEYS).flatMap(([name, { usecase, attributes = '' }]) => [
    [`/${name}.json`, JSON.stringify(usecase)],
    [
      `/${name}`,
      pageOf(
        `<script type="module" src="/ours/usecases.js"></script><usecases-app src="/${name}.json" usecase-id="${usecase.id}" ${attributes}></usecases-app>`,
      ),
    ],
  ]);
  return inBrowser(async (browser, server) => {
    serveGzipped(server, Object.fromEntries(texts), { ours: CDN });
    const rows = [];
    for (const journey of Object.keys(JOURNEYS))
      rows.push({ journey, ...(await fetchedBy(browser, `${server.url}/${journey}`)) });
    return rows;
  });
}

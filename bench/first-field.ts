// From navigation to the first field of a journey with 300 fields on 17 pages, beside SurveyJS, with the CPU slowed four times.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { median, rounded } from './measure.js';
import { inBrowser, OUR_PAGE, pageOf } from './page.js';

const FIELDS = 300;
const PAGES = 17;
const ROUNDS = 11;
/** How long a page is given to ask for more scripts. */
const QUIET_MS = 700;
const TYPES = [
  ['text', 'text'],
  ['radio', 'radiogroup'],
  ['textarea', 'comment'],
  ['select', 'dropdown'],
  ['checkboxes', 'checkbox'],
] as const;

/** Two fields in five have a condition on the radio buttons above them. */
const pages = Array.from({ length: PAGES }, (_, page) =>
  Array.from({ length: FIELDS }, (_, index) => index)
    .filter((index) => Math.floor((index * PAGES) / FIELDS) === page)
    .map((index) => ({
      name: `q${index}`,
      label: `Question ${index}`,
      types: TYPES[index % 5] as (typeof TYPES)[number],
      options: index % 5 === 0 || index % 5 === 2 ? undefined : ['Yes', 'No', 'Perhaps'],
      after: index % 5 === 2 || index % 5 === 3 ? `q${index - (index % 5) + 1}` : undefined,
    })),
);

const usecase = {
  id: 'u',
  name: 'Bench',
  order: pages.map((_, index) => `p${index}`),
  taskInstances: Object.fromEntries(
    pages.map((page, index) => {
      const fields = page.map(({ name, label, types, options, after }) => ({
        name,
        label,
        type: types[0],
        options,
        when: after && `data.${after} == 'Yes'`,
      }));
      return [`p${index}`, { type: 'Form', slots: { title: `Page ${index}`, fields } }];
    }),
  ),
};

const survey = {
  pages: pages.map((page, index) => ({
    title: `Page ${index}`,
    elements: page.map(({ name, label, types, options, after }) => ({
      name,
      title: label,
      type: types[1],
      choices: options,
      visibleIf: after && `{${after}} = 'Yes'`,
    })),
  })),
};

const SURVEY_FILES = {
  '/survey.css': 'survey-core/survey-core.fontless.min.css',
  '/core.js': 'survey-core/survey.core.min.js',
  '/ui.js': 'survey-js-ui/survey-js-ui.min.js',
};
const SURVEY_PAGE =
  pageOf(`<link rel="stylesheet" href="/survey.css"><script src="/core.js"></script><script src="/ui.js"></script><div id="s"></div>
  <script>fetch('/survey').then((reply) => reply.json()).then((json) => new Survey.Model(json).render(document.getElementById('s')));</script>`);

/** Resolves after the frame that first shows an input. A text, because tsx adds helpers to a function. */
const STOPWATCH = `window.shown = new Promise((resolve) => {
  new MutationObserver(() => document.querySelector('input') && requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))))
    .observe(document, { childList: true, subtree: true });
});`;

const gzipped = async (bodies: Promise<Buffer>[]): Promise<number> =>
  (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body, { level: 9 }).length, 0);

async function visit(browser: Browser, url: string): Promise<{ ms: number; bytes: number }> {
  const page = await browser.newPage();
  // From an empty page of the same site: the caches are cold, but opening a window is no part of the time.
  await page.goto(new URL('/start', url).href, { waitUntil: 'networkidle' });
  const scripts: Promise<Buffer>[] = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: 4 });
  await page.addInitScript(STOPWATCH);
  await page.goto(url, { waitUntil: 'commit' });
  const ms = await page.evaluate<number>('shown');
  await page.waitForTimeout(QUIET_MS);
  const bytes = await gzipped(scripts);
  await page.close();
  return { ms, bytes };
}

export function benchFirstField(): Promise<Record<string, number>> {
  return inBrowser(async (browser, server) => {
    server.serve('/start', pageOf('<p>Start</p>'));
    server.serve('/ours', OUR_PAGE);
    server.serve('/usecases', usecase);
    server.serve('/theirs', SURVEY_PAGE);
    server.serve('/survey', survey);
    for (const [path, file] of Object.entries(SURVEY_FILES))
      server.serve(path, readFileSync(new URL(`node_modules/${file}`, import.meta.url), 'utf8'));

    const visits = [];
    for (let round = 0; round < ROUNDS; round++) {
      visits.push({
        ours: await visit(browser, `${server.url}/ours`),
        theirs: await visit(browser, `${server.url}/theirs`),
      });
    }
    const [oursMs, surveyJsMs] = [
      median(visits.map(({ ours }) => ours.ms)),
      median(visits.map(({ theirs }) => theirs.ms)),
    ];
    return {
      oursMs: rounded(oursMs),
      surveyJsMs: rounded(surveyJsMs),
      timesAsFast: rounded(surveyJsMs / oursMs),
      oursKB: rounded((visits[0]?.ours.bytes ?? NaN) / 1000),
      surveyJsKB: rounded((visits[0]?.theirs.bytes ?? NaN) / 1000),
    };
  });
}

// From navigation to the first field of a journey with 300 fields on 17 pages, on a slow phone: rendered by the server,
// by the script alone, by SurveyJS, and as a bare input. OTHER_DIST=<folder> measures another build's script too.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { renderFirstScreen } from '../test/support/built-render.js';
import { CDN } from '../test/support/server.js';
import { serveGzipped } from './gzipped.js';
import { median, rounded } from './measure.js';
import { inBrowser, pageOf } from './page.js';

const BYTES_A_SECOND = 1_600_000 / 8;
const LATENCY_MS = 150;
const CPU_SLOWDOWN = 4;
const FIELDS = 300;
const PAGES = 17;
const ROUNDS = Number(process.env.ROUNDS ?? 11);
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
  <script>fetch('/survey.json').then((reply) => reply.json()).then((json) => new Survey.Model(json).render(document.getElementById('s')));</script>`);

const appPage = (cdn: string, markup = ''): string =>
  pageOf(
    `<script type="module" src="${cdn}/usecases.js"></script><usecases-app src="/usecases.json" usecase-id="u">${markup}</usecases-app>`,
  );

/**
 * `shown` resolves after the frame that first shows an input, and `live` after the first in which no served screen is
 * left. A text, because tsx adds helpers to a function.
 */
const STOPWATCH = `const after = (isSo) => new Promise((resolve) => {
  const observer = new MutationObserver(() => {
    if (!isSo()) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  });
  observer.observe(document, { childList: true, subtree: true });
});
window.shown = after(() => document.querySelector('input'));
window.live = after(() => document.querySelector('input') && !document.querySelector('[data-served]'));`;

interface Visit {
  shown: number;
  live: number;
  html: number;
  scripts: number;
}

async function visit(browser: Browser, url: string): Promise<Visit> {
  const page = await browser.newPage({ viewport: { width: 390, height: 800 } });
  // From an empty page of the same site: the caches are cold, but opening a window is no part of the time.
  await page.goto(new URL('/start', url).href, { waitUntil: 'networkidle' });
  const bytes = { html: 0, scripts: 0 };
  page.on('response', (response) => {
    const kind = response.url() === url ? 'html' : response.url().endsWith('.js') && 'scripts';
    if (kind) bytes[kind] += Number(response.headers()['content-length']);
  });
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Emulation.setCPUThrottlingRate', { rate: CPU_SLOWDOWN });
  await devTools.send('Network.enable');
  await devTools.send('Network.emulateNetworkConditions', {
    offline: false,
    latency: LATENCY_MS,
    downloadThroughput: BYTES_A_SECOND,
    uploadThroughput: BYTES_A_SECOND,
  });
  await page.addInitScript(STOPWATCH);
  await page.goto(url, { waitUntil: 'commit' });
  const [shown, live] = await page.evaluate<[number, number]>('Promise.all([shown, live])');
  await page.waitForTimeout(QUIET_MS);
  await page.close();
  return { shown, live, ...bytes };
}

export async function benchFirstField(): Promise<object[]> {
  const other = process.env.OTHER_DIST && join(process.env.OTHER_DIST, 'cdn');
  if (other && !existsSync(join(other, 'usecases.js')))
    throw new Error(`OTHER_DIST has no ${other}/usecases.js.`);
  const contenders = {
    'bare-input': pageOf('<label>Question <input></label>'),
    'server-rendered': appPage('/ours', await renderFirstScreen(usecase as any)),
    'script-only': appPage('/ours'),
    ...(other && { 'other-build': appPage('/other') }),
    surveyjs: SURVEY_PAGE,
  };
  const texts = Object.fromEntries([
    ['/start', pageOf('<p>Start</p>')],
    ['/usecases.json', JSON.stringify(usecase)],
    ['/survey.json', JSON.stringify(survey)],
    ...Object.entries(contenders).map(([name, page]) => [`/${name}`, page]),
    ...Object.entries(SURVEY_FILES).map(([path, file]) => [
      path,
      readFileSync(new URL(`node_modules/${file}`, import.meta.url), 'utf8'),
    ]),
  ]);

  return inBrowser(async (browser, server) => {
    serveGzipped(server, texts, { ours: CDN, ...(other && { other }) });
    const visits = new Map(Object.keys(contenders).map((name): [string, Visit[]] => [name, []]));
    // They take turns, so that a busy moment of the machine falls on all alike.
    for (let round = -1; round < ROUNDS; round++) {
      for (const [name, counted] of visits) {
        const result = await visit(browser, `${server.url}/${name}`);
        if (round >= 0) counted.push(result);
      }
    }
    const middle = (name: string, key: keyof Visit): number =>
      median(visits.get(name)!.map((each) => each[key]));
    return [...visits.keys()].map((name) => ({
      page: name,
      firstFieldMs: rounded(middle(name, 'shown')),
      timesAsFastAsSurveyJs: rounded(middle('surveyjs', 'shown') / middle(name, 'shown')),
      timesBareInput: rounded(middle(name, 'shown') / middle('bare-input', 'shown')),
      liveMs: rounded(middle(name, 'live')),
      htmlKB: rounded(middle(name, 'html') / 1000),
      scriptsKB: rounded(middle(name, 'scripts') / 1000),
    }));
  });
}

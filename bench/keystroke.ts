// Milliseconds from a key going down to the end of the frame that shows it, less the wait for that frame.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import type { TestServer } from '../test/support/server.js';
import { median, rounded } from './measure.js';
import { inBrowser, OUR_PAGE } from './page.js';

const WARM_UP = 10;
const KEYSTROKES = 100;

/** Every field shows and reads the one that is typed in. Each keystroke also shows or hides the second. */
function usecaseOf(count: number): object {
  const types = ['text', 'radio', 'textarea', 'select', 'checkboxes'];
  const fields = Array.from({ length: count }, (_, index) => ({
    name: `field${index}`,
    type: types[index % types.length],
    label: `Question ${index}`,
    options: index % 5 === 0 || index % 5 === 2 ? undefined : ['Yes', 'No', 'Perhaps'],
    when: index ? `data.typed != 'hide ${index}'` : 'size(data.typed) % 2 == 0',
  }));
  const form = { type: 'Form', slots: { fields: [{ name: 'typed' }, ...fields] } };
  return { id: 'u', name: 'A long form', order: ['form'], taskInstances: { form } };
}

// A text, because tsx adds helpers to a function that the page does not have.
const STOPWATCH = `
  let down;
  addEventListener('keydown', () => (down = performance.now()), true);
  addEventListener('input', async () => {
    const done = Promise.withResolvers();
    window.took = done.promise;
    await document.querySelector('usecase-form').updateComplete;
    const handled = performance.now() - down;
    requestAnimationFrame(() => {
      const frame = performance.now();
      // A message that is sent as a frame starts arrives after its style, layout and paint.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => done.resolve(handled + performance.now() - frame);
      port2.postMessage(null);
    });
  });`;

/** Median milliseconds for each of some pages. They take turns, and turns at going first, so that a busy moment falls on all alike. */
async function mediansFor(
  count: number,
  paths: string[],
  browser: Browser,
  server: TestServer,
): Promise<number[]> {
  server.serve('/usecases', usecaseOf(count));
  const contenders: { page: Page; times: number[] }[] = [];
  for (const path of paths) {
    const page = await browser.newPage();
    await page.goto(server.url + path);
    await page.locator('[name=typed]').focus();
    await page.evaluate(STOPWATCH);
    contenders.push({ page, times: [] });
  }
  for (let index = 0; index < WARM_UP + KEYSTROKES; index++) {
    for (const { page, times } of index % 2 ? [...contenders].reverse() : contenders) {
      await page.keyboard.press('a');
      times.push(await page.evaluate('took'));
    }
  }
  for (const { page } of contenders) {
    const shown = await page.evaluate("document.querySelectorAll('.usecase-field').length");
    if (shown !== count + 1) throw new Error(`Expected ${count + 1} fields on the page, but found ${shown}.`);
    await page.close();
  }
  return contenders.map(({ times }) => median(times.slice(WARM_UP)));
}

/** What a keystroke costs on a long form, in the CDN build. `BASELINE` may name another build's `dist/cdn`, to run beside it. */
export function benchKeystroke(): Promise<object[]> {
  const { BASELINE } = process.env;
  return inBrowser(async (browser, server) => {
    server.serve('/', OUR_PAGE);
    if (BASELINE) {
      server.serve('/baseline', OUR_PAGE.replace('/cdn/', '/baseline/'));
      for (const file of readdirSync(BASELINE, { recursive: true, encoding: 'utf8' }))
        if (file.endsWith('.js'))
          server.serve(`/baseline/${file}`, readFileSync(join(BASELINE, file), 'utf8'));
    }
    const paths = BASELINE ? ['/', '/baseline'] : ['/'];
    const small = await mediansFor(450, paths, browser, server);
    const large = await mediansFor(4500, paths, browser, server);
    return paths.map((_, index) => {
      const [few = 0, many = 0] = [small[index], large[index]];
      return {
        build: index ? 'baseline' : 'this',
        fields450Ms: rounded(few),
        fields4500Ms: rounded(many),
        ratio: rounded(many / few),
      };
    });
  });
}

import type { Page } from '@playwright/test';
import { go } from './navigate.js';
import { isAt, press } from './resume.js';

/** From the route that follows the task `c`: the browser's Back twice, its Forward, and then the page's Back. */
export async function walkBackFromAnotherRoute(page: Page) {
  for (const [entries, alias, depth] of [
    [-1, 'c', 2],
    [-1, 'b', 1],
    [1, 'c', 2],
  ] as const) {
    await go(page, entries);
    await isAt(page, alias, depth);
  }
  await press(page, 'Back');
  await isAt(page, 'b', 1);
}

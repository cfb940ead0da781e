import { defineConfig } from '@playwright/test';
import { firefoxOptions } from './scripts/find-browser.js';
import { leanChromium } from './test/support/browser.js';

export default defineConfig({
  testDir: 'test/journeys',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'dot',
  timeout: 60_000,
  expect: { timeout: 10_000 },
  use:
    process.env.TEST_BROWSER === 'firefox'
      ? { browserName: 'firefox', channel: 'moz-firefox', launchOptions: firefoxOptions() }
      : { launchOptions: await leanChromium() },
});

import { join } from 'node:path';
import { defineConfig } from 'vite';
import { authPlugin } from './backend/auth/plugin.js';
import { backendPlugin } from './backend-plugin.js';
import { firstScreenPlugin } from './first-screen-plugin.js';

const SRC = join(import.meta.dirname, '../src');
const PAGES = ['index', 'claim', 'onboarding', 'playground', 'sign-in'];

export default defineConfig({
  root: import.meta.dirname,
  // A wrong address should be a 404, not the front page.
  appType: 'mpa',
  plugins: [backendPlugin(), authPlugin(), firstScreenPlugin()],
  server: { host: '127.0.0.1' },
  // The journeys run against a build.
  build: { rolldownOptions: { input: PAGES.map((page) => join(import.meta.dirname, `${page}.html`)) } },
  resolve: {
    alias: [
      { find: /^usecases-elements$/, replacement: `${SRC}/index.ts` },
      { find: /^usecases-elements\/(.+)$/, replacement: `${SRC}/$1.ts` },
    ],
  },
  // Every dependency is an ES module already, and the optimiser reloads the page when a lazy task brings a new one.
  optimizeDeps: { noDiscovery: true, include: [] },
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { CDN, type TestServer } from './server.js';

/** The paths of the chunks that hold these source files, whatever the build has named them. */
export function chunksWith(source: RegExp) {
  const paths = readdirSync(join(CDN, 'chunks'))
    .filter((name) => name.endsWith('.js.map'))
    .filter((name) =>
      JSON.parse(readFileSync(join(CDN, 'chunks', name), 'utf8')).sources.some((file) => source.test(file)),
    )
    .map((name) => `/cdn/chunks/${name.replace(/\.map$/, '')}`);
  if (!paths.length) throw new Error(`No chunk in dist/cdn holds a source that matches ${source}.`);
  return paths;
}

/** The path of the library's strings in a language. */
export function languageFile(language: string) {
  const name = readdirSync(join(CDN, 'chunks')).find(
    (each) => each.match(/^language-(.+)-\w+\.js$/)?.[1] === language,
  );
  if (!name) throw new Error(`dist/cdn has no file for the language ${language}.`);
  return `/cdn/chunks/${name}`;
}

export const requestsFor = ({ requests }: TestServer, paths: string[]) =>
  requests.filter(({ url }) => paths.includes(url.split('?')[0]));

/** Has the server fail these chunks, and gives a way to end that. */
export function withhold(server: TestServer, paths: string[]) {
  // Firefox logs a wrong type as an error, which Playwright takes for an uncaught one.
  for (const path of paths)
    server.serve(path, (_, response) => response.writeHead(503, { 'content-type': 'text/javascript' }).end());
  return () => paths.forEach(server.forget);
}

/** Holds these chunks back, and gives a way to let them through. */
export async function delay(page: Page, server: TestServer, paths: string[]) {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  for (const path of paths)
    await page.route(server.url + path, (route) => released.then(() => route.continue()));
  return release;
}

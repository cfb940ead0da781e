import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, type Plugin, type ViteDevServer } from 'vite';
import type * as Render from '../src/render.js';

const PLACE = '<!-- first screen -->';

async function renderWith(compiler: ViteDevServer): Promise<string> {
  // A host imports 'usecases-elements/render'. The demo runs from the sources, which Vite must compile.
  const entry = join(import.meta.dirname, '../src/render.ts');
  const { renderFirstScreen } = (await compiler.ssrLoadModule(entry)) as typeof Render;
  const usecase = readFileSync(join(import.meta.dirname, 'backend/usecases/onboarding.json'), 'utf8');
  return renderFirstScreen(JSON.parse(usecase));
}

/** Puts the first screen into the onboarding page: at each request, and in a build once, as a static site would. */
export function firstScreenPlugin(): Plugin {
  return {
    name: 'demo-first-screen',
    async transformIndexHtml(html, { server }) {
      if (!html.includes(PLACE)) return html;
      const compiler =
        server ??
        (await createServer({
          configFile: false,
          server: { middlewareMode: true, ws: false, watch: null },
          optimizeDeps: { noDiscovery: true },
        }));
      const markup = await renderWith(compiler).finally(() => server ?? compiler.close());
      return html.replace(PLACE, () => markup);
    },
  };
}

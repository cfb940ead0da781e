// React Router with loaders, where each navigation is asynchronous. journeys.spec.ts has its plain router.
import { buildSync } from 'esbuild';
import { expect, htmlPage, test } from '../support/journey.js';
import { go } from '../support/navigate.js';
import { answer, errorsOf, field, isAt, PLAIN, sees } from '../support/resume.js';
import { walkBackFromAnotherRoute } from '../support/route-back.js';

const HOST = `
  import { createRoot } from 'react-dom/client';
  import { createBrowserRouter, Link, useLoaderData, useNavigate } from 'react-router';
  import { RouterProvider } from 'react-router/dom';

  const routed = location.hash === '#through';
  const loader = ({ request }) => fetch('/usecases').then(() => new URL(request.url).search);
  function Apply() {
    const navigate = useNavigate();
    return (
      <>
        <usecases-app src="/usecases" usecase-id="u" persist="session" history router={routed ? navigate : undefined} />
        <Link to="/about">About</Link>
        <output>{useLoaderData()}</output>
      </>
    );
  }
  const router = createBrowserRouter([
    { path: '/app', loader, Component: Apply },
    { path: '/about', element: <><h2>about</h2><Link to="/app">Apply</Link></> },
  ]);
  createRoot(document.getElementById('root')).render(<RouterProvider router={router} />);`;

for (const way of ['beside', 'through']) {
  test(`Back and Forward follow the trail, ${way} React Router with loaders`, async ({ page, server }) => {
    const stdin = { contents: HOST, loader: 'jsx' as const, resolveDir: 'demo/hosts/react' };
    const { outputFiles } = buildSync({
      stdin,
      bundle: true,
      write: false,
      format: 'esm',
      jsx: 'automatic',
      tsconfigRaw: {},
    });
    server.serve('/host.js', outputFiles[0].text);
    server.serve('/usecases', PLAIN);
    const scripts =
      '<script type="module" src="/cdn/usecases.js"></script><script type="module" src="/host.js"></script>';
    server.serve('/about', htmlPage('<div id="root"></div>', scripts));
    await page.goto(`${server.url}/about#${way}`);
    await page.getByRole('link', { name: 'Apply' }).click();
    await isAt(page, 'a', 0);
    await answer(page, 'a', 'b');
    await isAt(page, 'c', 2);
    await expect(page.locator('output')).toHaveText(way === 'through' ? '?usecase=u.2.c' : '');

    await page.getByRole('link', { name: 'About' }).click();
    await sees(page, 'about');
    await walkBackFromAnotherRoute(page);
    await expect(field(page, 'b')).toHaveValue('b!');
    await go(page, -2);
    await sees(page, 'about');
    expect(await errorsOf(page)).toEqual([]);
  });
}

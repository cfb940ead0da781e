import { readFile } from 'node:fs/promises';
import { expect, htmlPage, STRICT_CSP, test } from '../support/journey.js';

/** Shaped like a usecases-ui document: gateways in slots, no order, and `task1` for `Task1`. */
const showcase = {
  id: '2',
  name: 'Tour the tools',
  description: 'Every reusable task',
  rootTaskInstanceAlias: 'gallery',
  rootTaskInstanceInput: {},
  taskInstances: {
    gallery: {
      type: 'Gallery',
      slots: {
        tasks: [
          { title: 'First tool', alias: 'task1', input: { word: 'hammer' } },
          { title: 'Second tool', alias: 'taskA', input: { word: 'saw' } },
        ],
        done: 'EndUsecase',
      },
    },
    taskA: { type: 'Tool', slots: { goBack: 'ParentTask', submit: 'gallery' } },
    Task1: { type: 'Tool', slots: { goBack: 'ParentTask' } },
  },
};

const TASKS = `
  const { html, registerTask, TaskElement } = Usecases;
  customElements.define('tool-gallery', class extends TaskElement {
    render() {
      const { tasks, done } = this.gateways;
      return html\`\${tasks.map((task) => html\`<button @click=\${() => this.goTo(task.alias, task.input)}>\${task.title}</button>\`)}
        <button @click=\${() => this.goTo(done, { liked: true })}>Done</button>\`;
    }
  });
  customElements.define('one-tool', class extends HTMLElement {
    connectedCallback() {
      const button = this.appendChild(document.createElement('button'));
      button.textContent = 'Put back the ' + this.inputs.word;
      button.onclick = () => this.goTo(this.gateways.submit ?? this.gateways.goBack);
    }
  });
  registerTask('Gallery', { tag: 'tool-gallery', taskDefinition: { input: {} }, gatewaysBuilder: ({ tasks, done }) => ({ tasks, done }) });
  registerTask('Tool', 'one-tool');`;

const hello = (title = 'Hello') => ({
  id: 'u',
  name: title,
  order: ['a'],
  taskInstances: { a: { type: 'Information' } },
});

const BUILDS = {
  'classic script': ['<script src="/cdn/usecases.iife.js"></script><script src="/tasks.js"></script>', TASKS],
  module: [
    '<script type="module" src="/tasks.js"></script>',
    `import * as Usecases from '/cdn/usecases.js';${TASKS}`,
  ],
};

for (const [build, [head, script]] of Object.entries(BUILDS)) {
  test(`a usecases-ui document runs from picker to end under a strict CSP: ${build}`, async ({
    page,
    server,
    heard,
  }) => {
    server.headers['content-security-policy'] = STRICT_CSP;
    server.serve('/', htmlPage('<usecases-app src="/usecases"></usecases-app>', head));
    server.serve('/tasks.js', script);
    server.serve('/usecases', [showcase]);
    await page.goto(server.url);

    await expect(page.getByRole('button', { name: 'Tour the tools' })).toHaveCSS('border-radius', '8px');
    for (const name of [
      'Tour the tools',
      'First tool',
      'Put back the hammer',
      'Second tool',
      'Put back the saw',
      'Done',
    ]) {
      await page.getByRole('button', { name }).click();
    }
    await expect(page.getByText('Completed: Tour the tools')).toBeVisible();
    await expect
      .poll(() => heard('usecase-end'))
      .toMatchObject([{ usecaseId: '2', outcome: 'completed', output: { liked: true } }]);
    expect(await heard('usecase-error')).toEqual([]);
  });
}

test('properties set before the script loads are honoured, and stay reactive', async ({ page, server }) => {
  const early = `<usecases-app></usecases-app><script>document.querySelector('usecases-app').usecases = [${JSON.stringify(hello())}]</script>`;
  server.serve('/', htmlPage(early));
  await page.goto(server.url);
  await expect(page.getByRole('button', { name: 'Hello' })).toBeVisible();
  await page
    .locator('usecases-app')
    .evaluate((app, usecases) => Object.assign(app, { usecases }), [hello('Goodbye')]);
  await expect(page.getByRole('button', { name: 'Goodbye' })).toBeVisible();
});

test('tasks from a slow script and a second copy of the library join in, with no error on the way', async ({
  page,
  server,
  heard,
}) => {
  const app = `<usecases-app usecase-id="2"><script type="application/json">${JSON.stringify(showcase)}</script></usecases-app>`;
  server.serve(
    '/',
    htmlPage(
      app,
      '<script src="/cdn/usecases.iife.js"></script><script async type="module" src="/tasks.js"></script>',
    ),
  );
  server.serve('/tasks.js', () => new Promise((resolve) => setTimeout(resolve, 300, BUILDS.module[1])));
  await page.goto(server.url);
  await page.getByRole('button', { name: 'First tool' }).click();
  await expect(page.getByRole('button', { name: 'Put back the hammer' })).toBeVisible();
  expect(await heard('usecase-error')).toEqual([]);
});

test('a type of field from a slow script joins in, with no error on the way', async ({
  page,
  server,
  heard,
}) => {
  const fields = [{ name: 'pitch', type: 'pitch', label: 'Pitch' }];
  const usecase = {
    ...hello(),
    order: ['a'],
    taskInstances: { a: { type: 'Form', slots: { title: 'Stall', fields } } },
  };
  const script = `customElements.define('pitch-field', class extends HTMLElement {}); Usecases.registerField('pitch', 'pitch-field');`;
  server.serve(
    '/',
    htmlPage(
      `<usecases-app usecase-id="u"><script type="application/json">${JSON.stringify(usecase)}</script></usecases-app>`,
      '<script src="/cdn/usecases.iife.js"></script><script async src="/fields.js"></script>',
    ),
  );
  server.serve('/fields.js', () => new Promise((resolve) => setTimeout(resolve, 300, script)));
  await page.goto(server.url);
  await expect(page.locator('pitch-field')).toBeAttached();
  expect(await heard('usecase-error')).toEqual([]);
});

test('Retry fetches a lazy task whose import has failed, and progress is kept', async ({ page, server }) => {
  const usecase = {
    ...hello(),
    order: ['a', 'b'],
    taskInstances: { a: { type: 'Information' }, b: { type: 'Lazy' } },
  };
  let down = true;
  server.headers['content-security-policy'] = STRICT_CSP;
  server.serve(
    '/',
    htmlPage(
      '<usecases-app src="/usecases" usecase-id="u"></usecases-app>',
      '<script type="module" src="/main.js"></script>',
    ),
  );
  server.serve('/usecases', usecase);
  server.serve(
    '/main.js',
    `import { registerTask } from '/cdn/usecases.js'; registerTask('Lazy', { tag: 'lazy-task', load: () => import('/lazy.js') });`,
  );
  server.serve('/lazy.js', (_, response) =>
    down
      ? response.writeHead(503, { 'content-type': 'text/javascript' }).end()
      : `customElements.define('lazy-task', class extends HTMLElement { connectedCallback() { this.append('Here by ' + this.task.state.path); } });`,
  );
  await page.goto(server.url);
  await page.getByRole('button', { name: 'Continue' }).click();
  await expect(page.getByRole('alert')).toContainText('Loading the task "b" (Lazy) failed');
  down = false;
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByText('Here by a,b')).toBeVisible();
});

test('a task that throws as it connects gets a panel, and nothing is uncaught', async ({
  page,
  server,
  heard,
}) => {
  const script = `<script src="/cdn/usecases.iife.js"></script><script>
    customElements.define('bad-task', class extends HTMLElement { connectedCallback() { throw new Error('Boom'); } });
    Usecases.registerTask('Information', 'bad-task');</script>`;
  server.serve('/', htmlPage('<usecases-app src="/usecases" usecase-id="u"></usecases-app>', script));
  server.serve('/usecases', hello());
  await page.goto(server.url);
  await expect(page.getByRole('alert')).toContainText('Connecting the task "a" (Information) failed: Boom');
  await expect
    .poll(() => heard('usecase-error'))
    .toMatchObject([{ code: 'task-failed', phase: 'task', alias: 'a' }]);
});

test("the README's page runs as pasted", async ({ page, server }) => {
  const readme = await readFile('README.md', 'utf8');
  server.serve('/', /```html\n([^]*?)```/.exec(readme)![1].replace('dist/cdn/', '/cdn/'));
  await page.goto(server.url);
  await page.getByLabel('Your name').fill('Kim');
  await page.getByLabel('Guests').fill('8');
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.getByRole('button', { name: 'Confirm' }).click();
  await expect(page.getByRole('heading', { name: 'Check your booking' })).toBeVisible();
  await page.locator('button[type=submit]').click();
  await expect(page.getByRole('heading', { name: 'See you soon, Kim' })).toBeVisible();
});

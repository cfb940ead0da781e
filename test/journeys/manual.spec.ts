import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, htmlPage, test } from '../support/journey.js';
import { blocksIn, blocksOf } from '../support/manual.js';

/** What the examples take for granted. */
const PRELUDE = `
  const require = (name) => name.endsWith('jsx-runtime') ? { jsx: (type, props) => ({ type, props }), jsxs: (type, props) => ({ type, props }) } : Usecases[name.split('/')[1]] ?? Usecases;
  const app = document.querySelector('usecases-app');
  const seen = [];
  const note = (...args) => seen.push(args);
  const settle = async (check) => { while (!check()) await new Promise(requestAnimationFrame); return check(); };
  const one = (task) => ({ id: 'u', name: 'U', rootTaskInstanceAlias: 'a', taskInstances: { a: task } });
  const usecase = one({ type: 'Form', slots: { title: 'Name', fields: [{ name: 'name' }] } });
  const start = (given = usecase) => { Object.assign(app, { usecases: [given], usecaseId: given.id }); return settle(() => app.run?.state.alias && app.run); };`;

/** Each is found by a text in it. `given` goes before it, and `then` is evaluated after it. */
const EXAMPLES: Record<string, { given?: string; then: string; gives: unknown }> = {
  "registerField('stars'": {
    then: `(await start(one({ type: 'Form', slots: { fields: [{ name: 'n', type: 'stars', count: 3 }] } })),
      (await settle(() => app.querySelector('star-rating')?.shadowRoot?.lastElementChild)).click(), app.run.state.draft)`,
    gives: { n: 3 },
  },
  'app.renderField =': {
    then: `(await start(), Object.assign(await settle(() => app.querySelector('my-input')), { value: 'Kim' }).dispatchEvent(new Event('input')),
      app.querySelector('my-button').click(), (await settle(() => app.run.state.result)).data)`,
    gives: { name: 'Kim' },
  },
  'new FormController(': {
    then: `(await start(), Object.assign(await settle(() => app.querySelector('my-form input')), { value: ' Kim ' }).dispatchEvent(new Event('input')),
      app.querySelector('my-form button').click(), (await settle(() => app.run.state.result)).data)`,
    gives: { name: 'Kim' },
  },
  'posthog.capture': {
    given: 'const dataLayer = seen;',
    then: '(await start(), settle(() => seen[1]?.usecase.usecaseId))',
    gives: 'u',
  },
  'payments.charge': {
    given: 'const payments = { charge: note };',
    then: `(await (await start(one({ type: 'Information', onSubmit: { action: 'charge', args: { sum: 5 } } }))).next(), [seen[0][0], typeof seen[0][1].idempotencyKey])`,
    gives: [5, 'string'],
  },
  'app.fetch =': {
    given: `const token = 't'; const fetch = async (url, { headers }) => Response.json(note(headers.authorization)); app.setAttribute('endpoints', '/api');`,
    then: `(await (await start(one({ type: 'Information', onSubmit: { action: 'http', args: { url: '/api/x' } } }))).next(), seen)`,
    gives: [['Bearer t']],
  },
  'router.navigateByUrl': {
    given:
      'const navigate = note; const router = { navigateByUrl: note }; const location = { normalize: (url) => url.slice(4) };',
    then: `(app.router('/app/join', { replace: true }), seen)`,
    gives: [['/join', { replaceUrl: true }]],
  },
  'await run.ready;': { then: 'run.state.result.data', gives: { name: 'Kim' } },
  "search.set('teapot')": {
    given: 'const findProducts = async (text) => [text];',
    then: 'settle(() => results.value)',
    gives: ['teapot'],
  },
  noProgressWhileOffline: {
    given: 'const navigator = { onLine: false };',
    then: '(await (await start()).next()).message',
    gives: 'You are offline.',
  },
  largeSumNeedsConfirming: {
    given: 'const showDialog = async (text) => note(text) > 1;',
    then: `(await start(one({ type: 'Form', slots: { fields: [{ name: 'sum', type: 'number' }] } })),
      [(await app.run.next({ sum: 1000 })).message, (await app.run.next({ sum: 1000 })).ok, seen.length])`,
    gives: ['Nothing was paid.', true, 2],
  },
  loadsStock: {
    given: `const { createEvent, createScheduler, request } = Usecases.scenarios;
      const [stock, problem] = [createEvent('stock'), createEvent('problem')]; const fetchStock = async () => 0;`,
    then: '(createScheduler([loadsStock]), settle(() => problem.value))',
    gives: 'Sold out.',
  },
  '{ lookupByEmail, requestOtp, verifyOtp }': {
    given: `const lookupByEmail = async () => ({ accountExists: true, hasPassword: true, isVerified: false });
      const requestOtp = async (email) => void note(email); const verifyOtp = async (email, code) => void note(code);
      app.usecaseId = 'sign-in';`,
    then: `(await (await settle(() => app.run?.state.alias && app.run)).next({ email: 'kim@example.com' }),
      await settle(() => app.run.state.alias === 'code' && !app.run.state.busy), await app.run.next({ code: '123456' }),
      [app.run.state.result.data.account.signedIn, ...seen.flat()])`,
    gives: [true, 'kim@example.com', '123456'],
  },
  'new ScenarioController': {
    given: `const { TaskElement } = Usecases; const { ScenarioController, createEvent, request } = Usecases.scenarios;
      const [search, results] = [createEvent('search'), createEvent('results')];
      function* userCanSearch() { yield request(results, ['teapot']); }`,
    then: `(customElements.define('product-search', ProductSearch), document.body.append(new ProductSearch()), settle(() => results.value))`,
    gives: ['teapot'],
  },
  "post('/auth/lookup'": {
    given: `const post = async (url, body) => (note(url, body.code), { accountExists: false }); app.usecaseId = 'sign-in';`,
    then: `(await (await settle(() => app.run?.state.alias && app.run)).next({ email: 'kim@example.com' }),
      await settle(() => app.run.state.alias === 'code' && !app.run.state.busy), await app.run.next({ code: '123456' }),
      [app.run.state.result.data.account.signedIn, seen.at(-1)])`,
    gives: [true, ['/auth/check-code', '123456']],
  },
  'createAuthActions(adapter)': {
    given: `const { createAuthActions, createAuthUsecase } = Usecases.auth;
      const methods = 'requestOtp verifyOtp signInWithPassword createPassword saveProfile acceptTerms startOAuth completeOAuth';
      const adapter = { ...Object.fromEntries(methods.split(' ').map((name) => [name, () => {}])), lookupByEmail: () => ({ accountExists: false }) };
      app.usecaseId = 'sign-in'; app.setAttribute('endpoints', '/auth/oauth/start');`,
    then: `(await (await settle(() => app.run?.state.alias && app.run)).next({ email: 'kim@example.com' }), settle(() => app.run.state.alias === 'code' && app.run.state.data.account.email))`,
    gives: 'kim@example.com',
  },
  "id: 'plan'": {
    given: 'const createAuthUsecase = (options) => note(Usecases.auth.createAuthUsecase(options));',
    then: `seen[0][0].requirements.some(({ task }) => task === 'plan')`,
    gives: true,
  },
  'emailTitle:': {
    given: 'const createAuthUsecase = (options) => note(Usecases.auth.createAuthUsecase(options));',
    then: 'seen[0][0].taskInstances.email.slots.title.fr',
    gives: 'Connexion',
  },
  'await verifyRun': {
    given: `const client = await start(); await client.next({ name: 'Kim' }); const body = { snapshot: client.snapshot() };`,
    then: '[ok, data, issues]',
    gives: [true, { name: 'Kim' }, []],
  },
  'new RunController': {
    given: 'const { html, LitElement, RunController } = Usecases;',
    then: `(customElements.define('my-journey', MyJourney), seen.push(document.body.appendChild(new MyJourney())), settle(() => seen[0].shadowRoot?.querySelector('h2')?.textContent))`,
    gives: 'Name',
  },
  'const assess': { then: 'offer', gives: 7000 },
  'executor.setTimeout(': {
    given: `const applicant = {}; const actions = { quick: () => 1, slow: () => new Promise(() => {}) };
      const nodes = { a: { action: 'quick' }, b: { action: 'slow' } };
      const executor = Usecases.workflow.createWorkflowExecutor({ nodes, outputs: { a: 'a', b: 'b' } }, { actions });`,
    then: 'outputs',
    gives: { a: 1 },
  },
  'const Double': {
    given:
      'const { buildJsxWorkflow, createWorkflowExecutor, InputNodeComponent, NodeComponent, OutputNodeComponent, WorkflowComponent } = Usecases.workflow;',
    then: 'createWorkflowExecutor(workflow).run(21)',
    gives: { total: 42 },
  },
  'await generateUsecase': {
    given: `Usecases.authoring = await import('/cdn/authoring.js'); const orders = []; const tasks = {};
      const askYourModel = () => JSON.stringify(one({ type: 'Confirmation', onSubmit: { action: 'refund' } }));`,
    then: '[ok, usecase.id, diagnostics]',
    gives: [true, 'u', []],
  },
  'defineUsecase({': { then: '(await start(booking)).state.alias', gives: 'party' },
  'app.context =': {
    then: `(await start(one({ type: 'Form', when: "context.user.plan == 'pro'", slots: { fields: [{ name: 'name' }] } })), settle(() => app.querySelector('input')?.value))`,
    gives: 'Kim Lee',
  },
  'app.messages = { next:': {
    then: `(await start(), await settle(() => app.querySelector('[type=submit]'))).textContent.trim()`,
    gives: 'Next',
  },
  'irish satisfies Messages': {
    given: `const require = () => ({ next: 'Ar aghaidh' });`,
    then: `(await start(), await settle(() => app.querySelector('[type=submit]'))).textContent.trim()`,
    gives: 'Ar aghaidh',
  },
  showThanks: {
    given: 'const showThanks = note;',
    then: `(await (await start()).next({ name: 'Kim' }), seen)`,
    gives: [[{ name: 'Kim' }]],
  },
  isStaff: {
    then: `(await start(one({ type: 'Information', slots: { title: "Staff: {{ isStaff('kim@example.com') }}" } }))).state.gateways.title`,
    gives: 'Staff: true',
  },
  isTaken: {
    given: 'const isTaken = async () => true;',
    then: `(await (await start(one({ type: 'Form', slots: { fields: [{ name: 'username' }] } }))).next({ username: 'kim' })).fieldErrors`,
    gives: { username: 'That name is taken.' },
  },
  shopIsClosed: {
    given: 'const shopIsClosed = () => true; const run = await start();',
    then: '(await run.next()).message',
    gives: 'We take orders from 8 to 18.',
  },
  countMoves: {
    then: `(await (await start({ ...usecase, order: ['a', 'b'], taskInstances: { ...usecase.taskInstances, b: { type: 'Information' } } })).next(), app.run.snapshot().plugins)`,
    gives: { 'count-moves': 1 },
  },
  'class SeatPicker': {
    given: `const pick = (value) => (Object.assign(app.querySelector('input'), { value }).dispatchEvent(new Event('input')), app.querySelector('seat-picker button').click());`,
    then: `(await start(one({ type: 'Seat', slots: { free: ['2B'] } })), await settle(() => app.querySelector('input')), pick('1A'),
      [await settle(() => app.run.state.fieldErrors?.seat), (pick('2B'), await settle(() => app.run.state.result)).data])`,
    gives: ['Choose a free seat.', { seat: '2B' }],
  },
  'function map(component)': {
    then: `[{ type: 'yesNo' }, { type: 'tracker' }].map(exports.default)`,
    gives: [{ type: 'radio' }, null],
  },
  'class CompanyLookup': {
    then: `(await start(one({ type: 'CompanyLookup', slots: { help: 'a' } })), (await settle(() => app.querySelector('company-lookup button'))).click(), settle(() => heard.find(({ type }) => type === 'usecase-end')?.data))`,
    gives: { company: 'Acme' },
  },
};

/** Its examples are extracts of the hosts in demo/hosts, which `npm run test:hosts` builds and runs. */
const EXTRACTS = 'frameworks.md';

const examples = readdirSync('docs')
  .filter((page) => page.endsWith('.md') && page !== EXTRACTS)
  .flatMap((page) => blocksOf(page, 'js|tsx?').map((code, index) => ({ page, code, index })))
  // The pages in customising.spec.ts load this one.
  .filter(({ code }) => !code.startsWith('// backend.js'))
  // This is only types, which test/types compiles.
  .filter(({ code }) => !code.startsWith('declare module'))
  // This needs Node, so test/unit/first-screen-manual.test.ts runs it.
  .filter(({ code }) => !code.includes('renderFirstScreen('))
  // This is the library's own code, which no entry exports.
  .filter(({ code }) => !code.includes('lazyPart('))
  // These are files of whole sites, which tutorial.spec.ts, payments-guide.spec.ts and test/backends run.
  .filter(({ code }) => !/^\/\/ (server|public)\//.test(code));

for (const { page: name, code, index } of examples) {
  test(`example ${index + 1} of ${name} runs`, async ({ page, server }) => {
    const key = Object.keys(EXAMPLES).find((text) => code.includes(text));
    expect(key, 'Give this example an entry in EXAMPLES.').toBeDefined();
    const { given = '', then, gives } = EXAMPLES[key!]!;
    const { outputText } = ts.transpileModule(`${code}\nreturn ${then};`, {
      fileName: 'example.tsx',
      compilerOptions: {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
        jsx: ts.JsxEmit.ReactJSX,
      },
    });
    server.serve(
      '/',
      htmlPage('<usecases-app></usecases-app>', '<script src="/cdn/usecases.iife.js"></script>'),
    );
    await page.goto(server.url);
    expect(await page.evaluate(`(async (exports) => { ${PRELUDE} { ${given} ${outputText} } })({})`)).toEqual(
      gives,
    );
  });
}

for (const host of ['Angular', 'Vue', 'React']) {
  test(`the examples for ${host} are extracts of its host`, () => {
    const unindented = (text: string) => text.replace(/^ +/gm, '');
    const folder = `demo/hosts/${host.toLowerCase()}/src`;
    const sources = readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
    const sections = readFileSync(`docs/${EXTRACTS}`, 'utf8').split(/^## /m);
    const blocks = blocksIn(
      sections.find((section) => section.startsWith(`${host}\n`))!,
      '\\w+',
    );
    expect(blocks).not.toEqual([]);
    for (const code of blocks) expect(unindented(sources.join('\n'))).toContain(unindented(code));
  });
}

for (const [score, sum] of [
  [700, 5000],
  [500, 0],
]) {
  test(`the usecase of "Workflows" runs as pasted, for a score of ${score}`, async ({ page, server }) => {
    const [json] = blocksOf('workflows.md', 'json');
    const app = `<usecases-app usecase-id="loan" endpoints="/api"><script type="application/json">${json}</script></usecases-app>`;
    server.serve('/', htmlPage(app, '<script src="/cdn/usecases.iife.js"></script>'));
    server.serve('/api/credit', { score });
    server.serve('/api/fraud', { suspect: false });
    server.serve('/api/offers', { sum });
    await page.goto(server.url);
    await page.getByLabel('Name').fill('Kim');
    await page.getByRole('button', { name: 'Continue' }).click();
    await expect(page.getByRole('heading', { name: `You can borrow ${sum}` })).toBeVisible();
    const bodies = server.requests
      .filter(({ url }) => url.startsWith('/api/'))
      .map(({ body }) => JSON.parse(String(body)));
    expect(bodies).toEqual([{ name: 'Kim' }, { name: 'Kim' }, ...(sum ? [{ score }] : [])]);
  });
}

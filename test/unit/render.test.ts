import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks, createRun } from '../../src/core.js';
import { renderFirstScreen } from '../../src/render.js';
import { cli, inOrder } from '../support/cli.js';

const render = (instances: Record<string, object>, options: object = {}) =>
  renderFirstScreen(inOrder(instances) as any, { css: false, ...options });
const form = (fields: object[], more: object = {}) => ({
  type: 'Form',
  slots: { title: 'T', fields, ...more },
});
const info = (text: string) => ({ type: 'Information', slots: { title: 'T', text } });
const NAME = form([{ name: 'name', label: 'Name' }]);

describe('renderFirstScreen', () => {
  it('gives the same markup each time, also side by side', async () => {
    const [one, other, again] = await Promise.all(
      ['Ada', 'Bo', 'Ada'].map((name) => render({ a: NAME }, { data: { name } })),
    );
    assert.equal(one, again);
    assert.equal(other, one.replace('Ada', 'Bo'));
    assert.match(one, /<label[^>]* for="usecase-u-a-name"/);
  });

  it('rejects a usecase with errors, with its diagnostics', async () => {
    await assert.rejects(render({ a: { type: 'Fom' } }), ({ code, message, diagnostics }: any) => {
      assert.equal(code, 'unknown-type');
      assert.match(message, /Did you mean "Form"/);
      assert.deepEqual(
        diagnostics.map(({ path }) => path),
        ['/taskInstances/a/type'],
      );
      return true;
    });
    for (const none of [null, 'text', {}])
      await assert.rejects(renderFirstScreen(none as any), ({ diagnostics }: any) => diagnostics.length > 0);
    await assert.rejects(render({ a: NAME }, { url: '/apply' }), /"url" must be the page's whole address/);
    await assert.rejects(render({ a: NAME }, { locale: 'no such' }), /"locale" must be a language tag/);
  });

  it('keeps texts and answers as text', async () => {
    const text = `"'></textarea></style><script>$1 $&</script><!--lit-part--><form x><?>`;
    const fields = ['text', 'textarea'].map((type) => ({ name: type, type, label: text, hint: text }));
    const html = await renderFirstScreen(
      {
        ...inOrder({
          [text]: form([...fields, { name: 'r', type: 'radio', options: [text] }], { title: text, text }),
        }),
        id: text,
      } as any,
      { data: { text, textarea: text }, classNames: { app: text }, messages: { next: text } },
    );
    assert.doesNotMatch(html, /<script|<!--|<form x/);
    for (const tag of ['</textarea', '</style', '<form']) assert.equal(html.split(tag).length, 2, tag);
    assert.match(html, />\n&quot;&#39;&gt;&lt;\/textarea&gt;.*\$1 \$&amp;.*<\/textarea/);
  });

  it('writes no secret, whatever fills it', async () => {
    const fields = [
      { name: 'password', type: 'password' },
      { name: 'code', type: 'otp', default: 'hunter2' },
      { name: 'key', type: 'password', readOnly: true, default: 'hunter2' },
      { name: 'phrase', type: 'textarea', secret: true, default: 'hunter2' },
      { name: 'group', type: 'group', fields: [{ name: 'pin', type: 'password', default: 'hunter2' }] },
    ];
    const html = await render({ a: form(fields) }, { data: { password: 'hunter2' } });
    assert.match(html, /name="group.pin"/);
    assert.doesNotMatch(html, /hunter2/);
  });

  it('makes no call, and gives the loading view for what must wait or is the host’s', async () => {
    let calls = 0;
    const count = () => void calls++;
    const options = {
      actions: { count },
      plugins: [count],
      tasks: { Own: 'own-task' },
      fields: { stars: 'star-rating' },
    };
    for (const first of [
      { ...NAME, onEnter: { action: 'count' } },
      { ...NAME, onEnter: count },
      { type: 'Work', slots: { title: 'T' }, onSubmit: { action: 'count' } },
      { type: 'Redirect', slots: { title: 'T', url: '/api/away' } },
      {
        type: 'Usecase',
        slots: { usecase: { ...inOrder({ b: { ...NAME, onEnter: count } }), id: 'inner' } },
      },
      { type: 'Own' },
      form([{ name: 'rating', type: 'stars' }]),
    ]) {
      const html = await render({ first }, { ...options, endpoints: '/api/' });
      assert.match(html, /data-loading\s*>\s*Loading/, first.type);
      assert.doesNotMatch(html, /<form/);
    }
    assert.match(await render({ a: NAME }, { tasks: { Form: 'own-form' } }), /data-loading/);
    await new Promise((resolve) => setTimeout(resolve, 20));
    assert.equal(calls, 0);
  });

  it('resumes a snapshot with its draft, and only reads a store', async () => {
    const instances = { a: NAME, b: form([{ name: 'town' }], { title: 'Where, {{ data.name }}?' }) };
    const run = createRun(inOrder(instances) as any, { tasks: builtInTasks });
    await run.ready;
    await run.next({ name: 'Ada' });
    await run.saveDraft({ town: 'Leeds' });
    const html = await render(instances, { snapshot: run.snapshot(), tasks: builtInTasks });
    assert.match(html, /Where, Ada\?[^]*value="Leeds"/);
    const store = {
      load: async (key) => (key === 'k' ? run.snapshot() : null),
      save: assert.fail,
      clear: assert.fail,
    };
    assert.equal(await render(instances, { store, storeKey: 'k' }), html);
  });

  it('resolves links against the page, and holds images and calls to the endpoints', async () => {
    const a = info(
      '[terms](terms) [far](/.//far.example) ![in](/api/a.png) ![out](https://far.example/b.png)',
    );
    const addresses = async (options: object) =>
      [...(await render({ a }, { endpoints: '/api/', ...options })).matchAll(/(?:href|src)="(.*?)"/g)].map(
        ([, url]) => url,
      );
    assert.deepEqual(await addresses({}), ['/terms', '/.//far.example', '/api/a.png']);
    assert.equal(
      (await addresses({ url: 'https://shop.example/apply/' }))[0],
      'https://shop.example/apply/terms',
    );

    const sends = {
      a: { ...NAME, onSubmit: { action: 'http', args: { url: 'https://shop.example/api/x' } } },
    };
    assert.match(await render(sends, { endpoints: '/api/', url: 'https://shop.example/' }), /<form/);
    await assert.rejects(
      render(sends, { endpoints: '/api/', url: 'https://other.example/' }),
      /outside the app's endpoints/,
    );
  });

  it('takes the language, the wording and the classes of the page', async () => {
    assert.match(await render({ a: NAME }, { locale: 'fr_CA' }), /Continuer/);
    assert.match(await render({ a: NAME }, { locale: 'zh_TW' }), /繼續/);
    assert.match(await render({ a: NAME }, { locale: 'sw' }), /<span lang="en" dir="ltr">Continue</);
    const html = await render({ a: NAME }, { messages: { next: 'On' }, classNames: { primary: 'btn' } });
    assert.match(html, /usecase-primary btn"[^>]*>\s*On\s/);
  });

  it('brings the CSS that the screen needs, and no more', async () => {
    const scale = form([{ name: 's', type: 'scale' }]);
    assert.match(await render({ scale }, { css: true }), /<style>.*\.usecase-scale.*<\/style>/s);
    assert.doesNotMatch(await render({ a: NAME }, { css: true }), /\.usecase-scale/);
    assert.doesNotMatch(await render({ scale }, { css: true, unstyled: true }), /<style|usecase-theme/);
  });
});

describe('usecases render', () => {
  const files = { 'u.json': inOrder({ a: NAME }) };

  it('prints what the function gives', async () => {
    const { code, out } = await cli('render u.json', files);
    assert.equal(code, 0);
    assert.equal(out, `${await render({ a: NAME }, { css: true })}\n`);
  });

  it('takes options as other languages write them, and keeps control characters', async () => {
    const options = JSON.stringify({ data: { name: 'A\tB' }, context: [], snapshot: null, css: false });
    assert.match(
      (await cli('render u.json --options -', files, options)).out,
      /^<div[^>]*><usecase-task[^]*value="A&#9;B"/,
    );
    assert.match((await cli('render u.json --options - --json', files, options)).json.html, /value="A\tB"/);
  });

  it('picks a usecase by its id', async () => {
    const both = { 'u.json': [files['u.json'], inOrder({ b: info('Second') }, { id: 'v' })] };
    assert.match((await cli('render u.json --options -', both, '{"usecase":"v"}')).out, /Second/);
    assert.match((await cli('render u.json --options -', both, '{"usecase":"w"}')).err, /no usecase "w"/);
  });

  it('names the fault of a usecase or of the options, and prints no markup', async () => {
    const bad = await cli('render u.json', { 'u.json': inOrder({ a: { type: 'Fom' } }) });
    assert.deepEqual([bad.code, bad.out], [1, '']);
    assert.match(bad.err, /u\.json:\d+:\d+: error unknown-type/);
    for (const [options, cause] of [
      ['{"locle":"fr"}', /Did you mean "locale"/],
      ['{"css":"no"}', /css/],
      ['{', /Cannot use/],
    ] as const) {
      const { code, out, err } = await cli('render u.json --options -', files, options);
      assert.deepEqual([code, out], [2, '']);
      assert.match(err, cause);
    }
  });
});

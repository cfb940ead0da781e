import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { cli, inOrder } from '../support/cli.js';

const info = { type: 'Information' };
const good = inOrder({ first: info, second: info });

const BROKEN = `{
  "id": "u", "name": "Café",
  "order": ["first", "second"],
  "taskInstances": {
    "first": { "type": "Information", "next": "secnd" },
    "second": { "type": "Information" }
  }
}`;

const placesIn = async (content: unknown) =>
  (await cli('validate a.json --json', { 'a.json': content })).json.diagnostics.map(
    ({ line, column, level, code }) => `${line}:${column} ${level} ${code}`,
  );

describe('validate', () => {
  it('gives the place, a frame and the fix', async () => {
    const { code, out } = await cli('validate a.json', { 'a.json': BROKEN });
    assert.equal(code, 1);
    assert.deepEqual(out.split('\n'), [
      'a.json:5:47: error dangling-route: There is no task instance "secnd". Did you mean "second"?',
      '  4 |   "taskInstances": {',
      '  5 |     "first": { "type": "Information", "next": "secnd" },',
      '    |                                               ^',
      '  6 |     "second": { "type": "Information" }',
      '',
      '1 error and 0 warnings in 1 usecase (1 file).',
      '',
    ]);
  });

  const fence = (text: string) => `\`\`\`json\n${text}\n\`\`\`\n`;
  const other = JSON.stringify({ ...good, id: 'other' });
  const oneLine = JSON.stringify(JSON.parse(BROKEN));
  const column = oneLine.indexOf('"secnd"') + 1;
  for (const [form, content, place] of [
    ['a BOM', `\uFEFF${BROKEN}`, '5:47'],
    ['CRLF', BROKEN.replaceAll('\n', '\r\n'), '5:47'],
    ['CR', BROKEN.replaceAll('\n', '\r'), '5:47'],
    ['UTF-16LE', Buffer.from(`\uFEFF${BROKEN}`, 'utf16le'), '5:47'],
    ['UTF-16BE', Buffer.from(BROKEN, 'utf16le').swap16(), '5:47'],
    ['comments and trailing commas', `// Mine\n${BROKEN.replace(/\n}$/, ',\n}')}`, '6:47'],
    ['a fence in prose', `Here it is:\n${fence(BROKEN)}Enjoy.`, '7:47'],
    ['a later fence', `\`\`\`sh\nls\n\`\`\`\n${fence(other)}${fence(BROKEN)}`, '12:47'],
    ['one usecase a line', `${other}\r\n\r\n${oneLine}\r\n`, `3:${column}`],
    ['a wrapped list', `{ "usecases": [${other},\n${BROKEN}] }`, '6:47'],
  ] as const) {
    it(`finds the place in a file with ${form}`, async () =>
      assert.deepEqual(await placesIn(content), [`${place} error dangling-route`]));
  }

  it('still checks the whole usecases of a list that is cut off', async () =>
    assert.deepEqual(await placesIn(`[${BROKEN},\n{ "id": `), [
      '5:47 error dangling-route',
      '9:9 error bad-json',
    ]));

  it('points to an unknown key, and to the object that lacks one', async () =>
    assert.deepEqual(await placesIn(inOrder({ 'a/b~': { tpye: 'Form' } })), [
      '8:5 error bad-shape',
      '9:7 warning unknown-key',
    ]));

  it('warns of a duplicate key, and exits with 0', async () => {
    const text = JSON.stringify(good, null, 2).replace('"id"', '"name": "Old",\n  "id"');
    const { code, out } = await cli('validate', {}, text);
    assert.equal(code, 0);
    assert.match(out, /^<stdin>:4:3: warning duplicate: The key "name" is also on line 2/);
  });

  it('fails for a duplicate alias or field name, with its line', async () => {
    const text = BROKEN.replace('"secnd" },', '"second" },\n    "second": { "type": "Review" },');
    assert.deepEqual(await placesIn(text), ['7:5 error duplicate']);
    assert.equal((await cli('validate -', {}, text)).code, 1);
    const form = inOrder({ a: { type: 'Form', slots: { fields: [{ name: 'x' }, { name: 'x' }] } } });
    assert.deepEqual(await placesIn(form), ['16:21 error duplicate']);
  });

  it('warns of a key that nothing sets, and of a value that is no option', async () => {
    const usecase = inOrder({
      a: { type: 'Choice', slots: { name: 'plan', options: ['free', 'team'] } },
      b: { ...info, when: "data.plan == 'teem' || data.plann" },
    });
    const { json } = await cli('validate a.json --json', { 'a.json': usecase });
    assert.deepEqual(json.diagnostics.map(({ code }) => code).sort(), ['unknown-option', 'unset-key']);
  });

  for (const [what, content, message] of [
    [
      'a legacy code page',
      Buffer.from(BROKEN, 'latin1'),
      /^a.json:2:1: error bad-encoding: .*save it as UTF-8/,
    ],
    ['an empty file', '', /^a.json:1:1: error bad-json: The document is empty/],
    ['a missing comma', BROKEN.replace('"u",', '"u"'), /^a.json:2:13: error bad-json: Expected a comma/],
    ['endless nesting', `${'['.repeat(50_000)}${']'.repeat(50_000)}`, /^a.json:1:\d+: error bad-shape/],
    ['a file past the limit', ' '.repeat(6_000_000), /^a.json:1:1: error limit/],
  ] as const) {
    it(`names the cause for ${what}`, async () => {
      const { code, out, err } = await cli('validate a.json', { 'a.json': content });
      assert.match(out, message);
      assert.deepEqual([code, err, out.includes('\uFFFD'), out.length < 600], [1, '', false, true]);
    });
  }

  it('lets no control character reach the terminal', async () => {
    const evil = '\u001b[2J\u009b\u202e\u0007\r\nforged';
    const files = {
      'a.json': inOrder({ [evil]: { type: evil } }),
      'b.json': inOrder({ [evil]: info }, { id: evil }),
    };
    for (const line of ['validate *', 'explore *', 'graph *', 'explore * --json', `validate ${evil}`]) {
      const { out, err } = await cli(line, files);
      assert.match(out + err, /forged/);
      assert.doesNotMatch(out + err, /[^\P{Cc}\n]|\u202e|^forged/mu, line);
    }
  });

  it('passes over a JSON Schema among the files, but not one that is named alone', async () => {
    const files = { 'a.json': good, 'b.json': (await cli('schema', {})).out };
    assert.match((await cli('validate *.json', files)).out, /^No problems in 1 usecase \(1 file\)/);
    assert.equal((await cli('validate b.json', files)).code, 1);
  });

  it('expands globs, and lets a file name a usecase in another', async () => {
    const caller = inOrder({ a: { type: 'Usecase', slots: { usecase: 'u' } } }, { id: 'caller' });
    const files = {
      'a.json': caller,
      'x/y/b.jsonc': good,
      'node_modules/c.json': '',
      '.d/e.json': '',
      'f.txt': '',
    };
    const { json } = await cli('validate **/*.{json,jsonc} ./a.json --json', files);
    assert.deepEqual(json, {
      ok: true,
      usecases: [
        { file: './a.json', id: 'caller' },
        { file: 'x/y/b.jsonc', id: 'u' },
      ],
      diagnostics: [],
    });
    assert.match((await cli('validate ?.json', files)).out, /unknown-usecase/);
  });
});

describe('--tasks', () => {
  const usecase = inOrder({
    a: { type: 'Lookup', when: 'isOpen()', slots: { help: 'nowhere' }, onSubmit: { action: 'chrage' } },
    b: { ...info, onSubmit: { action: 'http', args: { url: '/api' } } },
  });
  const catalogs = {
    'c.json': { tasks: { Lookup: { gateways: ['help'] } }, actions: ['charge'], functions: ['isOpen'] },
    'c.mjs': `export const tasks = { Lookup: { tag: 'a-b', taskDefinition: { gateways: ['help'] } } };
      export const actions = { charge() {} }, functions = { isOpen: () => true };`,
  };
  for (const name of Object.keys(catalogs)) {
    it(`reads tasks, actions and functions from ${name}`, async () => {
      const { json } = await cli(`validate a.json --tasks ${name} --json`, {
        'a.json': usecase,
        ...catalogs,
      });
      assert.deepEqual(
        json.diagnostics.map(({ code }) => code),
        ['dangling-route', 'unknown-action'],
      );
      assert.match(
        (await cli(`prompt --tasks ${name}`, catalogs)).out,
        /- Lookup.*help[^]*- charge[^]*- isOpen/,
      );
      assert.match((await cli(`schema --tasks ${name}`, catalogs)).out, /"const": "Lookup"/);
    });
  }

  it('is suggested for an unknown type', async () =>
    assert.match((await cli('validate a.json', { 'a.json': usecase })).out, /unknown-type[^]*--tasks/));
});

describe('wrong use', () => {
  const files = {
    'a.json': good,
    'dir/b.json': good,
    'bad.json': { tasks: { A: { gateways: 'help' } } },
    'dom.mjs': 'customElements.define();',
    'none.mjs': 'export const a = 1;',
  };
  for (const [line, message] of [
    ['', /Name a command/],
    ['validte', /Did you mean "validate"/],
    ['validate --port 1', /validate has no option --port/],
    ['validate a.json --tasks', /--tasks needs a value/],
    ['explore a.json --max-states 0', /takes a whole number/],
    ['validate', /Name a file, or pipe/],
    ['validate gone.json', /Cannot read gone.json: there is no such file/],
    ['validate dir', /it is a folder/],
    ['validate *.yaml', /No file matches \*.yaml/],
    ['schema a.json', /schema takes no file/],
    ['schema --tasks a.json', /a.json is not a catalog/],
    ['schema --tasks bad.json', /\/tasks\/A\/gateways: Expected a list/],
    ['schema --tasks dom.mjs', /no DOM/],
    ['preview a.json --port x', /--port takes a number/],
    ['preview gone.json', /no such file/],
    ['dump none.mjs', /exports no workflow/],
    ['init a.json', /Cannot write to a.json/],
  ] as const) {
    it(`exits with 2 for "${line}"`, async () => {
      const { code, out, err } = await cli(line, files);
      assert.match(err, message);
      assert.deepEqual([code, out], [2, '']);
    });
  }

  it('says so in JSON too', async () =>
    assert.deepEqual((await cli('graph gone --json')).json, {
      ok: false,
      error: 'Cannot read gone: there is no such file.',
    }));
});

describe('the other commands', () => {
  it('--help names each', async () => {
    const { code, out } = await cli('validate --help');
    assert.equal(code, 0);
    assert.match(out, /validate[^]*explore[^]*graph[^]*preview[^]*init[^]*schema[^]*prompt[^]*dump/);
  });

  it('explore fails for a trap that validate passes, and shows the way there', async () => {
    const files = {
      'a.json': inOrder({
        ask: { type: 'Choice', slots: { name: 'plan', options: ['free', 'team'] } },
        trap: {
          ...info,
          when: "data.plan == 'team'",
          next: [{ when: "data.plan == 'team'", to: 'trap' }, { to: 'end' }],
        },
        end: info,
      }),
    };
    assert.equal((await cli('validate a.json', files)).code, 0);
    const { code, out } = await cli('explore a.json', files);
    assert.equal(code, 1);
    assert.match(out, /^a.json:\d+:\d+: error [^]*To get there:\n +ask: next {"plan":"team"}/);
  });

  it('explore says when it could not cover everything', async () => {
    const { code, out } = await cli('explore a.json --max-states 1', {
      'a.json': inOrder({ a: info, b: info, c: info }),
    });
    assert.equal(code, 0);
    assert.match(out, /of "u", which is not everything\.\n {2}\S/);
  });

  it('explore fails for a usecase whose sub-usecase cannot start', async () => {
    const caller = inOrder({ a: { type: 'Usecase', slots: { usecase: 'u' } } }, { id: 'caller' });
    const { out } = await cli('explore *', { 'a.json': caller, 'b.json': BROKEN });
    assert.match(out, /^a.json:1:1: error not-explored: .*secnd/);
  });

  it('graph prints one chart bare, several in fences, and none for a broken file', async () => {
    const files = { 'a.json': good, 'b.json': good, 'c.txt': BROKEN };
    assert.match((await cli('graph a.json', files)).out, /^flowchart[^]*first[^]*second/);
    assert.equal((await cli('graph *.json', files)).out.match(/^```mermaid$/gm)?.length, 2);
    const { code, out, err } = await cli('graph c.txt', files);
    assert.deepEqual([code, out, err.includes('dangling-route')], [1, '', true]);
  });

  it('init writes nothing if one of its files is there', async () => {
    const { code, cwd } = await cli('init', { 'usecase.json': 'mine' });
    assert.deepEqual([code, readdirSync(cwd)], [2, ['usecase.json']]);
    assert.equal(readFileSync(join(cwd, 'usecase.json'), 'utf8'), 'mine');
  });

  it('dump prints the workflow that is asked for, made by another copy of the library', async () => {
    const from = (name: string) => JSON.stringify(pathToFileURL(resolve('dist', name)));
    const files = {
      'node_modules/usecases-elements/package.json': { exports: { './workflow': './workflow.mjs' } },
      'node_modules/usecases-elements/workflow.mjs': `export * from ${from('workflow.js')};`,
      'w.mjs': `import { WorkflowComponent, NodeComponent } from 'usecases-elements/workflow';
        import { jsx } from ${from('workflow/jsx-runtime.js')};
        const count = () => ({ run: () => 1 });
        const of = (name) => jsx(WorkflowComponent, { children: jsx(NodeComponent, { name, gen: count }) });
        export const one = of('a'), two = of('b');`,
    };
    assert.match((await cli('dump w.mjs', files)).err, /--export with one of: one, two/);
    const { out, err } = await cli('dump w.mjs --export two', files);
    assert.equal(err, '');
    assert.equal(JSON.parse(out).nodes.b.action, 'count');
  });
});

it('the built command reads standard input, and sets its exit code', () => {
  assert.match(readFileSync('dist/cli.js', 'utf8'), /^#!\/usr\/bin\/env node\n/);
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/cli.js', 'validate'], {
    input: `\`\`\`\n${BROKEN}\n\`\`\``,
    encoding: 'utf8',
  });
  assert.match(stdout, /^<stdin>:6:47: error dangling-route/);
  assert.deepEqual([status, stderr], [1, '']);
});

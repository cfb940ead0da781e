import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { importForm, lintUsecase } from '../../src/authoring.js';
import { main } from '../../src/cli/main.js';
import { builtInTasks, createRun } from '../../src/core.js';
import { cli } from '../support/cli.js';
import { contactForm, formOf, grantWizard, input } from '../support/import/formio-forms.js';
import { seeded } from '../support/import/respondent.js';
import { expenseClaim, staffSurvey } from '../support/import/surveys.js';

const DEFINITIONS = [grantWizard, contactForm, staffSurvey, expenseClaim];

async function imported(definition: object, map?: (component: any) => unknown) {
  const { usecase, losses } = await importForm(definition, { map });
  const tasks: any[] = Object.values(usecase.taskInstances);
  const lost = losses.map(({ kind, path }) => `${kind} ${path}`);
  return { usecase, losses, lost, tasks, fields: tasks[0].slots?.fields };
}

async function dataAfter(usecase: any, ...answers: any[]) {
  const run = createRun(usecase, { tasks: builtInTasks });
  await run.ready;
  for (const answer of answers) assert.ok((await run.next(answer)).ok, JSON.stringify(run.state.fieldErrors));
  return run.state.data;
}

describe('an imported usecase', () => {
  it('has the pages as sections and then a Review, and says only what differs from the defaults', async () => {
    const noise = { placeholder: '', description: '', hidden: false, tableView: true, defaultValue: null };
    const validate = { required: true, minLength: '', custom: '', json: '' };
    const name = input('textfield', 'name', {
      ...noise,
      label: 'Name',
      validate,
      conditional: { when: null, eq: '' },
    });
    const { usecase, losses } = await importForm({
      title: 'Join',
      path: 'join',
      display: 'wizard',
      components: [
        {
          type: 'panel',
          key: 'start',
          title: 'Welcome',
          components: [{ type: 'content', html: '<p>Hello</p>' }],
        },
        { type: 'panel', key: 'review', title: 'You', components: [{ type: 'well', components: [name] }] },
      ],
    });
    assert.deepEqual(losses, []);
    assert.deepEqual(usecase, {
      id: 'join',
      name: 'Join',
      order: ['start', 'review', 'review-2'],
      taskInstances: {
        start: { type: 'Information', section: 'Welcome', slots: { title: 'Welcome', text: 'Hello' } },
        review: {
          type: 'Form',
          section: 'You',
          slots: { title: 'You', fields: [{ name: 'name', label: 'Name', required: true }] },
        },
        'review-2': { type: 'Review' },
      },
    });
  });

  it('gives no warning, and leaves its source as it was', async () => {
    for (const definition of DEFINITIONS) {
      const before = JSON.stringify(definition);
      const { usecase } = await importForm(definition, { map: (component) => void (component.label = 'x') });
      assert.deepEqual(lintUsecase(usecase, { tasks: builtInTasks }), []);
      assert.equal(JSON.stringify(definition), before);
    }
  });

  it('keeps the texts of each language, and shows an option in a text by its label', async () => {
    const choices = [{ value: 1, text: { default: 'One', fr: 'Un' } }];
    const title = { default: 'Why {Pick}? {unknown}', fr: 'Pourquoi {pick} ?', gr: 'Γιατί;' };
    const { fields } = await imported({
      elements: [
        { type: 'dropdown', name: 'pick', choices },
        { type: 'text', name: 'why', title },
      ],
    });
    assert.deepEqual(fields[0].options, [{ value: 1, label: { default: 'One', fr: 'Un' } }]);
    assert.deepEqual(fields[1].label, {
      default: "Why {{ data.pick == 1 ? 'One' : data.pick }}? {unknown}",
      fr: "Pourquoi {{ data.pick == 1 ? 'Un' : data.pick }} ?",
      el: 'Γιατί;',
    });
  });

  it('keeps the words on the buttons, and a ban on going back', async () => {
    const survey = {
      pageNextText: 'On',
      completeText: 'Send',
      showPrevButton: false,
      elements: [{ type: 'text', name: 'a' }],
    };
    const [page, review] = (await imported(survey)).tasks;
    assert.deepEqual(
      [page.slots.labels, page.previous, review.slots],
      [{ next: 'On' }, false, { labels: { next: 'Send' } }],
    );
    const { tasks } = await imported(formOf(input('textfield', 'a'), input('button', 'Apply')));
    assert.deepEqual(tasks[1], { type: 'Review', slots: { labels: { next: 'Apply' } } });
  });

  it('joins a container that is spread over two pages', async () => {
    const page = (key: string) => ({
      type: 'panel',
      key,
      components: [input('container', 'home', { components: [input('textfield', key)] })],
    });
    const { usecase, lost } = await imported({
      display: 'wizard',
      components: [page('street'), page('town')],
    });
    assert.deepEqual(lost, []);
    const data = await dataAfter(usecase, { home: { street: 'Elm' } }, { home: { town: 'Ely' } });
    assert.deepEqual(data, { home: { street: 'Elm', town: 'Ely' } });
  });

  it("follows a page's nextPage", async () => {
    const page = (key: string, nextPage?: string) => ({
      type: 'panel',
      key,
      nextPage,
      components: [input('number', key)],
    });
    const script = "if (data.a > 5) next = 'c'; else if (data.a < 0) next = null;";
    const { tasks } = await imported({
      display: 'wizard',
      components: [page('a', script), page('b'), page('c')],
    });
    assert.deepEqual(tasks[0].next, [
      { when: 'data.a > 5', to: 'c' },
      { when: '!(data.a > 5) && data.a < 0', to: 'review' },
      { to: 'b' },
    ]);
  });
});

describe('HTML', () => {
  const noteOf = (html: string) =>
    imported(formOf(input('textfield', 'name'), { type: 'content', key: 'c', html }));

  it('becomes Markdown, and what looks like Markdown stays text', async () => {
    const cases = {
      '<h3>Fees</h3><p><b>Note:&nbsp;</b>5 * 3 &lt; 20</p><p>&nbsp;</p>':
        '### Fees\n\n**Note:** 5 \\* 3 < 20',
      '<ul><li><p>One</p></li><li><a href="https://a.example/x_y">Two</a></li></ul>':
        '- One\n- [Two](https://a.example/x_y)',
      '<p>1. May<br>[a](b) <span style="color: red">&euro;</span>': '1\\. May\\\n\\[a]\\(b) €',
      '<table><tr><th>A</th></tr><tr><td>1</td></tr></table>': '| A |\n| - |\n| 1 |',
      'Hello <i>{{ data.name }}</i>, {{ not closed': 'Hello *{{ data.name }}*, \\{{ not closed',
    };
    for (const [html, text] of Object.entries(cases)) {
      const { fields, lost } = await noteOf(html);
      assert.deepEqual([fields[1].text, lost], [text, []]);
    }
  });

  it('that Markdown cannot show is reported', async () => {
    const { fields, losses } = await noteOf(
      '<script>alert(1)</script><a href="javascript:go()">Go</a><iframe src="https://a.example"></iframe>',
    );
    assert.equal(fields[1].text, 'Go');
    assert.deepEqual(
      losses.map(({ message }) => /<script>|javascript:|<iframe>/.exec(message)?.[0]),
      ['<script>', 'javascript:', '<iframe>'],
    );
  });

  it('in a description is a hint if it is plain, and else help', async () => {
    const described = (description: string) => input('textfield', description.length + 'x', { description });
    const { fields } = await imported(
      formOf(described('<p>As on your card</p>'), described('<p>One</p><p>Two</p>!')),
    );
    assert.deepEqual([fields[0].hint, fields[1].help], ['As on your card', 'One\n\nTwo\n\n!']);
  });
});

describe('a loss', () => {
  it('is reported for each part of a Form.io form that does not carry over', async () => {
    const cases: [object, ...string[]][] = [
      [input('stars', 'x'), 'logic /components/0'],
      [input('file', 'x'), 'logic /components/0'],
      [input('password', 'x'), 'logic /components/0'],
      [input('datetime', 'x'), 'logic /components/0'],
      [input('textfield', 'x', { multiple: true }), 'logic /components/0'],
      [input('select', 'x', { dataSrc: 'url' }), 'logic /components/0'],
      [input('button', 'x', { action: 'custom' }), 'logic /components/0'],
      [input('number', 'x', { validate: { min: 5, max: 1 } }), 'logic /components/0'],
      [input('textfield', 'x', { validate: { pattern: '(a)\\1' } }), 'logic /components/0/validate/pattern'],
      [
        input('textfield', 'x', { conditional: { json: { missing: ['a'] } } }),
        'logic /components/0/conditional',
      ],
      [input('textfield', 'x', { logic: [{ trigger: { type: 'event' } }] }), 'logic /components/0/logic/0'],
      [
        input('datagrid', 'x', {
          components: [
            input('number', 'a'),
            input('number', 'b', { conditional: { show: true, when: 'a', eq: 1 } }),
          ],
        }),
        'logic /components/0/components/1/conditional',
      ],
      [input('day', 'x'), 'look /components/0'],
      [
        input('textfield', 'x', { advice: 'Look on the back of your card.', size2: 3 }),
        'look /components/0/advice',
        'look ',
      ],
    ];
    for (const [component, ...expected] of cases)
      assert.deepEqual((await imported(formOf(component))).lost, expected, JSON.stringify(component));
  });

  it('is reported for each part of a survey that does not carry over', async () => {
    const text = (more: object) => ({ type: 'text', name: 'x', ...more });
    const cases: [object, string][] = [
      [{ type: 'nouislider', name: 'x' }, ''],
      [{ type: 'dropdown', name: 'x', choicesByUrl: { url: '/a' } }, ''],
      [text({ visibleIf: 'isWorkday({y})' }), '/visibleIf'],
      [text({ visibleIf: '{y} = = 1' }), '/visibleIf'],
      [text({ enableIf: '{y} = 1' }), '/enableIf'],
      [text({ resetValueIf: '{y} = 1' }), '/resetValueIf'],
      [text({ validators: [{ type: 'mine' }] }), '/validators/0'],
    ];
    for (const [question, path] of cases)
      assert.deepEqual((await imported({ elements: [question] })).lost, [`logic /elements/0${path}`]);
  });

  it('is reported for a key that is used twice, and for a condition that reads a later page', async () => {
    const twice = await imported(formOf(input('textfield', 'x'), input('number', 'x')));
    assert.deepEqual([twice.lost, twice.fields[1].name], [['logic /components/1'], 'x_2']);
    const pages = [
      { elements: [{ type: 'text', name: 'a', visibleIf: '{b} = 1' }] },
      { elements: [{ type: 'text', name: 'b' }] },
    ];
    assert.deepEqual((await imported({ pages })).lost, ['logic /pages/0/elements/0/visibleIf']);
  });
});

describe('a map', () => {
  it('may replace, extend or remove each component, also those that it has made', async () => {
    const map = (component: any) =>
      ({
        person: { ...component, type: 'container', components: [input('born', 'born')] },
        born: { ...component, type: 'textfield', field: { type: 'month' } },
        advert: null,
      })[component.type as string];
    const { fields, lost } = await imported(
      formOf(input('person', 'you'), input('advert', 'a'), input('email', 'e')),
      map,
    );
    assert.deepEqual(lost, []);
    assert.deepEqual(fields, [
      { name: 'you', type: 'group', fields: [{ name: 'born', type: 'month', label: 'born' }] },
      { name: 'e', type: 'email', label: 'e' },
    ]);
  });

  it('that fails is named with the place', async () => {
    const form = formOf(input('textfield', 'a'));
    await assert.rejects(
      importForm(form, { map: ({ no }) => no.such }),
      /^TypeError: \/components\/0: The map has failed/,
    );
    await assert.rejects(importForm(form, { map: async (component) => component }), /cannot be async/);
    await assert.rejects(
      importForm(form, { map: (inner) => ({ type: 'well', components: [inner] }) }),
      /nested too deeply/,
    );
  });
});

describe('bad input', () => {
  it('of neither kind is named', async () => {
    await assert.rejects(
      importForm({ title: 'x', fields: [] }),
      /"components".*"pages".*found the keys "title", "fields"/,
    );
    await assert.rejects(importForm({ forms: { a: contactForm } }), /whole Form\.io project/);
    await assert.rejects(importForm({ taskInstances: {} }), /usecase already/);
    await assert.rejects(importForm('{\n"components": [}'), /Line 2, column 16/);
    await assert.rejects(importForm(null), /found no object/);
  });

  it('is read as a usecase is: in UTF-16, with comments or in a fence', async () => {
    const clean = await importForm(staffSurvey);
    const text = JSON.stringify(staffSurvey, null, 2);
    for (const file of [
      Buffer.from(`\uFEFF${text}`, 'utf16le'),
      `// Ours\n${text.replace(/\n}$/, ',\n}')}`,
      `Here:\n\`\`\`json\n${text}\n\`\`\``,
    ])
      assert.deepEqual(await importForm(file), clean);
  });

  it('anywhere in a definition still gives a usecase that starts', async () => {
    const JUNK = [
      null,
      '',
      0,
      -1,
      true,
      'x',
      '{{',
      '__proto__',
      'constructor',
      [],
      [null],
      {},
      [[]],
      { default: 1 },
    ];
    for (let seed = 0; seed < Number(process.env.SEEDS ?? 40); seed++) {
      const random = seeded(seed);
      const spoil = (key: string, value: unknown) =>
        key && !['components', 'pages'].includes(key) && random() < 0.06
          ? JUNK[Math.floor(random() * JUNK.length)]
          : value;
      const { usecase } = await importForm(
        JSON.parse(JSON.stringify(DEFINITIONS[seed % DEFINITIONS.length]), spoil),
      );
      const run = createRun(usecase, { tasks: builtInTasks });
      await run.ready;
      assert.equal(run.state.error?.message, undefined, `Seed ${seed}`);
    }
  });
});

describe('usecases import', () => {
  const files = { 'grant.json': grantWizard, 'odd.json': formOf(input('stars', 'rating')) };

  it('prints one usecase, and its losses apart', async () => {
    const { code, out, err } = await cli('import odd.json', files);
    assert.deepEqual([code, JSON.parse(out)], [0, (await importForm(files['odd.json'])).usecase]);
    assert.match(err, /^odd\.json#\/components\/0: logic: "rating": There is no field for the type "stars"/);
    const { json } = await cli('import --json', {}, JSON.stringify(files['odd.json']));
    assert.deepEqual(json, { ok: true, ...(await importForm(files['odd.json'])) });
  });

  it('takes a map', async () => {
    const map = "export default (component) => ({ ...component, type: 'number' });";
    assert.deepEqual(
      (await cli('import odd.json --map map.mjs --json', { ...files, 'map.mjs': map })).json.losses,
      [],
    );
    const { code, err } = await cli('import odd.json --map map.mjs', {
      ...files,
      'map.mjs': 'export const a = 1;',
    });
    assert.deepEqual([code, err], [2, 'usecases: map.mjs must have a function as its default export.\n']);
  });

  it('writes each of several, sums up, and goes on past one that fails', async () => {
    const { code, out, cwd } = await cli('import *.json --out made', { ...files, 'a.json': { name: 'x' } });
    assert.equal(code, 1);
    assert.match(out, /^a\.json: error: Expected a Form\.io form/);
    assert.match(out, /Imported 2 of 3 forms, 1 with no loss of logic\. Losses: 1 of logic, 0 of look\.\n$/);
    assert.deepEqual(readdirSync(join(cwd, 'made')), ['grant.usecase.json', 'odd.usecase.json']);
  });

  it('can be run again, and replaces nothing that was edited', async () => {
    const { cwd } = await cli('import *.json', files);
    let out = '';
    const again = () => main(['import', '*.json'], { cwd, stdout: (text) => (out = text), stderr: () => {} });
    assert.equal(await again(), 0);
    writeFileSync(join(cwd, 'odd.usecase.json'), 'edited');
    assert.equal(await again(), 1);
    assert.match(out, /odd\.usecase\.json is already there, and differs/);
    assert.equal(readFileSync(join(cwd, 'odd.usecase.json'), 'utf8'), 'edited');
  });
});

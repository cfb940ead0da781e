import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { validateUsecase } from '../../src/core.js';
import { createChecker } from '../../src/format/check-usecase.js';
import { checkWorkflows } from '../../src/format/check-workflows.js';
import { createWorkflowExecutor, validateWorkflow } from '../../src/workflow.js';

const actions = { work() {} };
const node = (...deps: string[]) => ({ action: 'work', deps });

function check(workflows) {
  const checker = createChecker({}, { actions });
  checker.findings.workflows = workflows;
  checkWorkflows(workflows, checker.at('workflows'));
  return checker.findings.diagnostics
    .map(({ code, path, message }) => `${code} ${path} ${message}`)
    .join('\n');
}

/** Workflows of which each runs the one before it `times` times. */
function tower(levels: number, times: number, ground: object = { nodes: { a: node() } }) {
  const workflows = { w1: ground };
  for (let level = 2; level <= levels; level++) {
    const nodes = Array.from({ length: times }, (_, index) => [`n${index}`, { workflow: `w${level - 1}` }]);
    workflows[`w${level}`] = { nodes: Object.fromEntries(nodes) };
  }
  return workflows;
}

describe('checking workflows', () => {
  const inner = { nodes: { a: node() }, outputs: { score: 'a' } };
  const faults: [string, unknown, RegExp][] = [
    ['no workflow', null, /^bad-shape \/workflows\/w /],
    ['no nodes', {}, /^bad-shape \/workflows\/w\/nodes /],
    ['a null node', { nodes: { a: null } }, /^bad-shape \S+\/nodes\/a /],
    ['a null output', { nodes: {}, outputs: { a: null } }, /^bad-shape \S+\/outputs\/a /],
    [
      'a number as dependency',
      { nodes: { a: node(), b: { action: 'work', deps: [1] } } },
      /^bad-shape \S+b\/deps\/0 /,
    ],
    ['no action', { nodes: { a: {} } }, /^bad-shape .*either "action" or "workflow"/],
    ['an unknown action', { nodes: { a: { action: 'wrok' } } }, /^unknown-action .*"work"/],
    [
      'an unknown workflow',
      { nodes: { a: { workflow: 'iner' }, b: node('a.x') } },
      /^unknown-workflow .*"inner"/,
    ],
    ['a bad condition', { nodes: { a: node(), b: { ...node(), when: 'a' } } }, /^bad-expression \S+b\/when /],
    ['a bad template', { nodes: { a: { ...node(), args: ['{{ x }}'] } } }, /^bad-expression \S+args\/0 /],
    [
      'an unknown dependency',
      { nodes: { credit: node(), b: node('credti') } },
      /^unknown-dependency \S+deps\/0 .*"credit"/,
    ],
    [
      'an unknown output',
      { inputs: ['amount'], nodes: {}, outputs: { x: 'amont' } },
      /^unknown-dependency \S+outputs\/x .*"amount"/,
    ],
    [
      'an unknown nested output',
      { nodes: { a: { workflow: 'inner' }, b: node('a.scor') } },
      /^unknown-dependency .*"score"/,
    ],
    ['an input named as a node', { inputs: ['a'], nodes: { a: node() } }, /^duplicate \S+inputs\/0 .*a node/],
    ['an input listed twice', { inputs: ['a', 'a'], nodes: {} }, /^duplicate \S+inputs\/1 /],
    [
      'a name that hides an output',
      { nodes: { a: { workflow: 'inner' }, 'a.score': node() } },
      /^bad-shape .*dot/,
    ],
    ['a cycle', { nodes: { x: node('a'), a: node('b'), b: node('a') } }, /^cycle \S+a\/deps .*: a → b → a\./],
    [
      'a cycle through an output',
      { nodes: { a: { workflow: 'inner', deps: ['a.score'] } } },
      /^cycle .*a → a/,
    ],
    ['a long name', { nodes: { ['a'.repeat(201)]: node() } }, /^limit .* 200 characters/],
    ['a workflow in itself', { nodes: { a: { workflow: 'w' } } }, /^cycle \/workflows\/w .*w → w/],
  ];
  for (const [name, w, expected] of faults) {
    it(`names the place of ${name}, once`, () => {
      const found = check({ w, inner });
      assert.match(found, expected);
      assert.doesNotMatch(found, /\n/);
    });
  }

  it('lets args read deps, secrets and the snapshot', () => {
    assert.equal(
      check({ w: { nodes: { a: { ...node(), args: '{{ [deps, secrets, snapshot, data] }}' } } } }),
      '',
    );
  });

  it('counts what nesting expands to', () => {
    assert.equal(check(tower(64, 1)), '');
    assert.match(check(tower(20_000, 1)), /^limit \/workflows\/w65 .* 64 levels\.$/);
    assert.match(check(tower(60, 2)), /^limit \/workflows\/w13 .* 10,000 nodes\.$/);
    const inputs = Array.from({ length: 1_001 }, (_, index) => `i${index}`);
    assert.match(check(tower(2, 1_000, { inputs, nodes: {} })), /^limit .* 1,000,000 dependencies/);
  });

  it('tells of a long cycle briefly', () => {
    const nodes = Object.fromEntries(
      Array.from({ length: 10_000 }, (_, at) => [`n${at}`, node(`n${(at + 1) % 10_000}`)]),
    );
    assert.match(check({ w: { nodes } }), /^cycle .{1,200}… → n0\./);
    assert.match(check({ w: { nodes: { ...nodes, more: node() } } }), /^limit .* 10,000 nodes\.$/);
  });

  it('validateWorkflow never throws, and an executor refuses what it finds', () => {
    for (const junk of [null, 1, [], { nodes: [] }])
      assert.equal(validateWorkflow(junk)[0]?.code, 'bad-shape');
    const workflow = { nodes: { a: node() } };
    assert.deepEqual(validateWorkflow(workflow), []);
    assert.throws(() => createWorkflowExecutor(workflow), /\/nodes\/a\/action: There is no action "work"/);
    assert.throws(() => createWorkflowExecutor(workflow, { actions, concurrency: 0 }), RangeError);
  });
});

describe('what a node reads of its deps', () => {
  const warningsFor = (reader: object) =>
    validateUsecase({
      id: 'u',
      name: 'U',
      order: ['t'],
      taskInstances: { t: { type: 'T' } },
      workflows: {
        inner: { nodes: { a: node() }, outputs: { score: 'a' } },
        w: {
          nodes: {
            quote: node(),
            check: { workflow: 'inner' },
            b: { ...node('quote', 'check.score'), ...reader },
          },
        },
      },
    }).map(({ level, code, path, message }) => `${level} ${code} ${path} ${message}`);

  it('may be any that it lists, in either spelling', () => {
    const when = "deps.quote.ok && deps.check.score > deps['check.score'] && size(deps)";
    assert.deepEqual(warningsFor({ when, args: { all: '{{ deps }}', text: 'deps.other' } }), []);
  });

  it('is warned of where it is misspelt', () => {
    const warning = (path) =>
      `warning unknown-dependency /workflows/w/nodes/b/${path} "qoute" is not in this node's "deps". Did you mean "quote"?`;
    assert.deepEqual(warningsFor({ when: 'deps.qoute.ok', args: { list: ['No. {{ deps.qoute.id }}'] } }), [
      warning('when'),
      warning('args/list/0'),
    ]);
  });
});

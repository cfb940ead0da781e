import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { verifyRun } from '../../src/core.js';
import { accepted, refused, started, usecaseOf } from '../support/runs.js';

const usecase = usecaseOf({ a: { next: 'a' } });
const text = (megabytes: number) => 'x'.repeat(megabytes * 2 ** 20);

describe('an answer past 10 MB', () => {
  it('is refused as an answer, a draft or an update, and a file does not count', async () => {
    const run = await started(usecase);
    for (const move of [run.next, run.saveDraft, run.update])
      await refused(move({ rows: [text(6), text(6)] }), 'limit', /10 MB/);
    await accepted(run.next({ note: text(9), scan: new File([text(11)], 'scan.tif') }));
  });

  it('is refused before it is copied, in a heap of 512 MB', () => {
    const program = `
      const { createRun } = await import('./src/core.ts');
      const run = createRun(${JSON.stringify(usecase)});
      await run.ready;
      const rows = JSON.parse('[' + '{"a":1,"b":"two"},'.repeat(2_900_000) + '{}]');
      console.log((await run.next({ rows })).code);`;
    const flags = ['--max-old-space-size=512', '--import', 'tsx', '--input-type=module', '-e', program];
    assert.equal(execFileSync(process.execPath, flags, { encoding: 'utf8' }).trim(), 'limit');
  });

  it('still opens, if it was stored', async () => {
    const trail = [{ kind: 'next', alias: 'a', output: { note: text(11) } }] as const;
    const run = await started(usecase, { snapshot: { format: 1, usecaseId: 'u', alias: 'a', trail } });
    assert.equal((run.state.data.note as string).length, 11 * 2 ** 20);
  });
});

describe('verifyRun gives limit for a snapshot', () => {
  const snapshot = (more: object) => ({ format: 1, usecaseId: 'u', trail: [], ...more });
  const nested = (depth: number, wrap: (inner: any) => any) =>
    Array.from({ length: depth }).reduce(wrap, snapshot({}));
  const shared = nested(60, (inner) => [inner, inner]);

  for (const [what, given] of Object.entries({
    'that is too large': snapshot({ data: { note: text(33) } }),
    'that is too large, as a text': JSON.stringify(snapshot({ data: { note: text(33) } })),
    'with too many steps': snapshot({ trail: Array(20_001).fill({ kind: 'next', alias: 'a' }) }),
    'with many inputs at many steps': snapshot({
      trail: Array(500)
        .fill({ kind: 'next', alias: 'a' })
        .map((step, index) => (index ? step : { ...step, inputs: { ...Array(500).fill(1) } })),
    }),
    'with deep data': snapshot({ data: nested(50_000, (inner) => ({ inner })) }),
    'with deep sub-usecases': nested(5_000, (child) => snapshot({ child })),
    'that holds one value many times over': snapshot({ data: { shared } }),
  }))
    it(what, async () => {
      const { issues } = await verifyRun(usecase, given);
      assert.deepEqual(
        issues.map(({ code }) => code),
        ['limit'],
      );
    });
});

// What the library promises a user, judged only by what that user and their bank can see.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { builtInTasks, verifyRun, type Run, type RunState } from '../../src/core.js';
import { Bank, type Trouble } from '../support/bank.js';
import { SEED, usecaseOf } from '../support/runs.js';

const PIN = 'k3y-4815';

const anyTask = fc.record({
  pays: fc.boolean(),
  secret: fc.boolean(),
  file: fc.boolean(),
  nested: fc.boolean(),
  goesBack: fc.boolean(),
});

/** Each task is a form with a text of its own name. One that pays sends the texts and secrets of itself and the task before. */
function usecaseFrom(tasks: any[]) {
  const instances = tasks.map(({ pays, secret, file, nested, goesBack }, index) => {
    const name = `t${index}`;
    const before = nested || tasks[index - 1]?.nested ? name : `t${Math.max(index - 1, 0)}`;
    const fields = [
      { name },
      secret && { name: `${name}pin`, type: 'password' },
      file && { name: `${name}scan`, type: 'file' },
    ];
    const args = {
      name,
      texts: { [name]: `{{ data.${name} }}`, [before]: `{{ data.${before} }}` },
      pins: [`{{ secrets.${name}pin }}`, `{{ secrets.${before}pin }}`],
      scan: `{{ data.${before}scan }}`,
      day: '{{ today() }}',
    };
    const onSubmit = pays ? { action: 'pay', args, ...(goesBack && { onError: name }) } : undefined;
    const form = { type: 'Form', slots: { title: name, fields: fields.filter(Boolean) }, onSubmit };
    const usecase = usecaseOf({ [name]: form }, { id: name });
    return [name, nested ? { type: 'Usecase', slots: { usecase, saveAs: `${name}in` } } : form];
  });
  return usecaseOf({ ...Object.fromEntries(instances), review: { type: 'Review' } });
}

const anyAct = fc.constantFrom(
  'next',
  'next',
  'edit',
  'edit',
  'back',
  'reload',
  'tab',
  'midnight',
  'lost',
  'hangs',
  'declined',
  429,
  503,
);

const onScreen = (state: RunState): RunState => (state.child ? onScreen(state.child) : state);

class User {
  /** By task, the last text that they saw accepted, unless they have since had earlier answers put back. */
  readonly accepted = new Map<string, string>();
  run!: Run;
  #edits = 0;
  #day = 1;

  constructor(readonly bank: Bank) {
    bank.options = { now: () => new Date(2030, 0, this.#day) };
  }

  async #rest() {
    for (let quiet = 0; quiet < 8; quiet++) await new Promise(setImmediate);
    assert.doesNotMatch(JSON.stringify(this.bank.stored ?? {}), /k3y/, 'A secret is stored.');
    const names = this.bank.effects.map(({ name }) => name);
    assert.deepEqual(names, [...new Set(names)], 'Paid twice.');
  }

  async answer(edits = false) {
    const { run, accepted } = this;
    const { gateways, draft, notice, unconfirmed } = onScreen(run.state) as RunState<any>;
    if (unconfirmed?.held) return (accepted.clear(), run.retry());
    const { title, fields = [] } = gateways;
    if (accepted.has(title) && notice !== 'secret')
      assert.ok(Number(draft?.[title]) >= Number(accepted.get(title)), `The answer to ${title} is lost.`);
    const text = (!edits && (draft?.[title] as string)) || String(++this.#edits);
    const values = { password: PIN, file: new File(['scan'], 'scan.pdf') };
    const output = Object.fromEntries(fields.map(({ name, type }) => [name, values[type] ?? text]));
    const { ok } = await run.next(output);
    // A call that asks for a secret, or follows onError, has accepted nothing yet.
    if (
      ok &&
      output[title] &&
      !onScreen(run.state).notice &&
      (onScreen(run.state).gateways as any)?.title !== title
    )
      accepted.set(title, text);
  }

  async act(what: string | number) {
    const { bank } = this;
    if (what === 'midnight') this.#day++;
    else if (what === 'back') await this.run.previous();
    else if (what === 'tab') this.run = await bank.open();
    else if (what !== 'reload') {
      bank.troubles.splice(0, 1, ...(what === 'next' || what === 'edit' ? [] : [what as Trouble]));
      const answering = this.answer(what === 'edit');
      await (what === 'hangs' ? Promise.race([answering, this.#rest().then(() => this.#rest())]) : answering);
    }
    await this.#rest();
    if (what === 'reload' || what === 'hangs') this.run = await bank.reload(this.run);
  }
}

it('through edits, lost replies, refusals, reloads and new tabs, a user pays once, for what they see, and gets to the end', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(anyTask, { minLength: 1, maxLength: 4 }),
      fc.array(anyAct, { minLength: 5, maxLength: 25 }),
      async (tasks, acts) => {
        const bank = new Bank(usecaseFrom(tasks));
        const user = new User(bank);
        user.run = await bank.open();
        for (const what of acts) if (!user.run.state.result) await user.act(what);
        for (let tries = 0; tries < 40 && !user.run.state.result; tries++) await user.act('next');

        const { result, error } = user.run.state;
        assert.ok(result, `Stuck: ${error?.message}`);
        const data = Object.assign(
          {},
          result.data,
          ...Object.values<any>(result.data).map((value) => value?.data),
        );
        assert.deepEqual(
          [bank.effects.length, result.unconfirmed],
          [tasks.filter(({ pays }) => pays).length, undefined],
        );
        for (const { texts } of bank.effects)
          assert.deepEqual({ ...data, ...texts }, data, 'Paid for another answer.');
        for (const [name, text] of user.accepted)
          assert.ok(Number(data[name]) >= Number(text), 'An older answer.');
        const { issues } = await verifyRun(bank.usecase, user.run.snapshot(), {
          tasks: builtInTasks,
          trust: true,
        });
        assert.deepEqual(issues, []);
      },
    ),
    { seed: SEED, numRuns: 80 },
  ));

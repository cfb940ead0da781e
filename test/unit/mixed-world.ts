import assert from 'node:assert/strict';
import { builtInTasks, createRun, verifyRun, type Run } from '../../src/core.js';
import { SECRET } from '../support/journeys.js';

const tick = () => new Promise((resolve) => setImmediate(resolve));

/** One user, with a backend and a store of their own. */
export class World {
  /** What becomes of the calls of the current move, after how many that go well. */
  trouble: [string, number] = ['', 0];
  readonly effects: { name: string; key: string; args: string; heard: boolean }[] = [];
  readonly faults: string[] = [];
  readonly log: string[] = [];
  stored: any;
  run!: Run;
  other: Run | undefined;
  #hangs = false;
  readonly #replies: (() => void)[] = [];
  readonly #submissions: [string, unknown][] = [];

  /** @param slow Whether the store answers with promises. */
  constructor(
    readonly usecase,
    readonly slow = false,
  ) {}

  #meet(): string {
    return this.trouble[1]-- === 0 ? this.trouble[0] : '';
  }

  readonly actions = {
    pay: ({ snapshot, ...given }, { idempotencyKey: key }) => {
      const trouble = this.#meet();
      const { name } = given;
      const args = JSON.stringify(given, (_, part) => (part instanceof File ? { $file: true } : part));
      this.log.push(`   pay ${args} ${key.slice(0, 4)} ${trouble}`);
      if (args.includes('lost:')) this.faults.push(`A lost secret is sent by ${name}`);
      if (trouble === 'declined' && !this.effects.some((old) => old.key === key))
        throw Object.assign(new Error('No'), { status: 402 });
      // Other args after a reply that was not heard are meant to make another key.
      if (
        this.effects.some(
          (old) => old.name === name && old.key !== key && (old.heard || (old.args === args && !snapshot)),
        )
      )
        this.faults.push(`Paid twice: ${name}`);
      this.effects.push({ name, key, args, heard: !trouble || trouble === 'declined' });
      if (snapshot) this.#submissions.push([name, snapshot]);
      if (trouble === 'unheard') throw new Error('No reply');
      if (['crash', 'abort', 'late'].includes(trouble)) {
        this.#hangs = true;
        return new Promise((resolve) => this.#replies.push(() => resolve('receipt')));
      }
      return 'receipt';
    },
    look: (args) => {
      if (JSON.stringify(args).includes('lost:')) this.faults.push('A lost secret is sent');
      if (['declined', 'unheard'].includes(this.#meet())) throw new Error(`No: ${JSON.stringify(args)}`);
      return 'found';
    },
    logIn: (args) => (this.actions.look(args), SECRET),
  };

  async open(): Promise<void> {
    const store = {
      load: () => this.stored,
      clear: () => undefined,
      save: (_, snapshot, expected) => {
        if ((this.stored?.revision ?? 0) !== expected) return false;
        if (JSON.stringify(snapshot).includes(SECRET)) this.faults.push('A secret is stored');
        this.stored = snapshot;
      },
    };
    const later = {
      ...store,
      load: async () => store.load(),
      save: async (key, snapshot, expected) => store.save(key, await snapshot, expected),
    };
    this.run = createRun(this.usecase, {
      tasks: builtInTasks,
      actions: this.actions as any,
      store: this.slow ? later : store,
    });
    await this.run.ready;
    await this.#rest();
  }

  async #rest(): Promise<void> {
    do await tick();
    while (this.run.state.busy && !this.#hangs);
  }

  get where(): string {
    const names: string[] = [];
    for (let at: any = this.run.state; at; at = at.child) names.push(at.alias);
    return names.join('/');
  }

  #answer(number: number) {
    const { task } = this.run;
    if (task?.waits) return this.run.retry();
    const fields = task?.state.type === 'Form' ? (task.view.instance!.slots!.fields as any[]) : [];
    const values = { number, password: SECRET, file: new File(['x'], 'x.txt') };
    return this.run.next(Object.fromEntries(fields.map(({ name, type }) => [name, values[type]])));
  }

  async act([what, number]: [string, number]): Promise<string | undefined> {
    const { run } = this;
    this.trouble = [
      ['declined', 'unheard', 'crash', 'abort', 'late'].includes(what) ? what : '',
      number >> 1,
    ];
    let code: string | undefined;
    let message = '';
    if (what === 'reload') {
      run.dispose();
      await this.open();
    } else if (what === 'tab') {
      const { other } = this;
      this.other = run;
      if (other) this.run = other;
      else await this.open();
    } else {
      const view = run.task?.view;
      const moves = {
        previous: run.previous,
        update: () => run.update({ extra: number }),
        skip: run.skip,
        revise: () => run.revise(`${number === 3 ? 't' : view?.env.definition.usecase.id}${number % 3}`),
        link: () => (view?.instance?.slots?.links ? run.goTo('side') : run.saveDraft(run.task?.state.draft)),
      };
      void (moves[what]?.() ?? this.#answer(number % 2)).then((result) => ({ code, message = '' } = result));
      await this.#rest();
      if (this.#hangs) {
        this.#hangs = false;
        this.trouble = ['', 0];
        if (what === 'crash') await this.act(['reload', 0]);
        if (what === 'abort') await run.abort();
        if (what === 'late') {
          // The user goes on in the other tab before the reply comes.
          await this.act(['tab', 0]);
          await this.act([number % 2 ? 'next' : 'previous', 0]);
          this.other = this.run;
          this.run = run;
          this.#replies.pop()!();
        }
        await this.#rest();
      }
    }
    this.log.push(
      `${what} ${number} ${code ?? ''} ${message} -> ${this.where} ${this.run.state.notice ?? ''} ${this.run.state.error?.message ?? ''}`,
    );
    assert.ok(!this.run.state.error?.message.includes(SECRET), 'A secret is in an error');
    assert.deepEqual(this.faults, [], this.faults[0]);
    assert.notEqual(this.run.state.status, 'failed', `Failed: ${this.run.state.error?.message}`);
    return code;
  }

  async finish(): Promise<void> {
    for (let tries = 0; !this.run.state.result && tries < 90; tries++)
      if ((await this.act(['next', 1])) === 'sealed') await this.act(['skip', 0]);
    assert.equal(this.run.state.status, 'ended', `Stuck: ${this.run.state.error?.message}`);
  }

  async verify(): Promise<void> {
    const { issues } = await verifyRun(this.usecase, this.run.snapshot(), {
      tasks: builtInTasks,
      trust: true,
    });
    assert.deepEqual(issues, [], `Verify: ${issues[0]?.code} ${issues[0]?.message}`);
    for (const [at, snapshot] of this.#submissions) {
      const { issues } = await verifyRun(this.usecase, snapshot, { tasks: builtInTasks, trust: true, at });
      assert.deepEqual(issues, [], `Verify at: ${issues[0]?.code} ${issues[0]?.message}`);
    }
  }
}

// What docs/coming-from.md says to do, where no other test does it.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { createAuthActions, createAuthUsecase, type AuthOptions } from '../../src/auth.js';
import { builtInTasks, createRun } from '../../src/core.js';
import { answer, PROFILE } from '../support/auth.js';
import { started, usecaseOf } from '../support/runs.js';

const threeMethods = {
  lookupByEmail: async (email: string) => ({
    accountExists: email.startsWith('known'),
    hasPassword: email.startsWith('known'),
    profile: { firstName: null, lastName: null, jobTitle: null },
  }),
  async requestOtp() {},
  async verifyOtp() {},
};

async function kit(adapter: object, options?: AuthOptions) {
  const run = createRun(createAuthUsecase(options), {
    tasks: builtInTasks,
    actions: createAuthActions(adapter),
  });
  await run.ready;
  return run;
}

it('the whole sign-in kit does not start with an adapter of three methods, and names what it lacks', async () => {
  const { state } = await kit(threeMethods);
  assert.equal(state.status, 'failed');
  assert.match(state.error!.message, /no action "startOAuth"[^]*no action "createPassword"/);
});

for (const email of ['known@example.com', 'new@example.com']) {
  it(`an adapter of three methods signs ${email} in by code`, async () => {
    const run = await kit(threeMethods, { requirements: ['email', 'verified'], oauthProviders: [] });
    assert.deepEqual(await answer(run, { email }, { code: '123456' }), ['code', 'done']);
  });

  it(`with two that do nothing, it collects the profile, terms and plan of ${email}`, async () => {
    const run = await kit(
      { ...threeMethods, saveProfile() {}, acceptTerms() {} },
      {
        requirements: [
          'email',
          'verified',
          'firstName',
          'lastName',
          'jobTitle',
          'terms',
          { id: 'selected_plan', task: 'plan' },
        ],
        taskInstances: { plan: { type: 'Choice', slots: { name: 'plan', options: ['free', 'pro'] } } },
        oauthProviders: [],
      },
    );
    await answer(run, { email }, { code: '123456' }, PROFILE, { terms: true }, { plan: 'pro' });
    const { account, plan } = run.state.result!.data as any;
    assert.deepEqual([account.profile, account.agreedToTos, plan], [PROFILE, true, 'pro']);
  });
}

it('a slot keeps its braces if they are escaped, or the task takes its slots raw', async () => {
  const slots = { greetings: ['Hi {{name}}'] };
  const raw = await started(usecaseOf({ a: { slots } }), {
    tasks: { T: { taskDefinition: { raw: ['*'] } } },
  });
  const escaped = await started(usecaseOf({ a: { slots: { greetings: ['Hi \\{{name}}'] } } }));
  assert.deepEqual([raw.state.gateways, escaped.state.gateways], [slots, slots]);
});

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { createAuthUsecase, type Account } from '../../src/auth.js';
import { after, answer, CODE, follow, PASSWORD, PROFILE, signIn } from '../support/auth.js';
import { refused, SEED, spy, until } from '../support/runs.js';

const accountOf = (run) => run.state.data.account as Account;
const [code, currentPassword, password, terms] = [
  { code: CODE },
  { currentPassword: PASSWORD },
  { password: PASSWORD },
  { terms: true },
];
const failure = (status: number) => Object.assign(new Error('No.'), { status });

describe('signing up and in', () => {
  it('asks a new user for everything, and keeps no secret or token', async () => {
    const { run, calls } = await signIn({}, { verifyOtp: () => ({ token: 'bearer-1' }) });
    const seen: unknown[] = [];
    run.on('*', (event) => seen.push(event, run.snapshot()));
    const email = 'new@example.com';
    assert.deepEqual(await answer(run, { email }, code, password, PROFILE, terms), [
      'code',
      'newPassword',
      'profile',
      'terms',
      'done',
    ]);
    assert.deepEqual(calls, [
      ['lookupByEmail', email],
      ['requestOtp', email],
      ['verifyOtp', email, CODE],
      ['createPassword', email, PASSWORD],
      ['saveProfile', email, PROFILE],
      ['acceptTerms', email],
    ]);
    assert.equal(run.state.result?.outcome, 'completed');
    assert.doesNotMatch(JSON.stringify(seen), new RegExp(`${PASSWORD}|"${CODE}"|bearer-1`));
  });

  for (const [name, answers, aliases] of [
    ['back', [currentPassword], ['password', 'done']],
    ['terms', [currentPassword, terms], ['password', 'terms', 'done']],
    ['unverified', [currentPassword, code], ['password', 'code', 'done']],
    ['bare', [code, password, PROFILE, terms], ['code', 'newPassword', 'profile', 'terms', 'done']],
  ] as const) {
    it(`asks ${name}@ for a proof, then for what is missing`, async () => {
      const { run, calls } = await signIn();
      assert.deepEqual(await answer(run, { email: `${name}@example.com` }, ...answers), aliases);
      const saved = calls.find(([method]) => method === 'saveProfile')?.[2];
      assert.deepEqual(saved, name === 'bare' ? { lastName: 'Lee', jobTitle: 'Baker' } : undefined);
      assert.deepEqual(accountOf(run).profile, PROFILE);
    });
  }

  it('takes a code for a forgotten password, and a password after going back from the code', async () => {
    for (const changesMind of [false, true]) {
      const { run } = await signIn();
      await answer(run, { email: 'terms@example.com' });
      assert.equal(await follow(run, /Forgot/), 'code');
      await follow(run, /new code/);
      if (changesMind) assert.equal(await after(run, run.previous()), 'password');
      assert.deepEqual(await answer(run, changesMind ? currentPassword : code, terms), ['terms', 'done']);
    }
  });

  it('sends a code for each request, under a new key, and none for a reload', async () => {
    const keys = new Set();
    const { run, count, reload } = await signIn(
      {},
      { requestOtp: (_, { idempotencyKey }) => keys.add(idempotencyKey) },
    );
    await answer(run, { email: 'new@example.com' });
    assert.equal((await reload()).state.alias, 'code');
    for (let times = 0; times < 2; times++) assert.equal(await follow(run, /new code/), 'code');
    assert.deepEqual(await answer(await reload(), code), ['newPassword']);
    assert.deepEqual([count('requestOtp'), keys.size], [3, 3]);
    assert.equal(await after(run, run.previous()), 'email');
  });

  it('stays signed in over a reload', async () => {
    const { run, count, reload } = await signIn();
    await answer(run, { email: 'terms@example.com' }, currentPassword);
    assert.deepEqual(await answer(await reload(), terms), ['done']);
    assert.equal(count('signInWithPassword'), 1);
  });
});

describe('the proof', () => {
  it('is not given by a lookup, whatever that says', async () => {
    const lookupByEmail = () => ({
      accountExists: true,
      signedIn: true,
      isVerified: true,
      agreedToTos: true,
    });
    for (const requirements of [[], ['password'], ['terms', 'firstName', 'email']] as const) {
      const { run } = await signIn({ requirements }, { lookupByEmail });
      assert.deepEqual(await answer(run, { email: 'back@example.com' }), ['code']);
    }
    const { run } = await signIn({}, { lookupByEmail: () => ({ exists: true }) });
    await refused(run.next({ email: 'back@example.com' }), 'call-failed', /accountExists/);
  });

  it('is not given by a refusal that the adapter returns', async () => {
    for (const reply of [false, new Response('', { status: 401 }), { error: 'wrong' }, { success: false }]) {
      const { run } = await signIn({}, { signInWithPassword: () => reply });
      await answer(run, { email: 'back@example.com' });
      await refused(run.next(currentPassword), 'call-failed', /signInWithPassword gave a refusal/);
    }
  });

  it('is withdrawn by a new address, however the user gets there', async () => {
    const ways = {
      async back(run) {
        while (run.state.alias !== 'email') await after(run, run.previous());
      },
      revise: (run) => after(run, run.revise('email')),
      goTo: (run) => after(run, run.goTo('email')),
    };
    for (const way of Object.values(ways)) {
      for (const proof of [code, currentPassword]) {
        const { run } = await signIn();
        await answer(run, { email: 'terms@example.com' });
        if (proof === code) await follow(run, /Forgot/);
        await answer(run, proof);
        await way(run);
        await answer(run, { email: 'back@example.com' });
        assert.deepEqual([run.state.status, accountOf(run).signedIn], ['active', false]);
      }
    }
  });

  it('is needed to change an existing account or to finish, after any moves', async () => {
    const aliases = [
      'email',
      'password',
      'sendCode',
      'code',
      'newPassword',
      'profile',
      'terms',
      'signedOut',
      'done',
    ];
    const guess = {
      email: 'back@example.com',
      code: '000000',
      currentPassword: 'guess',
      ...password,
      ...PROFILE,
      ...terms,
    };
    const moves = fc.array(
      fc.tuple(
        fc.constantFrom('next', 'next', 'goTo', 'revise', 'previous', 'skip'),
        fc.constantFrom(...aliases),
      ),
      { minLength: 10, maxLength: 25 },
    );
    const property = fc.asyncProperty(moves, fc.boolean(), async (steps, passwordFirst) => {
      const { run, count } = await signIn(
        passwordFirst ? { requirements: ['password', 'verified', 'firstName', 'terms'] } : {},
      );
      for (const [move, alias] of steps) {
        await (run[move] as any)(move === 'next' ? guess : alias);
        await until(() => !run.state.busy);
      }
      assert.equal(run.state.status, 'active');
      assert.deepEqual(['createPassword', 'saveProfile', 'acceptTerms'].map(count), [0, 0, 0]);
    });
    await fc.assert(property, { seed: SEED, numRuns: 60 });
  });
});

describe('a provider', () => {
  it('may name itself in `iss`, which reaches the adapter and stays out of the data', async () => {
    const { run, calls } = await signIn();
    await follow(run, /Apple/);
    const reply = { code: 'c', state: 's', iss: 'https://id.example.com' };
    assert.deepEqual((createAuthUsecase().taskInstances.provider.slots as any).params, [
      ...Object.keys(reply),
      'error',
    ]);
    await answer(run, reply);
    assert.deepEqual(
      calls.find(([name]) => name === 'completeOAuth'),
      ['completeOAuth', 'apple', reply],
    );
    assert.equal(run.state.data.iss, undefined);
  });

  it('gives the account, with nothing from a lookup of another address', async () => {
    const { run, calls, reload } = await signIn();
    await answer(run, { email: 'back@example.com' });
    await run.goTo('email');
    assert.equal(await follow(run, /Apple/), 'provider');
    assert.deepEqual(await answer(run, { code: 'c', state: 's', email: 'back@example.com' }), [
      'newPassword',
    ]);
    assert.deepEqual(calls.at(-1), ['completeOAuth', 'apple', { code: 'c', state: 's' }]);
    assert.doesNotMatch(JSON.stringify(run.snapshot()), /"c"/);
    assert.equal((await reload()).state.alias, 'newPassword');
    const { email, agreedToTos, profile, provider } = accountOf(run);
    assert.deepEqual([email, agreedToTos, profile, provider], ['provided@example.com', false, {}, 'apple']);
  });

  it('must name the address, and is followed by a code unless it vouches for it', async () => {
    const { run } = await signIn({}, { completeOAuth: spy({}, { email: 'provided@example.com' }) });
    await follow(run, /Google/);
    await refused(run.next({ state: 's' }), 'call-failed', /must give the account's email/);
    assert.deepEqual(await answer(run, { state: 's' }), ['code']);
    assert.equal(await after(run, run.previous()), 'email');
  });

  it('that refuses leads to the first screen, and then starts anew', async () => {
    const { run, count } = await signIn({}, { completeOAuth: spy(failure(400)) });
    for (const reply of [{ error: 'access_denied' }, { code: 'c', state: 'unknown' }]) {
      await follow(run, /Google/);
      assert.deepEqual(await answer(run, reply, {}), ['providerFailed', 'email']);
    }
    assert.deepEqual([count('startOAuth'), count('completeOAuth')], [2, 1]);
  });
});

describe('bad input', () => {
  it('marks a wrong password or code, and does not retry it', async () => {
    const { run, count } = await signIn({}, {}, { retry: { maxAttempts: 3, initialDelayMs: 0 } });
    await answer(run, { email: 'back@example.com' });
    await refused(run.next({ currentPassword: 'guess' }), 'invalid');
    assert.deepEqual(run.state.fieldErrors, { currentPassword: 'Wrong password.' });
    await follow(run, /Forgot/);
    await refused(run.next({ code: '1' }), 'invalid', /Wrong code/);
    assert.deepEqual([count('signInWithPassword'), count('verifyOtp')], [1, 1]);
    assert.deepEqual(await answer(run, code), ['done']);
  });

  it('retries by the policy, and keeps the code screen within reach if a new code fails', async () => {
    const requestOtp = spy(failure(503), undefined, failure(503));
    const { run } = await signIn({}, { requestOtp }, { retry: { maxAttempts: 2, initialDelayMs: 0 } });
    assert.deepEqual(await answer(run, { email: 'new@example.com' }), ['code']);
    assert.deepEqual([requestOtp.contexts[1].attempt, requestOtp.keys[1]], [2, requestOtp.keys[0]]);
    assert.equal(await follow(run, /new code/), 'sendCode');
    assert.equal(await after(run, run.previous()), 'code');
    assert.deepEqual(await answer(run, code), ['newPassword']);
  });

  it('signs the user in again when the session has lapsed, and keeps what they typed', async () => {
    const { run, count } = await signIn(
      { requirements: ['lastName'] },
      { saveProfile: spy(failure(401), undefined) },
    );
    const email = { email: 'bare@example.com' };
    assert.deepEqual(await answer(run, email, code, PROFILE, {}, email, code), [
      'code',
      'profile',
      'signedOut',
      'email',
      'code',
      'profile',
    ]);
    assert.deepEqual([run.state.draft, count('verifyOtp')], [{ lastName: 'Lee' }, 2]);
    assert.deepEqual(await answer(run, PROFILE), ['done']);
  });
});

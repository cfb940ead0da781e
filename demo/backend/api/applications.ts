import { formatMoney } from '../../shared/money.js';
import { badField, HttpError } from '../http-error.js';
import { applicationOf, type Answers } from '../lending/application.js';
import { decide } from '../lending/decide.js';
import { verifiedAccounts, verifiedAnswers } from '../lending/verify.js';
import { isObject } from '../read-body.js';
import type { Endpoints } from '../router.js';
import { loanApplication } from '../usecases/apply-for-loan/index.js';
import { nextLeg } from '../usecases/apply-for-loan/next-leg.js';

export const applicationsApi: Endpoints = {
  'POST /applications': async ({ book, body }) => {
    const answers = (await verifiedAnswers(loanApplication, body.snapshot, 'review')) as unknown as Answers;
    // A sub-usecase that was cancelled still counts as an answer.
    if (answers.premises.outcome !== 'completed') throw badField('premises', 'Confirm your address.');
    const accountsDigest = await verifiedAccounts(body.accounts);

    const id = `APP-${301 + book.applications.length}`;
    book.applications.push({ id, answers, accountsDigest, findings: {} });
    book.activity.push(`${answers.business} applied for ${formatMoney(answers.amount * 100)}`);
    return { id };
  },

  'GET /applications/:id/next-leg': (request) => {
    const application = applicationOf(request);
    return nextLeg(application, decide(application));
  },

  'POST /applications/:id/acceptance': async (request) => {
    const { book, body } = request;
    const application = applicationOf(request);
    const decision = decide(application);
    if (!('terms' in decision)) throw new HttpError(409, `There is no offer on ${application.id}.`);
    // Against the leg as it is written here, not the copy that the page holds.
    const leg = isObject(body.snapshot) ? body.snapshot.child : undefined;
    await verifiedAnswers(nextLeg(application, decision), leg, 'accept');
    if (application.loanId) throw new HttpError(409, `The offer on ${application.id} is already accepted.`);

    const { business, purchases, premises } = application.answers;
    const { cents, rate } = decision.terms;
    const id = (application.loanId = application.id.replace('APP', 'LN'));
    book.loans.push({
      id,
      borrower: business,
      address: premises.data.address,
      purpose: purchases.map(({ what }) => what).join(', '),
      rate,
      cents,
      grade: 'Sound',
      reviewDue: false,
    });
    book.activity.push(`${business} borrowed ${formatMoney(cents)} on ${id}`);
    return { id, cents };
  },
};

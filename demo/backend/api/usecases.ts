import type { Endpoints } from '../router.js';
import { Search } from '../search.js';
import { applyForLoan } from '../usecases/apply-for-loan/index.js';
import { findProduct } from '../usecases/find-product.js';
import insuranceClaim from '../usecases/insurance-claim.json';
import { lookUpBorrower } from '../usecases/look-up-borrower.js';
import type { Offer } from '../usecases/offer.js';
import onboarding from '../usecases/onboarding.json';
import { repayLoan } from '../usecases/repay-loan.js';
import { reviewLoan } from '../usecases/review-loan.js';
import { settleInvoice } from '../usecases/settle-invoice.js';

/** In the order of the cards: the most urgent first. */
const OFFERS: Offer[] = [settleInvoice, reviewLoan, repayLoan, applyForLoan, findProduct, lookUpBorrower];

export const usecasesApi: Endpoints = {
  'GET /usecases': ({ book, query }) => {
    const search = new Search(query.get('q') ?? '');
    return OFFERS.flatMap((offer) => offer(book, search));
  },
  'GET /onboarding': () => onboarding,
  'GET /claim': () => insuranceClaim,
};

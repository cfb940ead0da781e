import type { Receipt } from '../../shared/contract.js';
import { formatMoney } from '../../shared/money.js';
import type { Book, Invoice, Loan } from '../book.js';
import { badField, HttpError } from '../http-error.js';
import type { Endpoints } from '../router.js';

const badAmount = (message: string): HttpError => badField('cents', message);

/** The page's figures may be stale or forged, so the amount is checked against the book. */
function pay(
  book: Book,
  debt: Invoice | Loan | undefined,
  cents: unknown,
  { partial = false } = {},
): Receipt {
  if (!debt) throw new HttpError(404, 'There is no such invoice or loan.');
  if (!debt.cents) throw new HttpError(409, `${debt.id} is already paid in full.`);
  if (typeof cents !== 'number' || !Number.isInteger(cents) || cents <= 0) {
    throw badAmount('Enter an amount above zero, such as 1,250.00.');
  }
  const owed = formatMoney(debt.cents);
  if (cents > debt.cents) throw badAmount(`The amount cannot be more than the ${owed} that is owed.`);
  if (cents < debt.cents && !partial) throw badAmount(`An invoice is settled in full: ${owed}.`);

  debt.cents -= cents;
  const receipt = { id: `PAY-${5001 + book.receipts.length}`, cents, remainingCents: debt.cents };
  book.receipts.push(receipt);
  book.activity.push(`${debt.borrower} paid ${formatMoney(cents)} on ${debt.id}`);
  return receipt;
}

export const paymentsApi: Endpoints = {
  'POST /invoices/:id/payments': ({ book, params, body }) => {
    const invoice = book.invoices.find(({ id }) => id === params.id);
    return pay(book, invoice, body.cents);
  },

  'POST /loans/:id/payments': ({ book, params, body }) => {
    const loan = book.loans.find(({ id }) => id === params.id);
    return pay(book, loan, body.cents, { partial: true });
  },
};

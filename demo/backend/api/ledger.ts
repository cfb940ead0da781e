import type { Ledger } from '../../shared/contract.js';
import { overdueInvoices, type Book, type Loan } from '../book.js';
import type { Endpoints } from '../router.js';

const total = (debts: { cents: number }[]): number => debts.reduce((sum, { cents }) => sum + cents, 0);

function flagsOf(loan: Loan, book: Book): string[] {
  const flags = overdueInvoices(book).some(({ loanId }) => loanId === loan.id) ? ['Invoice overdue'] : [];
  return loan.reviewDue && loan.cents ? [...flags, 'Review due'] : flags;
}

export const ledgerApi: Endpoints = {
  'GET /ledger': ({ book }): Ledger => ({
    outstandingCents: total(book.loans),
    overdueCents: total(overdueInvoices(book)),
    loans: book.loans.map((loan) => ({
      id: loan.id,
      borrower: loan.borrower,
      cents: loan.cents,
      flags: flagsOf(loan, book),
    })),
    activity: book.activity.slice(-5).reverse(),
  }),
};

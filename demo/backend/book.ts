import type { Receipt } from '../shared/contract.js';
import type { Claim } from './api/claims.js';
import type { Application } from './lending/application.js';

export interface Address {
  street: string;
  town: string;
}

export interface Loan {
  id: string;
  borrower: string;
  address: Address;
  purpose: string;
  /** Yearly interest, in percent. */
  rate: number;
  cents: number;
  grade: string;
  reviewDue: boolean;
}

export interface Invoice {
  id: string;
  loanId: string;
  borrower: string;
  /** What is still owed. */
  cents: number;
  daysLate: number;
}

/** The business state. Every usecase follows from it. */
export interface Book {
  loans: Loan[];
  invoices: Invoice[];
  receipts: Receipt[];
  applications: Application[];
  claims: Claim[];
  activity: string[];
}

export const GRADES = ['Strong', 'Sound', 'Watch'];

export const overdueInvoices = ({ invoices }: Book): Invoice[] =>
  invoices.filter(({ cents, daysLate }) => cents > 0 && daysLate > 0);

export const openLoans = ({ loans }: Book): Loan[] => loans.filter(({ cents }) => cents > 0);

/** The book that the demo starts with. The companies are fictional. */
export function openingBook(): Book {
  return {
    loans: [
      {
        id: 'LN-204',
        borrower: 'Saltmarsh Bakery',
        address: { street: '4 Quay Lane', town: 'Eelmouth' },
        purpose: 'Ovens',
        rate: 6.4,
        cents: 48_200_00,
        grade: 'Sound',
        reviewDue: false,
      },
      {
        id: 'LN-217',
        borrower: 'Bluefern Freight',
        address: { street: '18 Depot Road', town: 'Harrowfen' },
        purpose: 'Electric vans',
        rate: 5.9,
        cents: 126_500_00,
        grade: 'Sound',
        reviewDue: true,
      },
      {
        id: 'LN-231',
        borrower: 'Quillstone Print',
        address: { street: '7 Vellum Yard', town: 'Inkford' },
        purpose: 'Working capital',
        rate: 7.2,
        cents: 18_750_00,
        grade: 'Strong',
        reviewDue: false,
      },
    ],
    invoices: [
      { id: 'INV-1042', loanId: 'LN-204', borrower: 'Saltmarsh Bakery', cents: 1_284_50, daysLate: 12 },
    ],
    receipts: [],
    applications: [],
    claims: [],
    activity: [],
  };
}

// What the backend and the page agree on: the slots of the custom tasks, and the replies of the API.

/** Something that money is owed on: an invoice or a loan. */
export type Debt = { id: string; borrower: string; detail: string; cents: number };

export type DebtPickerSlots = {
  title: string;
  text: string;
  /** The key of the chosen debt in the answer. */
  name: string;
  debts: Debt[];
};

export type PaymentSlots = {
  title: string;
  debt: Debt;
  /** What to call the sum that is owed. */
  owedLabel: string;
  /** Whether the user chooses the amount. Otherwise it is all that is owed. */
  partial: boolean;
  submitLabel: string;
};

export type SignOffSlots = { title: string; text: string; grades: string[] };

export interface Receipt {
  id: string;
  cents: number;
  remainingCents: number;
}

export interface Ledger {
  outstandingCents: number;
  overdueCents: number;
  loans: { id: string; borrower: string; cents: number; flags: string[] }[];
  /** The latest first. */
  activity: string[];
}

export interface Settings {
  /** Whether the fraud check fails three times in four. */
  flaky: boolean;
  /** Whether the next call is carried out, and its reply lost. It then turns itself off. */
  loseReply: boolean;
}

/** The body of a refusal. `errors` has a message for each field at fault. */
export interface Problem {
  message: string;
  errors?: Record<string, string>;
}

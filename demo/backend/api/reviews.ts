import { GRADES, type Address } from '../book.js';
import { badField, HttpError } from '../http-error.js';
import { isObject } from '../read-body.js';
import type { Endpoints } from '../router.js';

function readAddress(given: unknown): Address {
  const { street, town } = isObject(given) ? given : {};
  if (typeof street === 'string' && typeof town === 'string' && street && town) return { street, town };
  throw badField('premises', 'Give the street and the town.');
}

export const reviewsApi: Endpoints = {
  'POST /loans/:id/reviews': ({ book, params, body }) => {
    const loan = book.loans.find(({ id }) => id === params.id);
    if (!loan) throw new HttpError(404, 'There is no such loan.');
    if (!loan.reviewDue) throw new HttpError(409, `${loan.id} has already been reviewed.`);
    const grade = GRADES.find((known) => known === body.grade);
    if (!grade) throw badField('grade', 'Choose a risk grade.');
    const address = body.address == null ? loan.address : readAddress(body.address);

    Object.assign(loan, { grade, address, reviewDue: false });
    book.activity.push(`${loan.borrower} was reviewed and graded ${grade}`);
    return { grade };
  },
};

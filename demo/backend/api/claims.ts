import { badField, HttpError } from '../http-error.js';
import { verifiedAnswers } from '../lending/verify.js';
import type { ApiRequest, Endpoints } from '../router.js';
import { Search } from '../search.js';
import insuranceClaim from '../usecases/insurance-claim.json';

/** Fictional. A real insurer would search only the policies of whoever has signed in. */
const POLICIES = [
  { id: 'HT-2041', holder: 'Amara Okafor', cover: 'Home and travel', since: '2019-04-01', limit: 20_000 },
  { id: 'TR-3318', holder: 'Amara Okafor', cover: 'Travel', since: '2022-06-15', limit: 3_000 },
  { id: 'HT-5570', holder: 'Søren Lindqvist', cover: 'Home and travel', since: '2021-01-10', limit: 15_000 },
  { id: 'HC-7702', holder: 'Mei Tanaka', cover: 'Home contents', since: '2023-09-01', limit: 8_000 },
];

export interface Claim {
  id: string;
  policy: string;
  total: number;
  /** The ids of the uploads. */
  photos: string[];
}

/** The page only says that it has uploaded these. */
async function verifiedPhotos({ body, sql, visitor }: ApiRequest, count: number): Promise<string[]> {
  const ids = Array.isArray(body.photos) ? body.photos.map(String) : [];
  const found = await sql(
    `select id from usecases_uploads where user_id = $1 and id = any($2) and type like 'image/%'`,
    [visitor, ids],
  );
  if (ids.length !== count || found.length !== count) throw badField('items', 'Add a photo of each item.');
  return ids;
}

export const claimsApi: Endpoints = {
  'GET /policies': ({ query }) => {
    const search = new Search(query.get('q') ?? '');
    return POLICIES.filter(({ id, holder }) => search.matches(id, holder));
  },

  'POST /claims': async (request) => {
    const { book, body } = request;
    const policy = POLICIES.find(({ id }) => id === body.policy);
    if (!policy) throw new HttpError(422, 'There is no such policy.');
    // The date and the total are checked against our own policy, not the page's copy.
    const answers = await verifiedAnswers(insuranceClaim, body.snapshot, 'review', { policy });
    const items = answers.items as { cost: number }[];
    const photos = await verifiedPhotos(request, items.length);

    const id = `CLM-${8001 + book.claims.length}`;
    const total = items.reduce((cents, { cost }) => cents + Math.round(cost * 100), 0) / 100;
    book.claims.push({ id, policy: policy.id, total, photos });
    return { id, total, received: new Date().toISOString() };
  },
};

import { createHash } from 'node:crypto';
import { builtInTasks, verifyRun, type Data, type Usecase } from 'usecases-elements/core';
import { badField, HttpError } from '../http-error.js';
import { accounts } from '../usecases/apply-for-loan/accounts.json';

/**
 * The answers of a run that is submitting the task `at`, once it has been replayed here.
 * @param trust The true values of what the page says that it has fetched.
 */
export async function verifiedAnswers(
  usecase: Usecase,
  snapshot: unknown,
  at: string,
  trust?: Data,
): Promise<Data> {
  const { ok, data, issues } = await verifyRun(usecase, snapshot, { tasks: builtInTasks, at, trust });
  if (ok) return data;
  const reasons = issues.map(({ message }) => message).join(' ');
  throw new HttpError(422, `This cannot be accepted. ${reasons}`, issues[0]?.fieldErrors);
}

const MAX_BYTES = accounts.slots.fields.find(({ type }) => type === 'file')?.maxSize ?? 0;

/** A snapshot holds no file, so `verifyRun` leaves the attachment to us. Gives its digest. */
export async function verifiedAccounts(file: unknown): Promise<string> {
  if (!(file instanceof File)) throw badField('accounts', 'Attach your latest accounts.');
  if (!/\.pdf$/i.test(file.name) && !file.type.startsWith('image/')) {
    throw badField('accounts', 'The accounts must be a PDF or an image.');
  }
  if (!file.size) throw badField('accounts', 'The file with your accounts is empty.');
  if (file.size > MAX_BYTES)
    throw badField('accounts', `The accounts must be at most ${MAX_BYTES / 1e6} MB.`);
  return createHash('sha256')
    .update(new Uint8Array(await file.arrayBuffer()))
    .digest('hex');
}

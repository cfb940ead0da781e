/** What keeps an untrusted usecase from hanging the page. */
export const LIMITS = {
  documentBytes: 5 * 1024 * 1024,
  answerMegabytes: 10,
  snapshotMegabytes: 32,
  snapshotSteps: 20_000,
  snapshotInputs: 200_000,
  instances: 10_000,
  nesting: 64,
  expressionLength: 20_000,
  expressionDepth: 2_000,
  evaluationSteps: 2_000_000,
  ownUsecases: 1_000,
  usecaseDepth: 16,
  automaticMoves: 1_000,
} as const;

export class LimitError extends Error {
  /** @param subject What went past the limit, as the start of a sentence. */
  constructor(subject: string, limit: number, unit: string) {
    super(`${subject} is past the limit of ${limit.toLocaleString('en')} ${unit}.`);
  }
}

export const documentTooLarge = (): LimitError =>
  new LimitError('The document', LIMITS.documentBytes / 1024 / 1024, 'MB');

export const tooManyMoves = (subject: string): LimitError =>
  new LimitError(subject, LIMITS.automaticMoves, 'automatic moves in a row');

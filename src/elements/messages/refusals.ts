/** What is said of a move that was refused, or that the run made by itself, in English. */
export const REFUSAL_MESSAGES = {
  noticeMoved:
    'Some things have changed since you were last here, so we need to ask you this. Your answers are kept.',
  noticeSecret: 'For your security, we did not keep this when the page was closed. Enter it again.',
  noticeCaughtUp: 'You had got further in another tab or on another device, so we have brought you there.',

  expired: 'This has expired, so it cannot be continued.',
  sealed: 'This has already been sent, so it cannot be changed.',
  moveFailed: 'We could not go on from here. Your answers are kept.',
  vetoed: 'You cannot do that right now.',
};

/** What is said of a move that was refused, or that the run made by itself, in English. */
export const REFUSAL_MESSAGES = {
  noticeMoved:
    'Some things have changed since you were last here, so we need to ask you this. Your answers are kept.',
  noticeSecret: 'For your security, we did not keep this when the page was closed. Enter it again.',
  noticeCaughtUp: 'You had got further in another tab or on another device, so we have brought you there.',
  noticeSameSecret:
    'To send your answers again, enter the same as before. For your security, we did not keep it.',

  unconfirmed: 'We could not confirm that what you sent earlier went through. It is safe to send it again.',
  unconfirmedAtEnd:
    'We could not confirm that what you sent earlier went through. Check before you do it again.',
  held: 'We have not sent this. What you sent earlier may have gone through, and sending this too could do it twice.',
  resend: 'Send my earlier answers again',
  dismiss: 'I have checked, and it did not go through',
  restartWarning: 'What you sent earlier may have gone through. If you start again, it could be done twice.',
  restartAnyway: 'Start again anyway',

  storeUnread: 'We could not load your saved answers. They have not been changed.',
  startWithout: 'Start without my saved answers',
  storeUnsaved: 'Your latest answers have not been saved yet. Keep this page open while we try again.',

  callRefused: 'This did not go through. Your answers are kept.',
  signInAgain: 'You need to sign in again. Do that in another tab, then try again here.',
  fileChanged: 'A file has changed since you chose it. Choose it again.',
  expired: 'This has expired, so it cannot be continued.',
  sealed: 'This has already been sent, so it cannot be changed.',
  moveFailed: 'We could not go on from here. Your answers are kept.',
  vetoed: 'You cannot do that right now.',
};

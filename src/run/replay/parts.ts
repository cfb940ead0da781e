import { lazily } from '../../format/lazily.js';

// The parts of a run that many journeys never need, or not on their first screen.
export const loadCalls = lazily(() => import('../calls/calls.js'));
export const loadRecall = lazily(() => import('./recall.js'));
export const loadRequirements = lazily(() => import('../trail/requirements.js'));
export const loadStoring = lazily(() => import('../storing/storing.js'));
export const loadWorkflowChecks = lazily(() => import('../../format/check-workflows.js'));

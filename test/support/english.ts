import { CHECK_MESSAGES } from '../../src/catalog/check-messages.js';
import { ENGLISH } from '../../src/elements/messages/messages.js';
import { PICKER_MESSAGES } from '../../src/elements/messages/picker.js';
import { REFUSAL_MESSAGES } from '../../src/elements/messages/refusals.js';

export const ALL_ENGLISH = { ...CHECK_MESSAGES, ...ENGLISH, ...PICKER_MESSAGES, ...REFUSAL_MESSAGES };

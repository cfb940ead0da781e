import { CHECK_MESSAGES } from '../../src/catalog/check-messages.js';
import { TYPE_MESSAGES } from '../../src/catalog/fields/type-messages.js';
import { FORM_MESSAGES } from '../../src/elements/messages/form.js';
import { ENGLISH } from '../../src/elements/messages/messages.js';
import { PICKER_MESSAGES } from '../../src/elements/messages/picker.js';
import { REFUSAL_MESSAGES } from '../../src/elements/messages/refusals.js';
import { SECTION_MESSAGES } from '../../src/elements/messages/sections.js';

export const ALL_ENGLISH = {
  ...CHECK_MESSAGES,
  ...ENGLISH,
  ...TYPE_MESSAGES,
  ...FORM_MESSAGES,
  ...PICKER_MESSAGES,
  ...REFUSAL_MESSAGES,
  ...SECTION_MESSAGES,
};

// For the type of `Messages`, and for tests. A page gets each part's strings with that part, and must not load this.
import { ENTRY_MESSAGES } from './keys/entry.js';
import { UPLOAD_MESSAGES } from './keys/upload.js';
import { MOMENT_MESSAGES } from './moments.js';
import { DATE_MESSAGES } from './types/date.js';
import { FILE_MESSAGES } from './types/file.js';
import { MATRIX_MESSAGES } from './types/matrix.js';
import { MONEY_MESSAGES } from './types/money.js';
import { RANKING_MESSAGES } from './types/ranking.js';
import { SEARCH_MESSAGES } from './types/search.js';
import { SIGNATURE_MESSAGES } from './types/signature.js';
import { COMBOBOX_MESSAGES } from './unchosen.js';

/** What the types of field say, in English. */
export const TYPE_MESSAGES = {
  ...COMBOBOX_MESSAGES,
  ...DATE_MESSAGES,
  ...ENTRY_MESSAGES,
  ...FILE_MESSAGES,
  ...MATRIX_MESSAGES,
  ...MOMENT_MESSAGES,
  ...MONEY_MESSAGES,
  ...RANKING_MESSAGES,
  ...SEARCH_MESSAGES,
  ...SIGNATURE_MESSAGES,
  ...UPLOAD_MESSAGES,
};

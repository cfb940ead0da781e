import { isRecord, type Data } from '../expression/values.js';
import { checkNested } from '../format/check-usecase.js';
import type { Checker } from '../format/checker.js';
import { Names } from '../format/names.js';
import { record, string } from '../format/schema.js';
import type { Usecase } from '../format/usecase.js';
import { builtIn } from './built-in.js';

export interface SubUsecaseSlots {
  /** A sibling's id, a whole usecase, or a template that gives either. */
  usecase: string | number | Usecase;
  data?: Data;
  saveAs?: string;
}

function checkCalled(usecase: unknown, checker: Checker): void {
  const { host } = checker.findings;
  if (isRecord(usecase)) {
    checkNested(usecase, checker);
  } else if (String(usecase).includes('{{')) {
    checker.templates(usecase);
  } else if (host.usecases?.every(({ id }) => String(id) !== String(usecase))) {
    const ids = new Names(host.usecases.map(({ id }) => String(id)));
    checker.error(
      'unknown-usecase',
      `There is no usecase "${usecase}". ${checker.suggest(ids, String(usecase))}`,
    );
  }
}

export const subUsecase = builtIn<SubUsecaseSlots, SubUsecaseSlots>({
  slots: { usecase: { type: ['string', 'number', 'object'] }, data: record, saveAs: string },
  required: ['usecase'],
  // The templates in a whole usecase are its own.
  raw: ['usecase'],
  build: ({ usecase, data, saveAs }, scope) => ({
    usecase: typeof usecase === 'string' ? (scope.fill(usecase) as Usecase) : usecase,
    data,
    saveAs: saveAs ?? undefined,
  }),
  checkSlots: ({ usecase }, checker) => checkCalled(usecase, checker.at('usecase')),
  subUsecase: (gateways) => gateways,
});

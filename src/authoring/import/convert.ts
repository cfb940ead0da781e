import { isList, isRecord, own } from '../../expression/values.js';
import type { Usecase } from '../../format/usecase.js';
import type { ImportMap } from './draft.js';
import { readFormio } from './formio/read-form.js';
import { kindOf } from './kind.js';
import { Source, type Loss } from './losses.js';
import { readSurvey } from './surveyjs/read-survey.js';
import { writeUsecase } from './write-usecase.js';

export interface Imported {
  usecase: Usecase;
  losses: Loss[];
}

function whyNot(definition: unknown): string {
  if (own(definition, 'taskInstances')) return 'This is a usecase already.';
  if (isRecord(own(definition, 'forms')))
    return 'This is a whole Form.io project. Import each entry of its "forms" by itself.';
  const found = isRecord(definition)
    ? `the keys ${
        Object.keys(definition)
          .slice(0, 6)
          .map((key) => JSON.stringify(key.slice(0, 40)))
          .join(', ') || 'of an empty object'
      }`
    : isList(definition)
      ? 'a list'
      : 'no object';
  return `Expected a Form.io form, with a list of "components", or a SurveyJS survey, with "pages" or "elements", but found ${found}.`;
}

/** @throws TypeError for a definition of neither kind. */
export function convert(definition: unknown, map: ImportMap | undefined): Imported {
  const kind = kindOf(definition);
  if (!kind || !isRecord(definition)) throw new TypeError(whyNot(definition));
  const source = new Source();
  const outline = (kind === 'Form.io' ? readFormio : readSurvey)(definition, source, map);
  const usecase = writeUsecase(outline, source);
  return { usecase, losses: source.all };
}

import { isList, own } from '../../expression/values.js';

/** Which product a definition is for, by its shape. */
export function kindOf(definition: unknown): 'Form.io' | 'SurveyJS' | undefined {
  const has = (key: string): boolean => isList(own(definition, key));
  if (has('components')) return 'Form.io';
  return has('pages') || has('elements') || has('questions') ? 'SurveyJS' : undefined;
}

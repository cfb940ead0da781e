import { readText, type DocumentText } from '../../format/read.js';
import type { Imported } from './convert.js';
import type { ImportMap } from './draft.js';

export interface ImportOptions {
  map?: ImportMap;
}

/** The one JSON value in a file, which is read as tolerantly as a usecase. */
async function readDefinition(file: DocumentText): Promise<unknown> {
  const { entries, issues } = await readText(file);
  // The reader's advice for an empty file is about usecases.
  if (issues[0]) throw new TypeError(issues[0].message.replace(/ Send \[\].*/, ''));
  if (entries.length !== 1)
    throw new TypeError(
      `Expected one form, but found ${entries.length} JSON values. Give each form its own file.`,
    );
  return entries[0]?.value;
}

/**
 * Turns a Form.io or SurveyJS definition into a usecase, and lists what it could not carry over.
 * @param definition Its JSON value, or a file's text or bytes.
 * @throws TypeError for a definition of neither kind, or if the map fails.
 */
export async function importForm(definition: unknown, { map }: ImportOptions = {}): Promise<Imported> {
  const isFile =
    typeof definition === 'string' || definition instanceof ArrayBuffer || ArrayBuffer.isView(definition);
  const value = isFile ? await readDefinition(definition) : definition;
  // The parsers of scripts and HTML are large, and nothing else needs them.
  const { convert } = await import('./convert.js');
  return convert(value, map);
}

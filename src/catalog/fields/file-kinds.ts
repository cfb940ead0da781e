// Which files an `accept` takes. A browser gives a file the type that the system has for its ending, and systems
// differ: with Excel installed, Windows calls a CSV file application/vnd.ms-excel, and without Word a .docx has no type.
import type { FileLike } from '../../run/trail/files.js';
import type { Field } from './field.js';

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const OPEN_OFFICE = 'application/vnd.oasis.opendocument';

/** By ending, the types that an author may write for it. */
const TYPES: readonly (readonly [ending: string, ...types: string[]])[] = [
  ['.csv', 'text/csv', 'application/csv'],
  ['.tsv', 'text/tab-separated-values'],
  ['.txt', 'text/plain'],
  ['.md', 'text/markdown'],
  ['.json', 'application/json'],
  ['.xml', 'application/xml', 'text/xml'],
  ['.rtf', 'application/rtf', 'text/rtf'],
  ['.pdf', 'application/pdf'],
  ['.zip', 'application/zip', 'application/x-zip-compressed'],
  ['.eml', 'message/rfc822'],
  ['.doc', 'application/msword'],
  ['.xls', 'application/vnd.ms-excel'],
  ['.docx', `${OFFICE}.wordprocessingml.document`],
  ['.xlsx', `${OFFICE}.spreadsheetml.sheet`],
  ['.pptx', `${OFFICE}.presentationml.presentation`],
  ['.odt', `${OPEN_OFFICE}.text`],
  ['.ods', `${OPEN_OFFICE}.spreadsheet`],
  ['.jpg', 'image/jpeg', 'image/jpg'],
  ['.jpeg', 'image/jpeg', 'image/jpg'],
  ['.png', 'image/png'],
  ['.webp', 'image/webp'],
  ['.heic', 'image/heic', 'image/heif'],
  ['.heif', 'image/heif', 'image/heic'],
  ['.wav', 'audio/wav', 'audio/x-wav'],
  ['.m4a', 'audio/mp4', 'audio/x-m4a'],
];

export const acceptedTypes = ({ accept = [] }: Field): string[] =>
  String(accept)
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);

const endingsOf = (type: string): string[] => TYPES.flatMap((row) => (row.includes(type, 1) ? row[0] : []));

/** For the `accept` attribute: with the endings too, or the system's dialog would hide the file. */
export const acceptAttribute = (field: Field): string =>
  [...new Set(acceptedTypes(field).flatMap((type) => [type, ...endingsOf(type)]))].join();

/** As a person knows them: by their endings, where those are known. */
export const acceptedNames = (field: Field): string[] => [
  ...new Set(acceptedTypes(field).map((type) => endingsOf(type)[0] ?? type)),
];

export function isAccepted(file: FileLike, field: Field): boolean {
  const name = file.name.toLowerCase();
  const types = [file.type, ...TYPES.flatMap(([ending, ...known]) => (name.endsWith(ending) ? known : []))];
  const fits = (accepted: string): boolean =>
    accepted.includes('/')
      ? types.some((type) => [type, '*/*', type.replace(/\/.*/, '/*')].includes(accepted))
      : name.endsWith(accepted.replace(/^\.?/, '.'));
  const accepted = acceptedTypes(field);
  return !accepted.length || accepted.some(fits);
}

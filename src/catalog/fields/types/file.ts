import { isEqual, isList, isRecord, own, type Data } from '../../../expression/values.js';
import type { Phrase } from '../../../format/field-logic.js';
import { isFile, LOST_FILE, type FileLike } from '../../../run/trail/files.js';
import { checkBounds, outOfRange } from '../bounds.js';
import type { Field } from '../field.js';
import { acceptedNames, isAccepted } from '../file-kinds.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';

export { acceptedTypes } from '../file-kinds.js';

export const FILE_MESSAGES = {
  fileEmpty: '{name} is empty. Choose the file again.',
  fileChanged: '{name} has been changed or moved. Choose the file again.',
};

/** The files that a field holds, and what stands for any of them. */
export const entriesOf = (raw: unknown): readonly unknown[] => (isList(raw) ? raw : raw == null ? [] : [raw]);

/** Stands for a file that the browser can no longer read. */
export const changedFile = ({ name }: FileLike): unknown => ({ $changed: name });

export const isUploaded = (entry: unknown): entry is Data & FileLike =>
  isRecord(entry) &&
  typeof entry.name === 'string' &&
  typeof entry.type === 'string' &&
  typeof entry.size === 'number' &&
  entry.size >= 0;

/** What takes a file's place once it is uploaded. */
export const uploadedAs = ({ name, type, size }: FileLike, reply: unknown): Data => ({
  ...(isRecord(reply) || reply == null ? reply : { reply }),
  name,
  type,
  size,
});

/** What to say of an entry that is no file. */
export function whyMissing(entry: unknown): Phrase {
  const name = own(entry, '$changed');
  return typeof name === 'string' ? ['fileChanged', { name }] : ['fileAgain'];
}

/** Rounded down, so that a file of the size named is always taken. */
export function sizeText(bytes: number, locale: string | undefined): string {
  // Whoever sets a limit of 10,485,760 calls it 10 MB.
  const kilo = bytes % 1024 === 0 && bytes % 1000 !== 0 ? 1024 : 1000;
  const [unit, scale] =
    bytes >= kilo ** 2 ? ['megabyte', kilo ** 2] : bytes >= kilo ? ['kilobyte', kilo] : ['byte', 1];
  return (Math.floor((bytes / scale) * 10) / 10).toLocaleString(locale, { style: 'unit', unit });
}

export function checkFile(file: FileLike, field: Field, locale: string | undefined): Phrase | undefined {
  const { name, size } = file;
  const max = Number(field.maxSize);
  if (!isAccepted(file, field)) return ['badFileType', { name, types: acceptedNames(field) }];
  if (size > max) return ['fileTooLarge', { name, max: sizeText(max, locale) }];
  // A phone gives an empty file for one that is still in the cloud.
  if (!size) return ['fileEmpty', { name }];
}

export const definition: TypeDefinition = {
  messages: FILE_MESSAGES,
  missing: 'chooseFile',
  read(raw, { multiple }) {
    const files = entriesOf(raw);
    if (!files.every(isFile) || (!multiple && files.length > 1))
      return new Unreadable(whyMissing(files.find((entry) => !isFile(entry))));
    return multiple ? files : files[0];
  },
  check(value, field, context) {
    // What is computed or read-only may be anything.
    const files = entriesOf(value).filter((entry) => isFile(entry) || isUploaded(entry));
    return (
      files.map((file) => checkFile(file, field, context.locale)).find(Boolean) ??
      outOfRange(files.length, field, context, 'tooFewRows', 'tooManyRows')
    );
  },
  isOmitted: (raw) => entriesOf(raw).length > 0 && entriesOf(raw).every((item) => isEqual(item, LOST_FILE)),
  checkSettings: checkBounds,
};

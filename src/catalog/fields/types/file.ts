import { isEqual, isList } from '../../../expression/values.js';
import { isFile, LOST_FILE, type FileLike } from '../../../run/trail/files.js';
import { checkBounds, outOfRange } from '../bounds.js';
import type { Field } from '../field.js';
import type { Phrase } from '../../../format/field-logic.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';

const listed = (value: unknown): readonly unknown[] => (isList(value) ? value : [value]);

export const acceptedTypes = ({ accept = [] }: Field): string[] =>
  String(accept)
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);

/** Rounded down, so that a file of the size named is always taken. */
function sizeText(bytes: number, locale: string | undefined): string {
  const [unit, scale] = bytes >= 1e6 ? ['megabyte', 1e6] : bytes >= 1e3 ? ['kilobyte', 1e3] : ['byte', 1];
  return (Math.floor((bytes / scale) * 10) / 10).toLocaleString(locale, { style: 'unit', unit });
}

function checkFiles(files: FileLike[], field: Field, locale: string | undefined): Phrase | undefined {
  const types = acceptedTypes(field);
  for (const { name, size, type } of files) {
    const fits = (accepted: string): boolean =>
      accepted.includes('/')
        ? accepted === type || accepted === '*/*' || accepted === type.replace(/\/.*/, '/*')
        : name.toLowerCase().endsWith(accepted.replace(/^\.?/, '.'));
    if (types.length && !types.some(fits)) return ['badFileType', { name, types }];
    if (size > Number(field.maxSize))
      return ['fileTooLarge', { name, max: sizeText(Number(field.maxSize), locale) }];
  }
}

export const definition: TypeDefinition = {
  missing: 'chooseFile',
  read(raw, { multiple }) {
    const files = listed(raw);
    if (!files.every(isFile) || (!multiple && files.length > 1)) return new Unreadable(['fileAgain']);
    return multiple ? files : files[0];
  },
  check(value, field, context) {
    const files = listed(value) as FileLike[];
    return (
      checkFiles(files, field, context.locale) ??
      outOfRange(files.length, field, context, 'tooFewRows', 'tooManyRows')
    );
  },
  isOmitted: (raw) => listed(raw).length > 0 && listed(raw).every((item) => isEqual(item, LOST_FILE)),
  checkSettings: checkBounds,
};

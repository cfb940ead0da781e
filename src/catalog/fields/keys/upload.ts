import { own, toText } from '../../../expression/values.js';
import { callSchema } from '../../../format/schema.js';
import { isFile } from '../../../run/trail/files.js';
import { checkFieldCall } from '../check-field-call.js';
import { acceptedTypes } from '../file-kinds.js';
import { Unreadable, type FieldExtension } from '../type-definition.js';
import { checkFile, entriesOf, isUploaded, uploadedAs, whyMissing } from '../types/file.js';

export const UPLOAD_MESSAGES = {
  uploading: 'Uploading…',
  uploaded: 'Uploaded',
  uploadFailed: 'The upload did not work.',
  uploadTooLarge: '{name} is too large. Choose a smaller file.',
  notUploaded: '{name} has not been uploaded.',
  waitingForUpload: 'We will continue as soon as your files are uploaded.',
};

const MOST_SAMPLES = 50;

export const extension: FieldExtension = {
  types: ['file'],
  keys: { upload: callSchema },
  description:
    'a call that sees file, made for each as it is chosen; the value is { ...reply, name, type, size }',
  extend: (base) => ({
    raw: ['upload'],
    messages: { ...base.messages, ...UPLOAD_MESSAGES },
    claimed: true,
    isOmitted: undefined,
    read(raw, field, { locale }) {
      const entries = entriesOf(raw);
      if (!field.multiple && entries.length > 1) return new Unreadable(['fileAgain']);
      const done = entries.filter(isUploaded);
      const value = field.multiple && done.length ? done : done[0];
      if (done.length === entries.length) return value;
      const rest = entries.find((entry) => !isUploaded(entry));
      if (!isFile(rest)) return new Unreadable(whyMissing(rest), value);
      return new Unreadable(checkFile(rest, field, locale) ?? ['notUploaded', { name: rest.name }], value);
    },
    text: (value) =>
      entriesOf(value)
        .map((file) => toText(own(file, 'name')))
        .join('\n'),
    sample(field) {
      const [accepted = '.txt'] = acceptedTypes(field);
      const [name, type] = accepted.includes('/')
        ? ['file', accepted.replace('/*', '/png')]
        : [`file${accepted.replace(/^\.?/, '.')}`, ''];
      const file = uploadedAs({ name, type, size: 1 }, { id: 'id' });
      return field.multiple ? Array(Math.min(Number(field.min) || 1, MOST_SAMPLES)).fill(file) : file;
    },
    checkSettings(field, checker, names) {
      base.checkSettings?.(field, checker, names);
      const place = checker.added('upload');
      checkFieldCall(field.upload, place, [...names, 'file']);
      if (own(field.upload, 'when') != null)
        place.at('when').error('bad-slots', 'Every file must be uploaded. Put "when" on the field.');
    },
  }),
};

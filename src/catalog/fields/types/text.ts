import { isList } from '../../../expression/values.js';
import { checkBounds, outOfRange } from '../bounds.js';
import type { Field } from '../field.js';
import type { FieldContext, Phrase } from '../../../format/field-logic.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';
import { toAscii } from '../numbers.js';
import { matcherOf } from '../pattern-part.js';

/** Also drops the invisible characters that come along when something is copied. */
export const visible = (text: string): string => text.replace(/\p{Cf}/gu, '').trim();

/** The checks of length, `pattern`, `min` and `max`. They go by the value, since `compute` may give any kind. */
export function checkValue(value: unknown, field: Field, context: FieldContext): Phrase | undefined {
  if (isList(value)) return outOfRange(value.length, field, context, 'tooFewOptions', 'tooManyOptions');
  if (typeof value === 'number') return outOfRange(value, field, context, 'tooSmall', 'tooLarge');
  if (typeof value !== 'string') return undefined;

  const { minLength, maxLength, pattern } = field;
  const { length } = [...value];
  if (length < Number(minLength)) return ['tooShort', { min: minLength }];
  if (length > Number(maxLength)) return ['tooLong', { max: maxLength, length }];
  if (pattern !== undefined && !matcherOf(pattern)(value)) return ['badFormat'];
}

/** @param read Gives nothing for a text that is not of the type, which is then refused with `fault`. */
export function textType(read: (text: string, field: Field) => string | false, fault = ''): TypeDefinition {
  return {
    read: (raw, field) =>
      typeof raw === 'string' ? read(raw, field) || new Unreadable([fault]) : new Unreadable(['badValue']),
    check: checkValue,
    checkSettings: checkBounds,
  };
}

/** Backends send postcodes and phone numbers as numbers. */
const numberAsText = (given: unknown): unknown => (typeof given === 'number' ? String(given) : given);

/** Some scripts need their invisible characters, so those inside a text go only where they break its `pattern`. */
function readWords(typed: string, { pattern }: Field): string {
  const trimmed = typed
    .replace(/^[\s\u200B\u2060]+/, '')
    .replace(/(?<![\s\u200B\u2060])[\s\u200B\u2060]+$/, '');
  if (pattern === undefined) return trimmed;
  const plain = visible(trimmed)
    .replace(/\p{Zs}/gu, ' ')
    .normalize();
  if (plain === trimmed) return trimmed;
  const matches = matcherOf(pattern);
  return !matches(trimmed) && matches(plain) ? plain : trimmed;
}

export const text: TypeDefinition = { ...textType(readWords), prefill: numberAsText };

export const textarea: TypeDefinition = {
  ...textType((typed, field) => readWords(typed.replace(/\r\n?/g, '\n'), field)),
  prefill: numberAsText,
};

export const email: TypeDefinition = {
  ...textType((typed) => {
    const address = visible(typed.normalize('NFKC')).replace(/^mailto:/i, '');
    return /^[^\s@,;<>]+@[^\s@,;<>.]+(\.[^\s@,;<>.]+)+$/.test(address) && address;
  }, 'badEmail'),
  sample: () => 'a@example.com',
};

export const tel: TypeDefinition = {
  ...textType((typed) => {
    const number = toAscii(typed).trim();
    return (
      /^(\(?\+)?[\d\s()./\p{Pd}−ー]+((x|ext\.?|#) ?\d+)?$/iu.test(number) &&
      /(\d\D*){3}/.test(number) &&
      number
    );
  }, 'badTel'),
  prefill: numberAsText,
  sample: () => '+1 202 555 0100',
};

function isUrl(address: string): boolean {
  try {
    return Boolean(new URL(address));
  } catch {
    return false;
  }
}

export const url: TypeDefinition = {
  ...textType((typed) => {
    const given = visible(typed);
    const address = /^[a-z][\w+-]*:(?!\d)/i.test(given) ? given : `https://${given}`;
    const isWeb = /^https?:\/\/([^\s/?#.@]+(\.[^\s/?#.@]+)+|localhost(:\d+)?)([/?#]\S*)?$/i.test(address);
    return isWeb && isUrl(address) && address;
  }, 'badUrl'),
  sample: () => 'https://example.com',
};

export const password: TypeDefinition = {
  ...textType((typed) => typed),
  secret: true,
  isBlank: (raw) => raw === '' || (isList(raw) && !raw.length),
};

export const otp: TypeDefinition = {
  ...textType((typed) => toAscii(typed).replace(/\s|(?<=^\s*\d{3,4})-(?=\d{3,4}\s*$)/g, '')),
  secret: true,
  prefill: numberAsText,
  sample: () => '123456',
};

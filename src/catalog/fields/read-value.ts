import { isEqual, isList } from '../../expression/values.js';
import { isFile } from '../../run/files.js';
import type { CheckMessage } from '../check-messages.js';
import type { Field } from './field.js';
import type { Option } from './options.js';

/** Nothing for an empty field, a clean value, or why there is none. */
export interface Reading {
  value?: unknown;
  fault?: CheckMessage;
}

export type TextReader = (type: string, text: string, locale: string | undefined) => Reading;

export const either = (valid: unknown, value: unknown, fault: CheckMessage): Reading =>
  valid ? { value } : { fault };

/** Also the invisible characters that come along when an address is copied. */
export const trim = (text: string): string => text.replace(/\p{Cf}/gu, '').trim();

/** Turns what was typed or sent for a field into its value. */
export function readValue(
  { type = 'text', multiple }: Field,
  raw: unknown,
  options: Option[],
  locale: string | undefined,
  readText: TextReader,
): Reading {
  const blank = typeof raw === 'string' && !(type === 'password' ? raw : trim(raw));
  if (raw == null || blank || (isList(raw) && !raw.length)) return {};

  const items = isList(raw) ? raw : [raw];
  switch (type) {
    case 'checkbox':
      return either(typeof raw === 'boolean', raw, 'badValue');
    case 'select':
    case 'radio':
      return either(
        options.some(({ value }) => isEqual(value, raw)),
        raw,
        'badOption',
      );
    case 'checkboxes': {
      const ticked = options
        .map(({ value }) => value)
        .filter((value) => items.some((item) => isEqual(item, value)));
      const offered = items.every((item) => ticked.some((value) => isEqual(item, value)));
      // The ticks that are still on offer count, so that the page can show them.
      return {
        value: ticked.length ? ticked : undefined,
        fault: offered && isList(raw) ? undefined : 'badOption',
      };
    }
    case 'file':
      return either(
        items.every(isFile) && (multiple || items.length === 1),
        multiple ? items : items[0],
        'fileAgain',
      );
  }
  if (type === 'number' && typeof raw === 'number') return { value: raw };
  if (typeof raw !== 'string') return { fault: type === 'number' ? 'badNumber' : 'badValue' };
  if (type === 'password') return { value: raw };
  if (type === 'textarea') return { value: raw.trim().replace(/\r\n?/g, '\n') };
  return type === 'text' ? { value: raw.trim() } : readText(type, raw, locale);
}

import { isList, isRecord, own, type Data } from '../../expression/values.js';

// Builders write '', null or a numeral in quotes for any setting, so each is read for what it can mean.

export const textIn = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

export function numberIn(value: unknown): number | undefined {
  const number = textIn(value).trim() ? Number(value) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

export const listIn = (value: unknown): readonly unknown[] => (isList(value) ? value : []);

export const recordIn = (value: unknown): Data => (isRecord(value) ? value : {});

export const isOn = (value: unknown): boolean => value === true || value === 'true';

export const isOff = (value: unknown): boolean => value === false || value === 'false';

/** Whether a setting says nothing. */
export function isBlank(value: unknown): boolean {
  if (isList(value) || isRecord(value)) return Object.values(value).every(isBlank);
  return value == null || value === false || (typeof value === 'string' && !value.trim());
}

export const valueAt = (value: unknown, path: string): unknown =>
  path.split('.').reduce((inner, key) => own(inner, key), value);

import type { Field } from './field.js';

export const acceptedTypes = ({ accept = [] }: Field): string[] =>
  String(accept)
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);

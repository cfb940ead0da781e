import { Unreadable, type TypeDefinition } from '../type-definition.js';

export const checkbox: TypeDefinition = {
  missing: 'tickBox',
  read: (raw) => (typeof raw === 'boolean' ? raw : new Unreadable(['badValue'])),
  isEmpty: (value) => !value,
  prefill: (given) => given ?? false,
};

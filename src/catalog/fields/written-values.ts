import { isList, isRecord, own } from '../../expression/values.js';
import type { Field } from './field.js';

/** The values of the options that are written out, whatever their conditions: for a sample, which has no scope. */
export const writtenValues = ({ options, optionValue = 'value' }: Field): unknown[] =>
  isList(options) ? options.map((option) => (isRecord(option) ? own(option, optionValue) : option)) : [];

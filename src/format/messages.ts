// Words the library's own strings.
import { own, toText } from '../expression/values.js';

/** Puts values in place of the `{names}` in one of our messages. */
export function interpolate(message: string, values?: Readonly<Record<string, unknown>>): string {
  return message.replace(/\{(\w+)\}/g, (_, name: string) => toText(own(values, name)));
}

type Messages = Readonly<Record<string, string | undefined>>;

/**
 * The texts that were said in English for want of a string in these messages. They travel as plain strings, through
 * a run's errors and a host's hooks, so this is how a view still knows their language.
 */
const fallbacks = new WeakMap<Messages, Set<string>>();

/** One of the library's strings: the host's or the translation's, else the English one. */
export function wordOf(
  messages: Messages | undefined,
  key: string,
  english: string,
  values?: Readonly<Record<string, unknown>>,
): string {
  const given = own(messages, key);
  const text = interpolate(given ?? english, values);
  if (messages && given == null)
    fallbacks.set(messages, (fallbacks.get(messages) ?? new Set<string>()).add(text));
  return text;
}

export const isFallback = (messages: Messages, text: string): boolean | undefined =>
  fallbacks.get(messages)?.has(text);

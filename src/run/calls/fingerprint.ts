import { isList, isRecord } from '../../expression/values.js';

/** The same text for equal values, whatever the order of their keys. */
function canonical(value: unknown): string {
  if (isList(value)) return `[${value.map(canonical).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value) ?? 'null';
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => JSON.stringify(key) + canonical(value[key])).join()}}`;
}

const LANES = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

/**
 * A 128-bit digest in the form of a UUID. It is not SHA-256, because `crypto.subtle` is missing from pages
 * served over plain HTTP. What keeps args from being guessed is the run's random id among the values.
 */
export function digest(bytes: Uint8Array): string {
  const state = Int32Array.from(LANES);
  let carry = bytes.length;
  // The rounds past the end spread the last bytes over every lane.
  for (let index = 0; index < bytes.length + 8; index++) {
    const byte = bytes[index] ?? 0;
    for (let lane = 0; lane < 4; lane++) {
      const mixed = Math.imul((state[lane] as number) ^ (byte + carry), LANES[lane] as number);
      carry = state[lane] = mixed ^ (mixed >>> 15);
    }
  }
  const hex = Array.from(state, (word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export const fingerprint = (...values: unknown[]): string =>
  digest(new TextEncoder().encode(canonical(values)));

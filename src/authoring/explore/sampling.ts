import { isList, isRecord } from '../../expression/values.js';

/** How many samples there are to take. The first few already differ widely. */
export const TURNS = 96;

/** All the numbers and ticks in a value, added up. */
export function magnitude(value: unknown): number {
  if (isList(value) || isRecord(value))
    return Object.values(value).reduce<number>(
      (sum, each) => sum + magnitude(each),
      isList(value) ? value.length : 0,
    );
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : 0;
}

/** From 0 up to 1, and the same on every run. */
const scatter = (turn: number, place: number): number =>
  Math.abs(Math.sin(turn * 127.1 + place * 311.7) * 43_758.5) % 1;

/**
 * The one to take in some turn, for the choice at some place among those that are made together. The first turns take
 * all the smallest and all the largest. Then they take in rotation all at one level, which gives a total each of its
 * bands; any at all; and the smallest but for a few.
 * @param sorted From the smallest.
 */
export function sampled<T>(sorted: readonly T[], turn: number, place: number): T {
  const last = sorted.length - 1;
  const any = scatter(turn, place) * sorted.length;
  const level = ((turn * 0.618_034) % 1) * last + scatter(0, place);
  const index = turn < 2 ? turn * last : [any, place % 7 === turn % 7 ? any : 0, level][turn % 3];
  return sorted[Math.min(Math.floor(index ?? 0), last)] as T;
}

/** How many turns each of some combinations can have, of about `most` in all. */
export const turnsEach = (combinations: number, most: number): number[] =>
  Array.from({ length: Math.min(TURNS, Math.max(2, Math.floor(most / combinations))) }, (_, turn) => turn);

import type { Field } from '../../catalog/fields/field.js';
import { pointsOf } from '../../catalog/fields/types/scale.js';
import { hasTemplate } from '../../expression/template.js';
import { isList, own, type Data } from '../../expression/values.js';
import type { Fields } from '../../format/field-logic.js';
import { append } from '../analysis/digraph.js';
import type { FieldAt } from '../analysis/outline.js';
import { comparisonOf, pathsIn } from '../analysis/syntax.js';
import { MOST_TICKS } from './form/candidates.js';
import type { Relevance } from './relevance.js';
import { callsIn, isHosts } from './unknowns.js';
import type { Use } from './uses.js';

/** How many combinations of answers one calculation may be given in full. */
const MOST_COMBINATIONS = 256;

/** For options that come from a template. */
const USUAL_OPTIONS = 10;

const isDerived = ({ compute, type }: Field): boolean => compute != null || type === 'hidden';

/** How many values a field has, if they are few enough for each to be tried. */
function countOf(field: Field): number | undefined {
  const { type, options } = field;
  if (isDerived(field)) return 1;
  if (type === 'checkbox') return 2;
  if (type === 'scale') return pointsOf(field).length;
  if (type === 'select' || type === 'radio') return isList(options) ? options.length : USUAL_OPTIONS;
  if (type === 'checkboxes' && isList(options) && options.length <= MOST_TICKS) return 2 ** options.length;
}

/** Whether every value that a field can have is tried. */
export const isFullyTried = ({ field }: FieldAt, hostTypes: Fields): boolean =>
  field.type === 'group' ||
  (countOf(field) !== undefined && !own(hostTypes, field.type ?? '')?.fieldDefinition);

/** Whether the values that are tried for a field show all that comparisons with constants can do. */
export function isWellTried({ field }: FieldAt, hostTypes: Fields): boolean {
  const { type = 'text', pattern, mask, min, max, minLength, maxLength, decimals, currency } = field;
  if (isDerived(field)) return true;
  if (
    own(hostTypes, type)?.fieldDefinition ||
    hasTemplate([min, max, minLength, maxLength, decimals, currency])
  )
    return false;
  if (countOf(field) !== undefined) return true;
  if (pattern != null || mask != null) return false;
  return (
    /^(number|money|date|text|textarea|password)$/.test(type) ||
    (/^(email|tel|url|otp|file|signature)$/.test(type) && (minLength ?? maxLength) == null)
  );
}

const readsClock = ({ node }: Use): boolean =>
  callsIn(node).some((name) => name === 'today' || name === 'yearsSince');

/**
 * The uses that answers other than those that are tried could turn another way.
 * @param isFree Whether something other than a field can set a key.
 */
export function looseUses(
  relevance: Relevance,
  all: Use[],
  deciders: ReadonlyMap<FieldAt, Use[]>,
  isFree: (key: string) => boolean,
  context: Data,
): Set<Use> {
  const isCovered = (at: FieldAt, use: Use): boolean => {
    const { type = 'text', min, max } = at.field;
    if (!isWellTried(at, relevance.hostTypes) || at.keys.includes('*')) return false;
    if (countOf(at.field) !== undefined) return true;
    // Against fixed bounds, it may turn on another day.
    if ((min ?? max) != null && readsClock(use)) return false;
    const isOrdered = /[<>]/.test(comparisonOf(use.node)?.operator ?? '');
    const isWhole = use.paths.every(({ length }) => length === at.keys.length);
    return use.plain && isWhole && (/^(number|money|date)$/.test(type) || !isOrdered);
  };
  // A template that hands an answer on, as a link's input does, hides what it is compared with.
  const handsOn = all.some((use) => use.copies && relevance.readBy(use).length > 0);
  const isLoose = (use: Use): boolean => {
    const read = relevance.readBy(use);
    // Several fields may set one key, but only one of them at a time.
    const counts = new Map(read.map(({ keys, field }) => [keys.join(), countOf(field) ?? 1]));
    return (
      read.some((at) => !isCovered(at, use)) ||
      (counts.size > 1 && [...counts.values()].reduce((a, b) => a * b) > MOST_COMBINATIONS) ||
      (handsOn && use.names.has('inputs'))
    );
  };
  const loose = new Set(all.filter(isLoose));

  const decided = new Map<Use, FieldAt[]>();
  for (const [at, uses] of deciders) for (const use of uses) append(decided, use, at);
  const mayBeUnknown = (use: Use): boolean =>
    ['inputs', 'values'].some((name) => use.names.has(name)) ||
    pathsIn(use.node).some(([name, key = '']) => name === 'context' && own(context, key) === undefined) ||
    use.keys.some((key) => isFree(key)) ||
    callsIn(use.node).some(isHosts) ||
    (readsClock(use) && !(use.plain && use.paths.length));
  const doubted = new Set([...loose, ...[...decided.keys()].filter(mayBeUnknown)]);
  for (const use of doubted) {
    for (const reader of (decided.get(use) ?? []).flatMap((at) => relevance.readersOf(at))) {
      loose.add(reader);
      doubted.add(reader);
    }
  }
  return loose;
}

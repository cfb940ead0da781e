import { Scope } from '../../../expression/scope.js';
import { placed } from '../arrange.js';
import type { Draft } from '../draft.js';
import { allOf, anyOf, not } from '../logic/operators.js';
import type { Shape } from '../logic/shape.js';
import { literal, partsOf, TRUE, type Term } from '../logic/term.js';

/** A condition, less the parts that are decided while some answers are missing. */
function whileMissing(term: Term, isMissing: (shape: Shape) => boolean): Term {
  const inner = (): Term[] => term.operands.map((operand) => whileMissing(operand, isMissing));
  if (term.operator === '&&') return allOf(inner());
  if (term.operator === '||') return anyOf(inner());
  if (term.operator === '!') return not(inner()[0] as Term);
  const parts = partsOf(term);
  const keys = parts.filter(({ operator, operands }) => operator === '.' && operands[0]?.code === 'data');
  const readsMore = parts.some(
    ({ operator, code }) => operator === 'today' || (operator === 'name' && code !== 'data'),
  );
  const isDecided = keys.length && !readsMore && keys.every(({ shape }) => isMissing(shape));
  return isDecided ? literal(new Scope({ data: {} }).test(term.code)) : term;
}

/** A page or a panel with nothing to show is not shown. Its own questions have no answers until it is. */
export function anyShows(fields: Draft[]): Term {
  const unanswered = placed(fields).flatMap(({ field: { name, settings } }) =>
    settings.default === undefined && !settings.compute ? [name] : [],
  );
  const shows = (drafts: readonly Draft[]): Term =>
    anyOf(
      drafts
        .filter(({ type }) => type !== 'hidden')
        .map(({ when = TRUE, name, fields: inner }) =>
          name === undefined && inner ? allOf([when, shows(inner)]) : when,
        ),
    );
  return whileMissing(shows(fields), ({ name }) => unanswered.includes(name));
}

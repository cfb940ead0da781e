import { Budget } from './budget.js';
import { readPattern } from './read-pattern.js';

/** From the places in a text where a part of a pattern may start, those where it may end. */
type Matcher = (starts: Set<number>, text: string, budget: Budget) => Set<number>;

const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})/;

/**
 * A test of whether a regular expression matches a whole text. The browser's own engine backtracks, so
 * that `(a+)+` can hang a page; this one follows all ways at once, and leaves only single characters to it.
 * @throws SyntaxError
 */
export function compilePattern(pattern: string): (text: string, budget?: Budget) => boolean {
  const { tokens, flags } = readPattern(pattern);
  let index = 0;

  function alternatives(): Matcher {
    const branches: Matcher[][] = [[]];
    for (let token; (token = tokens[index++]) && token !== ')';) {
      if (token === '|') branches.push([]);
      else branches.at(-1)?.push(repeated(atom(token)));
    }
    return (starts, text, budget) => {
      // An empty branch has no part to pay for it.
      budget.spend((starts.size * branches.length) / 4);
      return new Set(
        branches.flatMap((parts) => [...parts.reduce((places, part) => part(places, text, budget), starts)]),
      );
    };
  }

  function atom(token: string): Matcher {
    if (token === '(?=' || token === '(?!') {
      const ahead = alternatives();
      return (starts, ...rest) =>
        new Set([...starts].filter((at) => ahead(new Set([at]), ...rest).size > 0 === (token === '(?=')));
    }
    if (token.startsWith('(')) return alternatives();

    const single = new RegExp(token, flags);
    return (starts, text, budget) => {
      budget.spend(starts.size + 1);
      const ends = new Set<number>();
      for (single.lastIndex of starts) if (single.test(text)) ends.add(single.lastIndex);
      return ends;
    };
  }

  function repeated(part: Matcher): Matcher {
    const [quantifier, sign, from, comma, to] = QUANTIFIER.exec(tokens[index] ?? '') ?? [];
    if (!quantifier) return part;
    index++;
    const least = Number(from ?? sign === '+');
    const most = sign === '?' ? 1 : Number(to || (sign || comma ? Infinity : from));
    return (starts, text, budget) => {
      const ends = new Set<number>();
      for (let times = 0, places = starts; places.size; times++) {
        budget.spend(places.size);
        if (times >= least) {
          places = new Set([...places].filter((at) => !ends.has(at)));
          for (const at of places) ends.add(at);
        }
        if (times >= most) break;
        places = part(places, text, budget);
      }
      return ends;
    };
  }

  const whole = alternatives();
  return (text, budget = new Budget()) => whole(new Set([0]), text, budget).has(text.length);
}

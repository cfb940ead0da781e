import { own } from '../../../expression/values.js';
import { Untranslatable } from '../logic/term.js';

/** An expression of SurveyJS's own language. */
export type Syntax =
  | { kind: 'constant'; value: unknown }
  | { kind: 'variable'; name: string }
  | { kind: 'list'; items: Syntax[] }
  | { kind: 'call' | 'operation'; name: string; operands: Syntax[] };

/** Each operator by its spellings, from the loosest to the tightest. */
const LEVELS: readonly Readonly<Record<string, string>>[] = [
  { or: 'or ||' },
  { and: 'and &&' },
  {
    '==': '= == equal equals',
    '!=': '!= <> notequal notequals',
    '<': '< less',
    '<=': '<= =< lessorequal',
    '>': '> greater',
    '>=': '>= => greaterorequal',
  },
  { '+': '+', '-': '-' },
  { '*': '*', '/': '/', '%': '%' },
  { '^': '^ power' },
  {
    contains: '*= contains contain',
    notcontains: 'notcontains notcontain',
    anyof: 'anyof',
    allof: 'allof',
    noneof: 'noneof',
  },
];

/** A variable, a text, a number, a word, an operator or any other character. Either quote may close a text. */
const TOKEN =
  /\s*(\{[^{}]*\}|['"](?:\\['"]|[^'"])*['"]|0x\d+|\d+(?:\.\d+)?|[a-z_]\w*|[<>=!*]=|<>|=[<>]|&&|\|\||\S)/giy;

const CONSTANTS = { true: true, false: false, null: null, undefined: null };

/** @throws Untranslatable */
export function parseExpression(text: string): Syntax {
  const tokens = Array.from(text.matchAll(TOKEN), ([, token]) => token as string);
  let at = 0;
  const accept = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[at]?.toLowerCase() ?? '') ? tokens[at++]?.toLowerCase() : undefined;
  const fail = (): never => {
    throw new Untranslatable(
      `\`${text.slice(0, 80)}\` is no valid expression: look at ${tokens[at] ?? 'its end'}`,
    );
  };

  function sequence(close: string): Syntax[] {
    const items: Syntax[] = [];
    while (!accept(close)) {
      if (items.length && !accept(',')) fail();
      items.push(binary(0));
    }
    return items;
  }

  function atom(): Syntax {
    const sign = accept('-') ? -1 : 1;
    const token = tokens[at] ?? '';
    if (!(sign < 0 ? /^\d/ : /^(\w|['"{].)/s).test(token)) fail();
    at++;
    if (/^\d/.test(token)) return { kind: 'constant', value: sign * Number(token) };
    if (token[0] === '{') return { kind: 'variable', name: token.slice(1, -1).trim() };
    if (/^['"]/.test(token))
      return { kind: 'constant', value: token.slice(1, -1).replace(/\\(['"])/g, '$1') };
    if (accept('(')) return { kind: 'call', name: token, operands: sequence(')') };
    // Any other word is a text.
    const constant = own(CONSTANTS, token.toLowerCase());
    return { kind: 'constant', value: constant === undefined ? token : constant };
  }

  function factor(): Syntax {
    if (accept('!', 'negate')) return { kind: 'operation', name: '!', operands: [factor()] };
    if (accept('[')) return { kind: 'list', items: sequence(']') };
    if (accept('(')) {
      const inner = binary(0);
      return accept(')') ? inner : fail();
    }
    const value = atom();
    const test = accept('empty', 'notempty');
    return test ? { kind: 'operation', name: test, operands: [value] } : value;
  }

  function binary(level: number): Syntax {
    const operators = LEVELS[level];
    if (!operators) return factor();
    for (let left = binary(level + 1); ;) {
      const [name] = Object.entries(operators).find(([, spellings]) => accept(...spellings.split(' '))) ?? [];
      if (!name) return left;
      left = { kind: 'operation', name, operands: [left, binary(level + 1)] };
    }
  }

  const root = binary(0);
  return at < tokens.length ? fail() : root;
}

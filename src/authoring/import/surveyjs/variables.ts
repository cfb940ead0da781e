import { isBlank, isOff, textIn } from '../json.js';
import { orElse, size } from '../logic/operators.js';
import { withOwners, type Shape } from '../logic/shape.js';
import { Site } from '../logic/site.js';
import { literal, member, named, NULL, partsOf, Untranslatable, type Term } from '../logic/term.js';
import type { Source } from '../losses.js';
import type { Element } from './elements.js';
import { translateExpression, type Lookup } from './translate.js';

/** A name that stands for an expression. */
export interface Calculation {
  name: string;
  source: Source;
  translate(lookup: Lookup): Term;
}

/** The key of an object that a path starts with, whatever its case. A key may have dots in it. */
function leadingKey(path: string, keys: Iterable<string>): string | undefined {
  const fits = [...keys].filter(
    (key) => path.toLowerCase().startsWith(key.toLowerCase()) && /^($|[.[])/.test(path.slice(key.length)),
  );
  return fits.find((key) => key === path) ?? fits.sort((a, b) => b.length - a.length)[0];
}

/** Finds what the names in a survey's braces stand for. */
export class Variables {
  /** The usecase's `values`, each added when it is first read. */
  readonly values = new Map<string, Term>();
  readonly calculations = new Map<string, Calculation>();
  readonly #questions = new Map<Shape, Element>();
  readonly #open = new Set<unknown>();
  readonly #types = new Map<Element, Shape>();

  constructor(
    private readonly root: Shape,
    elements: readonly Element[],
  ) {
    for (const element of elements)
      if (element.shape && !this.#questions.has(element.shape)) this.#questions.set(element.shape, element);
  }

  /** @param given Names of the place's own, such as `item`. */
  at(site: Site, given: Readonly<Record<string, Term>> = {}): Lookup {
    return (written, row) => {
      const path = written.replace(/^#/, '');
      const [head = ''] = path.toLowerCase().split(/[.[]/);
      if (Object.hasOwn(given, head)) return this.#follow(given[head] as Term, path.slice(head.length), site);
      if (row?.shape.keys && leadingKey(path, row.shape.keys.keys())) return this.#follow(row, path, site);

      const calculated = leadingKey(path, this.calculations.keys());
      if (calculated) return this.#follow(this.calculated(calculated), path.slice(calculated.length), site);
      const levels = withOwners(site.level).filter(({ type, owner }) => type === 'object' && owner);
      const level =
        head === 'parentpanel' ? levels[1] : head === 'panel' || head === 'row' ? levels[0] : undefined;
      if (level) return this.#follow(site.read(level), path.slice(head.length), site);
      if (head === 'self' && site.own) return site.read(site.own);
      if (
        /^\$|-total$|^(visible)?(row|panel)index$|^(prev|next)(row|panel)$|^(row(name|value|title)|totalrow|pageno|pagecount|locale)$/.test(
          head,
        ) &&
        !this.has(path)
      )
        throw new Untranslatable(`an expression has nothing like its {${written}}`);
      return this.#follow(site.read(this.root), path, site);
    };
  }

  has(path: string): boolean {
    return leadingKey(path, [...this.calculations.keys(), ...(this.root.keys?.keys() ?? [])]) !== undefined;
  }

  /** The term that reads one of `values`. */
  calculated(name: string, calculation = this.calculations.get(name) as Calculation): Term {
    if (!this.values.has(name)) {
      const translate = (): Term =>
        this.#once(calculation, name, () => calculation.translate(this.at(new Site(this.root, 0))));
      this.values.set(
        name,
        calculation.source.attempt('Its expression', 'Write it in "values".', translate) ?? NULL,
      );
    }
    const definition = this.values.get(name) as Term;
    const { type, options, item } = definition.shape;
    const term = member(named('values', { type: 'object' }), name);
    // So that what it reads is known wherever it is used.
    const reads = new Map(
      partsOf(definition)
        .filter(({ shape }) => shape.page !== undefined)
        .map((part) => [part.shape, { ...part, operands: [] }]),
    );
    return { ...term, shape: { type, options, item }, operands: [...term.operands, ...reads.values()] };
  }

  #once<T>(key: unknown, name: string, work: () => T): T {
    if (this.#open.has(key)) throw new Untranslatable(`{${name}} is worked out from itself`);
    this.#open.add(key);
    try {
      return work();
    } finally {
      this.#open.delete(key);
    }
  }

  #follow(object: Term, written: string, site: Site): Term {
    const path = written.replace(/^\./, '');
    if (!path) return object;
    const [step, index] = /^\[(-?\d+)\]/.exec(path) ?? [];
    if (step) {
      if (Number(index) < 0) throw new Untranslatable('it counts rows from the end');
      return this.#follow(member(object, Number(index)), path.slice(step.length), site);
    }
    const key = leadingKey(path, object.shape.keys?.keys() ?? []) ?? (/^[^.[]+/.exec(path)?.[0] || path);
    if (key === 'length' && !object.shape.keys) return size(object);
    return this.#follow(this.#answer(site.member(object, key), site), path.slice(key.length), site);
  }

  /** To expressions, a hidden question still has its default or its calculated value. */
  #answer(term: Term, site: Site): Term {
    const question = term.operator === '.' ? this.#questions.get(term.shape) : undefined;
    if (!question) return term;
    const { json, type, level, page, conditional } = question;
    if (type === 'expression') {
      if (level === this.root && (conditional || isOff(json.visible) || page > site.page))
        return this.expressionOf(question);
      return { ...term, shape: Object.assign(term.shape, this.#typeOf(question)) };
    }
    const hasDefault =
      conditional &&
      (!isBlank(json.defaultValue) || json.defaultValue === false) &&
      typeof json.defaultValue !== 'object';
    return hasDefault
      ? {
          ...orElse(term, literal(json.defaultValue)),
          shape: { type: term.shape.type, options: term.shape.options },
        }
      : term;
  }

  /** An expression question at the top of the data, as one of `values`. */
  expressionOf({ json, shape, source }: Element): Term {
    const name = shape?.name as string;
    const translate = (lookup: Lookup): Term => translateExpression(textIn(json.expression), lookup);
    return this.calculated(name, { name, source: source.at('expression'), translate });
  }

  #typeOf(question: Element): Shape {
    const { json, level, page, name } = question;
    if (!this.#types.has(question)) {
      let type: Shape['type'] = 'unknown';
      try {
        type = this.#once(question, name, () =>
          translateExpression(textIn(json.expression), this.at(new Site(level, page))),
        ).shape.type;
      } catch (thrown) {
        // It is reported at the question itself.
        if (!(thrown instanceof Untranslatable)) throw thrown;
      }
      this.#types.set(question, { type });
    }
    return this.#types.get(question) as Shape;
  }
}

import { isRecord, own, type Data } from '../../../expression/values.js';
import { htmlToMarkdown, htmlToText } from '../html.js';
import { textIn } from '../json.js';
import { choose, equals, iterate } from '../logic/operators.js';
import type { Shape } from '../logic/shape.js';
import type { Site } from '../logic/site.js';
import { literal, type Term } from '../logic/term.js';
import type { Source } from '../losses.js';
import { withTemplates } from '../texts.js';
import type { Element } from './elements.js';
import { translateExpression } from './translate.js';
import type { Variables } from './variables.js';

/** What all of a survey's elements share. */
export interface Survey {
  json: Data;
  elements: readonly Element[];
  variables: Variables;
}

/** SurveyJS's names for languages, where they are not the standard tags. */
const TAGS: Readonly<Record<string, string[]>> = {
  gr: ['el'],
  ua: ['uk'],
  rs: ['sr'],
  tel: ['te'],
  mm: ['my'],
  no: ['no', 'nb'],
};

export const inLanguage = (text: unknown, language = 'default'): string =>
  textIn(isRecord(text) ? (own(text, language) ?? text.default ?? text.en ?? Object.values(text)[0]) : text);

/** Where an element's expressions and texts stand. */
export class Place {
  constructor(
    readonly survey: Survey,
    readonly site: Site,
    readonly source: Source,
  ) {}

  get empty(): Place {
    return new Place(this.survey, this.site.empty, this.source);
  }

  /**
   * The expression under a key, if there is one and it can be translated.
   * @param advice What happens without it, and what to do.
   */
  expression(json: Data, key: string, advice: string, given?: Record<string, Term>): Term | undefined {
    const text = textIn(json[key]).trim();
    if (!text) return undefined;
    const source = this.source.at(key);
    const lookup = this.survey.variables.at(this.site, given);
    return source.attempt(`Its ${key}`, advice, () =>
      source.checkOrder(translateExpression(text, lookup), this.site.page),
    );
  }

  /** A title is no HTML to SurveyJS, but many hosts render it as that. */
  plain(text: unknown): unknown {
    return this.#wording(text, (each) =>
      /<\/\w+>|<br\b/.test(each) ? htmlToText(each, this.source) : each.trim(),
    );
  }

  markdown(html: unknown): unknown {
    return this.#wording(html, (each) => htmlToMarkdown(each, this.source));
  }

  #wording(text: unknown, convert: (text: string) => string): unknown {
    const one = (language?: string): string =>
      withTemplates(
        inLanguage(text, language),
        /\{([^{}:;]+)\}/g,
        (name) => this.#insert(name.trim(), language),
        convert,
      );
    if (!isRecord(text)) return one();
    const entries = Object.keys(text).flatMap((language) =>
      (own(TAGS, language) ?? [language]).map((tag) => [tag, one(language)]),
    );
    const filled = entries.filter(([, each]) => each);
    return new Set(filled.map(([, each]) => each)).size > 1
      ? Object.fromEntries(filled)
      : (filled[0]?.[1] ?? '');
  }

  /** A name that stands for nothing stays as it is written. An option shows as its text. */
  #insert(name: string, language?: string): Term | undefined {
    const { variables } = this.survey;
    if (!variables.has(name) && !/^(panel|row|parentPanel)(\.|Index$)/i.test(name)) return undefined;
    const translate = (): Term => {
      const term = variables.at(this.site)(name);
      if (!term.shape.item) return this.#labelOf(term, term.shape, language);
      return iterate('map', term, (item) => this.#labelOf(item, term.shape, language));
    };
    return (
      this.source.attempt(`The {${name}} in its text`, 'Write it as a template.', translate, 'look') ??
      literal('')
    );
  }

  #labelOf(value: Term, question: Shape, language?: string): Term {
    const choices = this.survey.elements.find(({ shape }) => shape === question)?.choices ?? [];
    return choices.reduceRight((otherwise, choice) => {
      const label = inLanguage(choice.text, language);
      return label && label !== choice.value
        ? choose(equals(value, literal(choice.value)), literal(label), otherwise)
        : otherwise;
    }, value);
  }
}

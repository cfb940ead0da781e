import { isRecord, put, type Data } from '../../../expression/values.js';
import { placed } from '../arrange.js';
import type { Draft, ImportMap, Outline, Page } from '../draft.js';
import { htmlToText } from '../html.js';
import { isOff, listIn, recordIn, textIn } from '../json.js';
import { allOf, not } from '../logic/operators.js';
import { objectShape } from '../logic/shape.js';
import { Site } from '../logic/site.js';
import { readsOf, TRUE, type Term } from '../logic/term.js';
import type { Source } from '../losses.js';
import { reportUnreadKeys } from '../unread-keys.js';
import { anyShows } from './any-shows.js';
import { ElementReader, type Element } from './elements.js';
import { conditionOf, fieldsFor, placeOf, reportUnsupported } from './fields.js';
import { KNOWN_KEYS, withNewNames } from './keys.js';
import { inLanguage, Place, type Survey } from './place.js';
import { translateExpression } from './translate.js';
import { addJumps, addSetters, addVisibility, triggersOf } from './triggers.js';
import { Variables } from './variables.js';

/** A task with no title has the usecase's name, which is in one language. */
function translatedTitle(place: Place): unknown {
  const title = place.plain(place.survey.json.title);
  return isRecord(title) ? title : undefined;
}

function pageFor(element: Element, survey: Survey): Page {
  const { json, name, source, children } = element;
  const place = placeOf(element, survey);
  const readOnly = Boolean(json.readOnly || survey.json.readOnly || survey.json.mode === 'display');
  const fields = fieldsFor(children, survey, readOnly);
  reportUnsupported(json, source);
  const when = allOf([conditionOf(element, place), anyShows(fields)]);
  const isStart = !element.page && (survey.json.firstPageIsStartPage || survey.json.firstPageIsStarted);
  const title = place.plain(json.title);
  return {
    name: name || `page${element.page + 1}`,
    title: title || translatedTitle(place),
    section: place.plain(json.navigationTitle) || title,
    text: place.markdown(json.description) || (element.page ? '' : place.markdown(survey.json.description)),
    labels: {
      next: place.plain(survey.json[isStart ? 'startSurveyText' : 'pageNextText']),
      back: place.plain(survey.json.pagePrevText),
    },
    oneWay: isOff(survey.json.showPrevButton),
    when,
    fields,
    source,
  };
}

/** Whether a route can lead past a page. */
const canBeSkipped = (pages: readonly Page[], index: number): boolean =>
  pages.slice(0, index).some(({ jumps }) => jumps?.some(({ to }) => to > index));

/** Puts a value into the result, with a hidden field on each page that can change it. */
function carry(name: string, term: Term, pages: readonly Page[], source: Source): void {
  const isCertain = (page: Page, index: number): boolean =>
    (page.when ?? TRUE).value === true && !canBeSkipped(pages, index);
  const read = new Set(readsOf(term).map(({ name: key }) => key));
  const setters = pages.flatMap((page, index) =>
    placed(page.fields).some(({ field }) => read.has(field.name)) ? index : [],
  );
  const certain = pages.flatMap((page, index) => (isCertain(page, index) ? index : []));
  const from = certain.find((index) => index >= (setters.at(-1) ?? 0)) ?? certain.at(-1) ?? 0;
  const field: Draft = { name, type: 'hidden', settings: { compute: term.code }, source };
  for (const index of new Set([from, ...setters.filter((each) => each > from)]))
    pages[index]?.fields.push(field);
}

/** SurveyJS sends the default or calculated value of a question that a trigger has led past. */
function keepSkipped(pages: readonly Page[], survey: Survey): Data {
  const data: Data = {};
  for (const [index, page] of pages.entries()) {
    if (!canBeSkipped(pages, index)) continue;
    for (const { field, when } of placed([...page.fields])) {
      const { default: preset, compute } = field.settings;
      if (field.type === 'hidden' || (!compute && (preset === undefined || field.type === 'list'))) continue;
      const element = survey.elements.find(({ source }) => source === field.source);
      const isCertain = allOf([page.when ?? TRUE, when]).value === true;
      if (isCertain && element?.type === 'expression' && element.json.precision === undefined)
        carry(
          field.name as string,
          survey.variables.expressionOf(element),
          pages.slice(0, index),
          field.source,
        );
      else if (isCertain && !compute && !JSON.stringify(preset).includes('{{'))
        put(data, field.name as string, preset);
      else
        field.source.lose(
          'logic',
          'If a trigger leads past it, it has no value, where SurveyJS sends one. Add a "hidden" field to an earlier page.',
        );
    }
  }
  return data;
}

/** The screen after the Review: the first text whose condition holds. */
function closingOf(json: Data, place: Place): Draft[] {
  if (isOff(json.showCompletePage ?? json.showCompletedPage)) return [];
  let none = TRUE;
  const texts = [...listIn(json.completedHtmlOnCondition).map(recordIn), { html: json.completedHtml }];
  return texts.flatMap((entry): Draft[] => {
    const test =
      'expression' in entry
        ? place.expression(entry, 'expression', 'Add a note with a "when" to the last task.')
        : TRUE;
    const text = test && place.markdown(entry.html);
    if (!test || !text) return [];
    const when = allOf([none, test]);
    none = allOf([none, not(test)]);
    return [{ type: 'note', when, settings: { text }, source: place.source }];
  });
}

export function readSurvey(given: Data, source: Source, map: ImportMap | undefined): Outline {
  const json = withNewNames(given);
  const root = objectShape();
  const reader = new ElementReader(map);
  const { elements: loose, questions } = json;
  const written = listIn(json.pages).length ? listIn(json.pages) : [{ elements: loose, questions }];
  const pageElements = written.map((page, index) =>
    reader.read(
      { ...recordIn(page), type: 'page' },
      written === json.pages ? source.at('pages', index) : source,
      { page: index, level: root, conditional: false },
    ),
  );
  const variables = new Variables(root, reader.all);
  const survey: Survey = { json, elements: reader.all, variables };

  const inResult: string[] = [];
  listIn(json.calculatedValues)
    .map(recordIn)
    .forEach(({ name: key, expression, includeIntoResult }, index) => {
      const name = textIn(key);
      if (!name || !textIn(expression)) return;
      const at = source.at('calculatedValues', index).called(name);
      variables.calculations.set(name, {
        name,
        source: at,
        translate: (lookup) => translateExpression(textIn(expression), lookup),
      });
      if (includeIntoResult) inResult.push(name);
    });
  const triggers = triggersOf(json, source);
  inResult.push(...addSetters(triggers, survey));
  addVisibility(triggers, survey);
  for (const name of variables.calculations.keys()) variables.calculated(name);

  const pages = pageElements.map((element) => pageFor(element, survey));
  addJumps(triggers, pages, root, survey);
  const data = keepSkipped(pages, survey);
  for (const name of inResult)
    carry(name, variables.calculated(name), pages, variables.calculations.get(name)?.source ?? source);

  const end = new Place(survey, new Site(root, pages.length), source);
  const closing = closingOf(json, end);
  const review = { labels: { next: end.plain(json.completeText), back: end.plain(json.pagePrevText) } };
  // A calculation that has become one of `values` is written only there.
  for (const { field } of pages.flatMap((page) => placed(page.fields))) {
    const { name = '', settings } = field;
    if (settings.compute && settings.compute === variables.values.get(name)?.code)
      settings.compute = variables.calculated(name).code;
  }
  reportUnsupported(json, source);
  if (json.isSinglePage || (json.questionsOnPageMode && json.questionsOnPageMode !== 'standard'))
    source.lose('look', 'Each of its pages is one screen. Split or join the tasks by hand.');
  reportUnreadKeys(reader.all, KNOWN_KEYS, source);

  const name = htmlToText(inLanguage(json.title), source) || 'Survey';
  const id =
    name
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.slice(0, 6)
      .join('-') ?? 'survey';
  const values = Object.fromEntries([...variables.values].map(([key, { code }]) => [key, code]));
  return {
    id,
    name,
    description: htmlToText(inLanguage(json.description), source),
    pages,
    values,
    data,
    review,
    closing,
  };
}

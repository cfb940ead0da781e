import { isRecord, type Data } from '../../../expression/values.js';
import { placed } from '../arrange.js';
import type { Page } from '../draft.js';
import { listIn, recordIn, textIn } from '../json.js';
import { choose } from '../logic/operators.js';
import type { Shape } from '../logic/shape.js';
import { Site } from '../logic/site.js';
import { literal, NULL, partsOf, readsOf, type Term } from '../logic/term.js';
import type { Source } from '../losses.js';
import { Place, type Survey } from './place.js';
import { translateExpression, type Lookup } from './translate.js';

export interface Trigger extends Data {
  type: string;
  expression: string;
  source: Source;
}

/** Older surveys give a name, an operator and a value in place of the expression. */
export function triggersOf(survey: Data, source: Source): Trigger[] {
  return listIn(survey.triggers)
    .map(recordIn)
    .flatMap((json, index) => {
      const { name, operator = 'equal', value } = json;
      const operand = /empty$/.test(textIn(operator)) ? '' : JSON.stringify(value);
      const expression =
        textIn(json.expression) ||
        (name && operand !== undefined ? `{${textIn(name)}} ${textIn(operator)} ${operand}` : '');
      const type = textIn(json.type).replace(/trigger$/, '');
      return expression
        ? { ...json, type, expression, source: source.at('triggers', index).called(`${type} trigger`) }
        : [];
    });
}

const SETTERS = ['setvalue', 'copyvalue', 'runexpression'];

/** Makes a calculation of each name that triggers set and no question does. Gives those that belong in the result. */
export function addSetters(triggers: readonly Trigger[], { variables }: Survey): string[] {
  const byName = new Map<string, Trigger[]>();
  for (const trigger of triggers) {
    const { type, source } = trigger;
    const name = textIn(trigger.setToName);
    if (['complete', 'skip', 'visible'].includes(type)) continue;
    if (!SETTERS.includes(type) || !name || variables.has(name) || isRecord(trigger.setValue))
      source.lose(
        'logic',
        `It is left out. ${name ? `Give "${name}"` : 'Give the field that it sets'} a "compute" or a "default".`,
      );
    else byName.set(name, [...(byName.get(name) ?? []), trigger]);
  }
  const valueOf = ({ type, setValue, fromName, runExpression }: Trigger, lookup: Lookup): Term =>
    type === 'setvalue'
      ? literal(setValue)
      : translateExpression(type === 'copyvalue' ? `{${textIn(fromName)}}` : textIn(runExpression), lookup);
  for (const [name, setters] of byName) {
    const translate = (lookup: Lookup): Term =>
      setters.reduce(
        (before, setter) =>
          choose(translateExpression(setter.expression, lookup), valueOf(setter, lookup), before),
        NULL,
      );
    variables.calculations.set(name, { name, source: (setters[0] as Trigger).source, translate });
  }
  return [...byName]
    .filter(([, setters]) => !setters.every(({ isVariable }) => isVariable))
    .map(([name]) => name);
}

/** The elements that a "visible" trigger names get its expression as their own. */
export function addVisibility(triggers: readonly Trigger[], { elements }: Survey): void {
  for (const { type, pages, questions, expression } of triggers) {
    if (type !== 'visible') continue;
    for (const element of elements) {
      if (!listIn(element.type === 'page' ? pages : questions).includes(element.name)) continue;
      element.json.visibleIf = element.json.visibleIf
        ? `(${textIn(element.json.visibleIf)}) and (${expression})`
        : expression;
      element.conditional = true;
    }
  }
}

/** Skip and complete triggers become routes, from each page that can make them fire. */
export function addJumps(
  triggers: readonly Trigger[],
  pages: readonly Page[],
  root: Shape,
  survey: Survey,
): void {
  // A skip fires as the answer is given, and so before any trigger that waits for the end of the page.
  for (const trigger of ['skip', 'complete'].flatMap((wanted) =>
    triggers.filter(({ type }) => type === wanted),
  )) {
    const { type, source, gotoName } = trigger;
    const when = new Place(survey, new Site(root, pages.length), source).expression(
      trigger,
      'expression',
      'Give the page a "next".',
    );
    const target = survey.elements.find(({ name, type: kind }) => name === gotoName && kind !== 'page');
    const to = type === 'skip' ? target?.page : pages.length;
    if (to === undefined)
      source.lose(
        'look',
        `There is no question "${textIn(gotoName)}" to skip to, so it does nothing. Mend the source.`,
      );
    if (!when || to === undefined) continue;

    const read = readsOf(when);
    const isAlwaysChecked = type === 'complete' && partsOf(when).some(({ code }) => code === 'values');
    for (const [index, page] of pages.entries()) {
      const fields = placed(page.fields);
      const last = fields.findLastIndex(({ field }) =>
        read.some(({ name, owner }) => owner === root && name === field.name),
      );
      if (last < 0 && !isAlwaysChecked) continue;
      if (to > index + 1) (page.jumps ??= []).push({ when, to });
      if (type !== 'skip') continue;
      const passed = fields
        .slice(last + 1)
        .filter(({ field }) => field.name !== `${fields[last]?.field.name}-Comment`);
      if (to < index)
        source.lose('logic', 'A skip back to an earlier page is left out. Give the page a "next".');
      else if (to > index && passed.some(({ field }) => field.required && field.required.value !== false))
        source.lose(
          'logic',
          'It skips at the end of the page, so the required questions below it are still asked. Give them a "when".',
        );
      else if (passed.length)
        source.lose(
          'look',
          'The questions below it on its page still show. To hide them, give them a "when".',
        );
    }
  }
}

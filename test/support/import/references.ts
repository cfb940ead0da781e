// What the two products themselves make of a respondent's answers.
import { createRequire } from 'node:module';
import type { Attempt } from './respondent.js';

// Both take a while to load, and most tests need only one.
const load = createRequire(import.meta.url);

export interface Verdict {
  pages: number[];
  /** This and `errors` are by page. */
  visible: string[][];
  errors: string[][];
  data: unknown;
}

/** Puts each answer at its path. */
function fillIn(data: any, answers: Attempt['answers']): any {
  for (const [path, value, rows] of answers) {
    const keys = path.split('.');
    const owner = keys.slice(0, -1).reduce((outer, key) => (outer[key] ??= {}), data);
    owner[keys.at(-1)!] = rows ? Array.from({ length: value as number }, () => ({})) : structuredClone(value);
  }
  return data;
}

const dotted = (path: string) => path.replace(/\[(\d+)\]/g, '.$1');

/** @param form With the map applied. */
export function askFormio(form: any, attempts: readonly Attempt[]): Verdict {
  const { processSync, ProcessorMap } = load('@formio/core');
  // Its renderer and its server give these to every script.
  const beside = createRequire(load.resolve('@formio/core'));
  Object.assign(globalThis, { _: beside('lodash'), moment: beside('moment') });
  const data = fillIn(
    {},
    attempts.flatMap(({ answers }) => answers),
  );
  const answered = new Set(attempts.flatMap(({ answers }) => answers.map(([path]) => path)));
  let verdict: Verdict = { pages: [], visible: [], errors: [], data };

  // Its renderer works the form out again until nothing changes.
  for (let round = 0, before = ''; round < 10; round++) {
    // It keeps conditions by path, and a text has none of its own. An empty well has.
    const copy = JSON.parse(JSON.stringify(form), (_, part) =>
      part?.field?.meta ? { ...part, type: 'well', key: part.field.meta, components: [] } : part,
    );
    const panels =
      form.display === 'wizard' ? copy.components.filter(({ type }: any) => type === 'panel') : [];
    const visible: string[][] = panels.length ? [] : [[]];
    const pageOf = new Map<string, number>();
    const hidden = new Set();
    let page = 0;
    const observe = ({ component, parent, path, scope, value }: any) => {
      const byLogic = scope.conditionals?.some((each: any) => each.path === path && each.conditionallyHidden);
      hidden.delete(component);
      if (panels.includes(component)) page = panels.indexOf(component);
      pageOf.set(dotted(path), page);
      const isEmptyGrid = /grid$/.test(component.type) && !value?.length;
      if (hidden.has(parent) || component.hidden || byLogic) return void hidden.add(component);
      if (isEmptyGrid) hidden.add(component);
      const shown = (visible[page] ??= []);
      if (component.type === 'selectboxes')
        shown.push(...component.values.map(({ value }: any) => `${dotted(path)}.${value}`));
      else if (component.field?.meta) shown.push(component.field.meta);
      else if (!/^(none|object)$/.test(component.modelType) && !/^(hidden|button)$/.test(component.type))
        shown.push(dotted(path));
    };
    // A default is what a field starts with, and the respondent's answers have that in them.
    const defaults = {
      processSync: (context: any) =>
        !answered.has(dotted(context.path)) && ProcessorMap.defaultValue.processSync(context),
    };
    // It calculates no cell that the renderer has not sent.
    const sent = {
      processSync: ({ component, row }: any) =>
        component.calculateValue && row && (row[component.key] ??= null),
    };
    const { calculate, conditions, logic, normalize, clearHidden, validate } = ProcessorMap;
    const processors = [
      defaults,
      sent,
      calculate,
      conditions,
      logic,
      normalize,
      clearHidden,
      { processSync: observe },
      validate,
    ];
    const scope = processSync({
      form: copy,
      components: copy.components,
      data,
      submission: { data },
      scope: {},
      processors,
    });

    const errors = (scope.errors ?? []).map(({ context }: any) => dotted(context.path));
    const inEmptyGrid = (path: string) =>
      /\.0\./.test(path) && !visible.flat().some((each) => each === path || each?.startsWith(`${path}.`));
    verdict = {
      pages: visible.flatMap((_, index) => index),
      visible,
      errors: visible.map((_, index) =>
        errors.filter((path: string) => pageOf.get(path) === index && !inEmptyGrid(path)),
      ),
      data,
    };
    const now = JSON.stringify(data);
    if (now === before) break;
    before = now;
  }
  return verdict;
}

function visibleIn(question: any, path: string): string[] {
  if (!question.isVisible || !question.isParentVisible) return [];
  const type = question.getType();
  if (type === 'html' || type === 'image') return [];
  const inner = (questions: any[], prefix: string) =>
    questions.flatMap((each) => visibleIn(each, `${prefix}.${each.getValueName()}`));
  const cells = (row: any) => row.cells.map((cell: any) => cell.question);
  if (type === 'paneldynamic')
    return [
      path,
      ...question.panels.flatMap((panel: any, index: number) => inner(panel.questions, `${path}.${index}`)),
    ];
  if (type === 'matrixdynamic')
    return [
      path,
      ...question.visibleRows.flatMap((row: any, index: number) => inner(cells(row), `${path}.${index}`)),
    ];
  if (type === 'matrixdropdown')
    return question.visibleRows.flatMap((row: any) => inner(cells(row), `${path}.${row.rowName}`));
  if (type === 'multipletext') return question.items.map(({ name }: any) => `${path}.${name}`);
  return question.showCommentArea || question.isOtherSelected ? [path, `${path}-Comment`] : [path];
}

export function askSurvey(json: any, attempts: readonly Attempt[]): Verdict {
  const survey = new (load('survey-core').Model)({
    ...structuredClone(json),
    firstPageIsStarted: false,
    firstPageIsStartPage: false,
  });
  // There is no page to scroll.
  survey.scrollElementToTop = () => {};
  const verdict: Verdict = { pages: [], visible: [], errors: [], data: undefined };
  for (const { answers } of attempts) {
    const page = survey.state === 'running' && survey.currentPage;
    if (!page) break;
    const index = survey.pages.indexOf(page);
    verdict.pages.push(index);
    for (const [name, value] of Object.entries<any>(fillIn({}, answers))) {
      const question = page.questions.find(
        (each: any) => each.getValueName() === name.replace(/-Comment$/, ''),
      );
      if (question?.getType() === 'matrixdynamic') question.rowCount = value.length;
      if (question?.getType() === 'paneldynamic') question.panelCount = value.length;
      if (name.endsWith('-Comment')) survey.setComment(name.slice(0, -8), value);
      else survey.setValue(name, value);
    }
    verdict.visible[index] = page.questions.flatMap((question: any) =>
      visibleIn(question, question.getValueName()),
    );
    page.validate(true, false);
    verdict.errors[index] = page.questions
      .filter((question: any) => question.getAllErrors().length)
      .map((question: any) => question.getValueName());
    // A skip trigger has moved on already.
    if (survey.currentPage !== page) continue;
    if (survey.isLastPage) survey.tryComplete();
    else survey.nextPage();
  }
  if (survey.state === 'running' && survey.currentPage && !verdict.errors.flat().length)
    verdict.pages.push(survey.pages.indexOf(survey.currentPage));
  return { ...verdict, data: survey.data };
}

import { isRecord, own, type Data } from '../../../expression/values.js';
import type { ImportMap, Outline, Page } from '../draft.js';
import { htmlToText } from '../html.js';
import { isBlank, isOff, textIn } from '../json.js';
import { outcomesOf } from '../logic/operators.js';
import { objectShape } from '../logic/shape.js';
import { FALSE, isLiteral, named, NULL, Untranslatable } from '../logic/term.js';
import type { Source } from '../losses.js';
import { reportUnreadKeys } from '../unread-keys.js';
import { readComponents, withChildren, type Component } from './components.js';
import { enter, fieldsFor } from './fields.js';
import { translateJsonLogic } from './json-logic.js';
import { KNOWN_KEYS } from './known-keys.js';
import { placeOf, type Surroundings } from './place.js';
import { translateScript } from './script.js';
import { markdown, plain } from './wording.js';

/** A page's `nextPage` gives a page's key or index, or nothing for the end. */
function jumpsOf(panel: Component, panels: readonly Component[], around: Surroundings): Page['jumps'] {
  const { nextPage } = panel.json;
  if (isBlank(nextPage)) return undefined;
  const { site, source } = placeOf(panel, around);
  return source.at('nextPage').attempt('Its next page', 'The page below follows: give it a "next".', () => {
    const following = named('next', NULL.shape);
    const next = isRecord(nextPage)
      ? translateJsonLogic(nextPage, site)
      : translateScript(textIn(nextPage), site, 'next', following);
    return outcomesOf(next).flatMap(({ when, result }) => {
      if (result === following) return [];
      const target = panels.find(
        ({ key, page }) => result.value === key || String(result.value) === String(page),
      );
      if (!isLiteral(result) || (!target && result.value !== null))
        throw new Untranslatable(`${result.code} names no page`);
      return { when, to: target?.page ?? panels.length };
    });
  });
}

export function readFormio(form: Data, source: Source, map: ImportMap | undefined): Outline {
  const isWizard = form.display === 'wizard';
  let panelCount = 0;
  const components = readComponents(form.components, source.at('components'), {
    map,
    row: objectShape(),
    fullPath: '',
    dataPath: '',
    // What stands outside a wizard's pages goes with the page before it.
    pageOf: (type) => (isWizard && type === 'panel' ? panelCount++ : Math.max(panelCount - 1, 0)),
  });
  const all = withChildren(components);
  const around: Surroundings = { inputs: all.filter(({ shape }) => shape) };
  const name = htmlToText(textIn(form.title) || textIn(form.name), source) || 'Form';
  const panels = isWizard ? components.filter(({ type }) => type === 'panel') : [];

  const pages = panels.map((panel): Page => {
    const place = placeOf(panel, around);
    const { when, inside } = enter(panel, around);
    const shown = inside.hidden ? FALSE : when;
    const fields = components.flatMap((component) => {
      if (component === panel) return fieldsFor(panel.children, inside);
      if (component.page !== panel.page || panels.includes(component)) return [];
      const outside = fieldsFor([component], around);
      if (outside.length)
        component.source.lose(
          shown.value === true ? 'look' : 'logic',
          `It is outside the wizard's pages, so it is now on "${panel.key}". Move it if need be.`,
        );
      return outside;
    });
    if (inside.hidden && fields.some(({ settings }) => settings.compute || settings.default !== undefined))
      panel.source.lose('logic', 'A hidden page sets no values. Move its fields to a page that shows.');
    const { title, description, tooltip, field } = panel.json;
    const text = [description, tooltip]
      .map((html) => markdown(html, place))
      .filter(Boolean)
      .join('\n\n');
    return {
      name: panel.key,
      title: plain(title, place),
      text,
      when: shown,
      fields,
      jumps: jumpsOf(panel, panels, around),
      oneWay: isOff(own(panel.json.buttonSettings, 'previous')),
      extra: field,
      source: panel.source,
    };
  });
  if (!pages.length) pages.push({ name: 'form', fields: fieldsFor(components, around), source });
  if (form.display === 'pdf')
    source.at('display').lose('look', 'Its fields stand in a list, and not over the PDF.');
  if (!isBlank(form.controller))
    source
      .at('controller')
      .lose('logic', "The form's controller script is left out. Do the same in a plugin.");
  reportUnreadKeys(all, KNOWN_KEYS, source);
  const submit = all.findLast(
    ({ type, json }) => type === 'button' && (json.action ?? 'submit') === 'submit',
  );
  const review = { labels: { next: submit && plain(submit.json.label, placeOf(submit, around)) } };
  return { review, id: textIn(form.path) || textIn(form.name) || 'form', name, pages };
}

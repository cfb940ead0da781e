import { own } from '../../../expression/values.js';
import { group, type Draft } from '../draft.js';
import { escapeHtml } from '../html.js';
import { isOn, listIn, recordIn, textIn } from '../json.js';
import { allOf, not } from '../logic/operators.js';
import { TRUE, type Term } from '../logic/term.js';
import { switchesOf } from './actions.js';
import { CONTENTS, LAYOUTS, type Component } from './components.js';
import { conditionOf } from './conditions.js';
import { inputFor } from './input.js';
import { placeOf, type Place, type Surroundings } from './place.js';
import { guidanceOf, markdown, plain } from './wording.js';

function noteFor({ json, type, source }: Component, place: Place): Draft | undefined {
  let html = textIn(json.html) || textIn(json.content);
  const tag = textIn(json.tag);
  if (type === 'htmlelement' && /^[a-z]\w*$/i.test(tag) && tag !== 'p') {
    const attributes = listIn(json.attrs)
      .map(recordIn)
      .filter(({ attr }) => /^[\w-]+$/.test(textIn(attr)));
    html = `<${tag} ${attributes.map(({ attr, value }) => `${attr}="${escapeHtml(textIn(value))}"`).join(' ')}>${html}</${tag}>`;
  }
  const text = markdown(html, place);
  const [, alert] =
    /\balert-(info|success|warning|danger)\b/.exec(`${json.className} ${json.customClass}`) ?? [];
  return text
    ? { type: 'note', settings: { text, tone: alert === 'danger' ? 'error' : alert }, source }
    : undefined;
}

function layoutFor({ json, type, source }: Component, fields: Draft[], place: Place): Draft {
  const title = { panel: json.title, fieldset: json.legend, tab: json.label }[type];
  const cells = listIn(json.columns)
    .map((column) => listIn(own(column, 'components')).length)
    .filter(Boolean);
  const isOneRow = cells.length > 1 && cells.every((count) => count === 1);
  if (!isOneRow && (cells.length > 1 || type === 'table' || type === 'tabs'))
    source.lose('look', `The fields of its ${type} stand one below the other. A group takes "columns".`);
  const label = isOn(json.hideLabel) ? '' : plain(title, place);
  return group(fields, source, {
    settings: { label, ...guidanceOf(json, place), columns: isOneRow ? cells.length : undefined },
  });
}

function otherFor(component: Component, fields: Draft[], around: Surroundings): Draft | undefined {
  const { json, type, source } = component;
  const place = placeOf(component, around);
  if (type === 'button') {
    const action = textIn(json.action) || 'submit';
    const kind = action === 'reset' || action === 'saveState' ? 'look' : 'logic';
    return action === 'submit'
      ? undefined
      : source.lose(kind, `A button whose action is "${action}" is left out. Use one of "links", or a call.`);
  }
  if (!LAYOUTS.includes(type) && !CONTENTS.includes(type))
    source.lose(
      'look',
      `There is no field for the type "${type}", so only its text and components are kept. Give it a standard type with --map.`,
    );
  if (component.children.length || LAYOUTS.includes(type))
    return around.hidden ? group(fields, source) : layoutFor(component, fields, place);
  const note = noteFor(component, place);
  return note && around.hidden
    ? source.lose('look', 'A hidden text is left out. To show it, add a note.')
    : note;
}

/** When a component shows, and what that means for those in it. */
export function enter(
  component: Component,
  around: Surroundings,
): { when: Term; required: Term; inside: Surroundings } {
  const { json } = component;
  const place = placeOf(component, around);
  const { hidden, required } = switchesOf(json, place);
  const when = allOf([
    conditionOf(json, place, CONTENTS.includes(component.type) ? 'look' : 'logic'),
    hidden.value === true ? TRUE : not(hidden),
  ]);
  const inside = {
    inputs: around.inputs,
    hidden: around.hidden || hidden.value === true,
    disabled: around.disabled || isOn(json.disabled),
    conditional: around.conditional || when.value !== true,
  };
  return { when, required, inside };
}

export function fieldsFor(components: readonly Component[], around: Surroundings): Draft[] {
  return components.flatMap((component) => {
    const { json, source, shape, nesting } = component;
    const { when, required, inside } = enter(component, around);
    const fields = fieldsFor(component.children, inside);
    const draft = shape ? inputFor(component, fields, inside, required) : otherFor(component, fields, inside);
    if (!draft) return [];
    const field: Draft = { ...draft, when, extra: json.field };
    return nesting.reduceRight((inner, name) => group([inner], source, { name }), field);
  });
}

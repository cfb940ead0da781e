// The values that a component gives itself: its default, and its calculation.
import { isRecord } from '../../../expression/values.js';
import { asValue, type Draft } from '../draft.js';
import { isBlank, isOn, textIn } from '../json.js';
import type { Site } from '../logic/site.js';
import { named, NULL, partsOf, type Term } from '../logic/term.js';
import { setting } from '../texts.js';
import { asSent } from './choices.js';
import type { Component } from './components.js';
import { asDay } from './javascript.js';
import { translateJsonLogic } from './json-logic.js';
import type { Place } from './place.js';
import { translateScript } from './script.js';

export function addDefault({ json, source }: Component, draft: Draft, { site }: Place): void {
  const { settings, type } = draft;
  const given = json.defaultValue;
  if (!isBlank(given) && !draft.fields) {
    const chosen = (value: unknown): unknown =>
      asSent(isRecord(value) && json.dataSrc !== 'json' ? (value.value ?? value) : value, json);
    const value = Array.isArray(given) ? given.map(chosen) : chosen(given);
    if (type === 'date' || type === 'datetime')
      settings.default = textIn(value).slice(0, type === 'date' ? 10 : 16);
    else if (type === 'checkbox') settings.default = isOn(value) || undefined;
    else settings.default = type === 'number' || type === 'money' ? Number(value) : asValue(value);
  }
  const script = json.customDefaultValue || (json.defaultDate && `value = ${textIn(json.defaultDate)}`);
  if (isBlank(script)) return;
  const place = source.at(json.customDefaultValue ? 'customDefaultValue' : 'defaultDate');
  const term = place.attempt('Its default', 'Give it a "default".', () =>
    valueFrom(script, site.empty, NULL),
  );
  if (term)
    settings.default =
      setting(type === 'date' && term.shape.type === 'date' ? asDay(term) : term) ?? settings.default;
}

const valueFrom = (script: unknown, site: Site, initial: Term): Term =>
  isRecord(script)
    ? translateJsonLogic(script, site)
    : translateScript(textIn(script), site, 'value', initial);

export function addCalculation(
  { json, source, shape, page }: Component,
  draft: Draft,
  { site }: Place,
): void {
  if (isBlank(json.calculateValue) || !shape) return;
  const place = source.at('calculateValue');
  const advice = 'Give it a "compute".';
  if (draft.fields)
    return place.lose(
      'logic',
      'A group or list cannot be calculated as a whole. Give each field a "compute", or the list an "each".',
    );
  const kept = named('value', shape);
  let term = place.attempt('Its calculation', advice, () => valueFrom(json.calculateValue, site, kept));
  if (!term || term === kept) return;
  const isEditable = draft.type !== 'hidden' && !draft.settings.readOnly;
  const keepsAnswer = partsOf(term).some(({ code }) => code === 'value');
  if (keepsAnswer)
    term = place.attempt('Its calculation', advice, () => valueFrom(json.calculateValue, site.empty, NULL));
  if (!term) return;
  place.checkOrder(term, page);
  if (isEditable && (keepsAnswer || isOn(json.allowCalculateOverride))) {
    draft.settings.default = setting(term) ?? draft.settings.default;
    if (keepsAnswer)
      place.lose(
        'logic',
        'Its calculation only sometimes replaces the answer, so here it is a default. To enforce it, add a rule.',
      );
    return;
  }
  if (term.operator === 'round' && /\.toFixed\b/.test(textIn(json.calculateValue)) && shape.type === 'text')
    place.lose(
      'logic',
      'Its value is a number, where toFixed gives a text. Convert it in the call or the backend.',
    );
  Object.assign(draft.settings, { compute: term.code, default: undefined, readOnly: undefined });
}

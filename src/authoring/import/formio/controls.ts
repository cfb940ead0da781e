import { own, type Data } from '../../../expression/values.js';
import { asValue, SEARCHABLE_FROM, type Control, type Draft } from '../draft.js';
import { isOff, isOn, listIn, numberIn, textIn, valueAt } from '../json.js';
import { choicesOf } from './choices.js';
import { hasTime, type Component } from './components.js';
import type { Place } from './place.js';
import { plain } from './wording.js';

function optionsOf(json: Data, place: Place): unknown[] {
  return choicesOf(json).map(({ value, label, description }) => {
    const texts = { label: plain(label, place), description: plain(description, place) || undefined };
    const isBare = typeof value === 'string' && (!texts.label || texts.label === value) && !texts.description;
    return isBare
      ? asValue(value)
      : { value: asValue(value), ...Object.fromEntries(Object.entries(texts).filter(([, text]) => text)) };
  });
}

function choice(type: string, { json, source }: Component, place: Place): Control {
  const options = optionsOf(json, place);
  if (!options.length) {
    const from = ['url', 'resource', 'custom'].includes(textIn(json.dataSrc))
      ? `come from a ${json.dataSrc} source`
      : 'are missing';
    source.lose(
      'logic',
      `Its options ${from}, so it is a text field. Give it "options", or make it a "search" with a "source".`,
    );
    return { type: 'text' };
  }
  if (isOn(json.multiple) && type === 'select') return { type: 'checkboxes', settings: { options } };
  return {
    type,
    settings: { options, searchable: (type === 'select' && options.length >= SEARCHABLE_FROM) || undefined },
  };
}

/** The value is a text of the visible parts, such as `12/31/2024`. */
function day({ json, source }: Component): Control {
  const parts = {
    day: ['DD', '(0[1-9]|[12]\\d|3[01])'],
    month: ['MM', '(0[1-9]|1[0-2])'],
    year: ['YYYY', '\\d{4}'],
  };
  const order = isOn(json.dayFirst)
    ? (['day', 'month', 'year'] as const)
    : (['month', 'day', 'year'] as const);
  const shown = order.filter((part) => !own(own(json.fields, part), 'hide')).map((part) => parts[part]);
  source.lose(
    'look',
    'Its parts are typed in one text field. If the backend can take YYYY-MM-DD, make it a "date".',
  );
  if (
    json.minDate ||
    json.maxDate ||
    valueAt(json, 'fields.year.minYear') ||
    valueAt(json, 'fields.year.maxYear')
  )
    source.lose('logic', 'The bounds of its date are left out. Make it a "date", with a "min" or "max".');
  const [placeholder, pattern] = [0, 1].map((index) => shown.map((part) => part[index]).join('/'));
  return { type: 'text', settings: { placeholder, pattern, width: 10 } };
}

/** A picker has the browser's order, which would contradict a label that spells the format out. */
const date = ({ format }: Data): Control => ({
  type: 'date',
  settings: { entry: /^(dd?|MM?)\W(dd?|MM?)\Wy/.test(textIn(format)) ? 'text' : undefined },
});

function bytesIn(size: unknown): number | undefined {
  const [, amount, unit = ''] = /^([\d.]+)\s*([KMG]?)B?$/i.exec(textIn(size).trim()) ?? [];
  return amount ? Math.round(Number(amount) * 1024 ** ' KMG'.indexOf(unit.toUpperCase() || ' ')) : undefined;
}

/** The field for a component that holds a value and no other components. */
export function controlFor(component: Component, place: Place): Control {
  const { json, type, source } = component;
  const reshaped = (control: Control, ours: string, theirs: string): Control => {
    source.lose(
      'logic',
      `Its value is ${ours}, where Form.io sends ${theirs}. Convert it in the call or the backend.`,
    );
    return control;
  };
  const mask = textIn(json.displayMask);
  const grouping = {
    mask: /^[9 ().-]+$/.test(mask) && /[^9]/.test(mask) ? mask.replaceAll('9', '#') : undefined,
  };
  switch (type) {
    case 'textfield':
      if (isOn(json.allowMultipleMasks))
        return reshaped({ type: 'text' }, 'a text with no mask', '{ value, maskName }');
      if (own(json.widget, 'type') === 'calendar')
        return reshaped({ type: 'date' }, 'YYYY-MM-DD', "a text in its calendar's format");
      if (json.case === 'uppercase' || json.case === 'lowercase')
        source.lose('logic', `Its text is not changed to ${json.case}. Use upper() or lower() in the call.`);
      return { type: 'text', settings: grouping };
    case 'phoneNumber':
      return { type: 'tel', settings: grouping };
    case 'textarea':
      return json.editor || isOn(json.wysiwyg)
        ? reshaped({ type }, 'plain text', "its editor's HTML or code")
        : { type };
    case 'email':
    case 'url':
    case 'checkbox':
    case 'signature':
      if (json.inputType === 'radio' && type === 'checkbox' && json.name)
        return reshaped({ type }, 'true or false', `its value under "${textIn(json.name)}"`);
      return { type };
    case 'password':
      source.lose('logic', 'A password is a secret, and never in "data". Send it from "secrets" in a call.');
      return { type };
    case 'number':
      return {
        type,
        settings: { decimals: isOn(own(json.validate, 'integer')) ? 0 : numberIn(json.decimalLimit) },
      };
    case 'currency':
      return { type: 'money', settings: { currency: textIn(json.currency).toUpperCase() || 'USD' } };
    case 'datetime':
      if (isOff(json.enableDate)) return reshaped({ type: 'time' }, 'HH:MM', 'a whole date and time');
      return hasTime(json)
        ? reshaped({ type }, 'YYYY-MM-DDTHH:MM', 'seconds and a time zone too')
        : date(json);
    case 'time':
      return json.dataFormat === 'HH:mm'
        ? { type }
        : reshaped({ type }, 'HH:MM', textIn(json.dataFormat) || 'HH:mm:ss');
    case 'day':
      return day(component);
    case 'radio':
    case 'select':
      return choice(type, component, place);
    case 'selectboxes': {
      const fields = choicesOf(json).map(({ value, label, description }): Draft => {
        const settings = { label: plain(label, place), hint: plain(description, place) };
        const ticked = isOn(own(json.defaultValue, String(value))) || undefined;
        return { name: String(value), type: 'checkbox', settings: { ...settings, default: ticked }, source };
      });
      return fields.length ? { type: 'group', fields } : choice(type, component, place);
    }
    case 'survey': {
      const rows = optionsOf({ values: json.questions }, place);
      return { type: 'matrix', settings: { rows, options: optionsOf(json, place) } };
    }
    case 'tags':
      if (json.storeas === 'array') return reshaped({ type: 'text' }, 'one text', 'a list');
      source.lose(
        'look',
        `Its tags are typed in one text field. Say in its hint that "${textIn(json.delimeter) || ','}" parts them.`,
      );
      return { type: 'text' };
    case 'file': {
      const accept = textIn(json.filePattern).replace(/^\*$/, '').replaceAll('*.', '.');
      const settings = {
        multiple: isOn(json.multiple) || undefined,
        accept,
        maxSize: bytesIn(json.fileMaxSize),
      };
      source.lose(
        'logic',
        'Its value is the file itself, where Form.io uploads it and sends a list of addresses. Give it an "upload".',
      );
      return { type, settings };
    }
    case 'address':
      source.lose(
        'logic',
        'It is a text, where Form.io sends what its map provider finds. Make it a "search", or a group of fields.',
      );
      return { type: 'textarea' };
    default: {
      const control: Control = listIn(json.values).length
        ? choice('radio', component, place)
        : { type: 'text' };
      source.lose(
        'logic',
        `There is no field for the type "${type}", so it is a ${control.type} field. Give it a standard type with --map, or register a field.`,
      );
      return control;
    }
  }
}

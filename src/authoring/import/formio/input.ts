import { own, type Data } from '../../../expression/values.js';
import { asValue, type Control, type Draft } from '../draft.js';
import { isBlank, isOff, isOn, listIn, recordIn, textIn } from '../json.js';
import { anyOf } from '../logic/operators.js';
import { FALSE, literal, TRUE, type Term } from '../logic/term.js';
import { asWritten } from '../texts.js';
import { addChecks } from './checks.js';
import { GRIDS, type Component } from './components.js';
import { controlFor } from './controls.js';
import { addCalculation, addDefault } from './own-values.js';
import { placeOf, type Place, type Surroundings } from './place.js';
import { guidanceOf, plain } from './wording.js';

const TYPED = ['text', 'textarea', 'email', 'url', 'tel', 'password', 'number', 'money'];

const isInsistedOn = ({ when = TRUE, required, type, fields = [] }: Draft): boolean =>
  when.value === true && (required?.value === true || (type === 'group' && fields.some(isInsistedOn)));

function listFor({ json, type, source }: Component, fields: Draft[], place: Place): Control {
  const labels = {
    add: plain(json.addAnother, place),
    remove: plain(json.removeRow ?? json.removeAnother, place),
  };
  // A data grid opens with a row, whose required fields then stop the user.
  const opensWithRow = type === 'datagrid' ? !isOn(json.initEmpty) : isOn(json.openWhenEmpty);
  const needsRow = opensWithRow && fields.some(isInsistedOn);
  const rows = listIn(json.defaultValue);
  const max = isOn(json.disableAddingRemovingRows) ? rows.length || 1 : undefined;
  const blank = Array.from({ length: max ?? Number(opensWithRow && !needsRow) }, () => ({}));
  if (json.conditionalAddButton)
    source.at('conditionalAddButton').lose('logic', 'A row can always be added. Give the list a "max".');
  return {
    type: 'list',
    fields,
    required: literal(needsRow),
    settings: { labels, max, default: isBlank(rows) ? blank : asValue(rows) },
  };
}

function textsOf({ json, type, shape }: Component, control: Control, place: Place): Data {
  const isUnlabelled = control.type === 'group' && type !== 'selectboxes' && !isOff(json.hideLabel);
  // Only with a label is a group of checkboxes one question.
  const label = isUnlabelled ? '' : plain(json.label, place) || (type === 'selectboxes' ? shape?.name : '');
  if (!TYPED.includes(control.type)) return { label, ...guidanceOf(json, place) };
  const [placeholder, prefix, suffix] = [json.placeholder, json.prefix, json.suffix].map((text) =>
    plain(text, place),
  );
  const autocomplete = asWritten(textIn(json.autocomplete)).replace(/^on$/, '');
  return { label, ...guidanceOf(json, place), placeholder, prefix, suffix, autocomplete };
}

/** Form.io decides what is sent by more than what shows. */
function reportWhatIsSent({ json, source }: Component, { settings }: Draft, around: Surroundings): void {
  if (settings.readOnly && settings.default === undefined)
    source.lose(
      'look',
      'It is read-only if the starting "data" has its value, and else it can be edited. Pass that in.',
    );
  if (isOff(json.clearOnHide) && around.conditional) {
    if (settings.compute || settings.default !== undefined)
      source.lose(
        'logic',
        'Form.io sends its value while it is hidden, and a Form does not. Use a "hidden" field with no "when".',
      );
    else source.lose('look', 'What was typed before it was hidden is kept as a draft, and is not sent.');
  }
  if (isOff(json.persistent) || json.persistent === 'client-only')
    source.lose(
      'look',
      'Form.io does not store its value, and here it is in "data". Leave it out in the call.',
    );
}

/** A list holds only objects, so each of several values gets a row. */
function repeated(draft: Draft): Draft {
  const { label, hint, help, default: preset, ...settings } = draft.settings;
  draft.source.lose(
    'logic',
    'Each of its values is a row, as { value }, where Form.io sends a plain list. Use map() in the call.',
  );
  const rows = listIn(preset).map((value) => ({ value }));
  const fields = [{ ...draft, name: 'value', settings: { label, ...settings } }];
  return { ...draft, type: 'list', rules: [], settings: { label, hint, help, default: rows }, fields };
}

/** The field for a component that has a value. */
export function inputFor(component: Component, fields: Draft[], around: Surroundings, required: Term): Draft {
  const { json, type, source, shape } = component;
  const place = placeOf(component, around, shape);
  const isContainer = shape?.type === 'object' && !['selectboxes', 'survey'].includes(type);
  const isHidden = around.hidden || type === 'hidden';
  const isUnknown = isContainer
    ? type !== 'container'
    : around.hidden && shape?.type === 'unknown' && !['hidden', 'select', 'radio'].includes(type);
  if (isUnknown) {
    const instead = isContainer ? 'a group of its components' : 'a hidden field';
    source.lose(
      'logic',
      `There is no field for the type "${type}", so it is ${instead}. Give it a standard type with --map.`,
    );
  }

  let control: Control;
  if (isContainer) control = { type: 'group', fields };
  else if (isHidden) control = { type: 'hidden' };
  else control = GRIDS.includes(type) ? listFor(component, fields, place) : controlFor(component, place);
  const settings: Data = isHidden ? {} : { ...textsOf(component, control, place), ...control.settings };
  const draft: Draft = { name: shape?.name, source, ...control, settings };
  if (!isHidden && !isContainer) {
    const isDayRequired =
      type === 'day' && Object.values(recordIn(json.fields)).some((part) => own(part, 'required'));
    draft.required = anyOf([required, control.required ?? FALSE, literal(isDayRequired)]);
    if (around.disabled && !draft.fields) settings.readOnly = true;
  }
  addDefault(component, draft, place);
  addCalculation(component, draft, place);
  if (!isHidden) addChecks(json, draft, place);
  if (draft.fields) return draft;
  reportWhatIsSent(component, draft, around);
  return isOn(json.multiple) && !['checkboxes', 'file', 'hidden'].includes(draft.type)
    ? repeated(draft)
    : draft;
}

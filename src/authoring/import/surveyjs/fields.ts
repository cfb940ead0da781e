import { isList, type Data } from '../../../expression/values.js';
import { asValue, group, say, type Control, type Draft, type Rule } from '../draft.js';
import { escapeHtml } from '../html.js';
import { isBlank, isOff, numberIn, recordIn, textIn } from '../json.js';
import { allOf, anyOf, not } from '../logic/operators.js';
import { NUMBER, type Shape } from '../logic/shape.js';
import { Site } from '../logic/site.js';
import { call, FALSE, literal, TRUE, type Term } from '../logic/term.js';
import type { Source } from '../losses.js';
import { asWritten, setting } from '../texts.js';
import { anyShows } from './any-shows.js';
import { addChecks } from './checks.js';
import { controlFor, hasChoices } from './controls.js';
import type { Element } from './elements.js';
import { UNSUPPORTED } from './keys.js';
import { anyOfThese, areSame, isEmpty } from './operators.js';
import { inLanguage, Place, type Survey } from './place.js';

export const placeOf = ({ level, page, source }: Element, survey: Survey): Place =>
  new Place(survey, new Site(level, page), source);

export function reportUnsupported(json: Data, source: Source): void {
  for (const [key, [kind, advice]] of Object.entries(UNSUPPORTED))
    if (!isBlank(json[key]) && json[key] !== 0) source.at(key).lose(kind, `"${key}" is left out. ${advice}`);
  if (json.totalType && json.totalType !== 'none')
    source
      .at('totalType')
      .lose('logic', 'The total of its column is left out. Add a field with a "compute" below the list.');
  if (json.questionOrder === 'random' || json.rowOrder === 'random')
    source.lose('look', 'Its questions stay in the order written.');
}

/** When an element shows, by its own keys. */
export function conditionOf({ json, source, type, name }: Element, place: Place): Term {
  const advice = 'It always shows: give it a "when".';
  const visible = json.visibleIf
    ? (place.expression(json, 'visibleIf', advice) ?? TRUE)
    : literal(!isOff(json.visible));
  const enabled = place.expression(json, 'enableIf', advice);
  if (enabled)
    source
      .at('enableIf')
      .lose(
        'logic',
        'While it would be disabled, it is hidden and has no value. To show a value, add a note.',
      );
  const asRow =
    type === 'matrixrow'
      ? place.expression(json, 'rowsVisibleIf', advice, { item: literal(name) })
      : undefined;
  return allOf([visible, enabled ?? TRUE, asRow ?? TRUE]);
}

function listFor({ json, type }: Element, fields: Draft[], place: Place): Control {
  const noun = type === 'paneldynamic' ? 'Panel' : 'Row';
  const least = numberIn(json[`min${noun}Count`]) ?? 0;
  const count = Math.min(
    Math.max(numberIn(json[`${noun.toLowerCase()}Count`]) ?? (noun === 'Row' ? 2 : 0), least),
    100,
  );
  const isFixed = (action: string): boolean => isOff(json[`allow${action}${noun === 'Row' ? 'Rows' : noun}`]);
  const rowDefault = recordIn(json[`default${noun}Value`]);
  for (const { name, settings } of fields)
    if (name && Object.hasOwn(rowDefault, name)) settings.default = asValue(rowDefault[name]);
  // A row that cannot be removed stops the user only if it has a required question.
  const insists = fields.some(({ required, when = TRUE }) => required?.value === true && when.value === true);
  const min = insists ? (isFixed('Remove') ? count : least) : 0;
  const labels = { add: place.plain(json[`add${noun}Text`]), remove: place.plain(json[`remove${noun}Text`]) };
  if (json.templateTitle)
    place.source.at('templateTitle').lose('look', 'The title of its rows is left out. Give it "labels.row".');
  const opening = count > min ? Array.from({ length: count }, () => ({})) : undefined;
  return {
    type: 'list',
    fields,
    settings: {
      labels,
      min: min || undefined,
      max: isFixed('Add') ? count || undefined : numberIn(json[`max${noun}Count`]),
      default: opening,
    },
  };
}

function addCalculation(element: Element, draft: Draft, place: Place): void {
  const { json } = element;
  let term = place.empty.expression(json, 'expression', 'Give it a "compute".');
  if (!term) return void (draft.settings.readOnly = true);

  const precision = numberIn(json.precision) ?? -1;
  if (precision >= 0) term = call('round', NUMBER, term, literal(precision));
  draft.type = { number: 'number', date: 'date' }[term.shape.type as string] ?? 'text';
  draft.settings.compute = term.code;
  const [prefix, suffix] = inLanguage(json.format)
    .split('{0}')
    .map((part) => asWritten(part.trim()));
  if (suffix !== undefined) Object.assign(draft.settings, { prefix, suffix });
  if (json.displayStyle === 'currency' && draft.type === 'number')
    Object.assign(draft, { type: 'money' }).settings.currency = textIn(json.currency) || 'USD';
  if (json.displayStyle === 'percent')
    element.source
      .at('displayStyle')
      .lose('look', 'It shows as a fraction. Multiply it by 100, and give it a "suffix".');
}

function addDefault({ json, choices, source }: Element, draft: Draft, place: Place): void {
  const given = json.defaultValue;
  const asOption = (value: unknown): unknown =>
    choices.find((choice) => areSame(choice.value, value))?.value ?? value;
  if (!isBlank(given) || given === false) {
    const value = isList(given)
      ? given.map(asOption)
      : draft.type === 'number'
        ? numberIn(given)
        : asOption(given);
    draft.settings.default = asValue(draft.type === 'checkboxes' && !isList(value) ? [value] : value);
  }
  const worked = ['defaultValueExpression', 'setValueExpression'].map((key) =>
    json.setValueIf && key[0] === 's' ? undefined : place.empty.expression(json, key, 'Give it a "default".'),
  );
  const term = worked[1] ?? worked[0];
  if (!term) return;
  if (draft.settings.readOnly)
    return void Object.assign(draft.settings, {
      compute: term.code,
      readOnly: undefined,
      default: undefined,
    });
  draft.settings.default = setting(term);
  if (worked[1])
    source
      .at('setValueExpression')
      .lose(
        'logic',
        'It is a default, so it does not replace what the user has typed. To enforce it, make it a "compute".',
      );
}

function commentFor({ json, comment, shape, source }: Element, when: Term, place: Place): Draft[] {
  if (!comment || !shape) return [];
  const field: Draft = { name: comment.name, type: 'textarea', when, settings: {}, source };
  if (!json.showOtherItem)
    return [
      {
        ...field,
        settings: {
          label: place.plain(json.commentText ?? 'Please leave a comment'),
          placeholder: place.plain(json.commentPlaceholder),
        },
      },
    ];
  const settings = {
    label: place.plain(json.otherText ?? 'Other (describe)'),
    placeholder: place.plain(json.otherPlaceholder),
  };
  const other = {
    ...field,
    type: 'text',
    settings,
    required: TRUE,
    when: allOf([when, anyOfThese(place.site.read(shape), literal(['other']))]),
  };
  say(other, 'enterValue', place.plain(json.otherErrorText));
  return [other];
}

const requirementOf = (json: Data, place: Place): Term =>
  json.requiredIf
    ? (place.expression(json, 'requiredIf', 'Give it "required".') ?? FALSE)
    : literal(Boolean(json.isRequired));

/** On a panel or a matrix, "required" asks for any one answer. */
function requireOne(
  element: Element,
  required: Term,
  answers: readonly Shape[],
  survey: Survey,
): Rule | undefined {
  const { json, level, source } = element;
  if (required.value === false) return undefined;
  if (level.owner)
    return source.lose('logic', 'It can be left with no answer. Make one of its fields "required".');
  const place = placeOf(element, survey);
  const check = anyOf([not(required), ...answers.map((shape) => not(isEmpty(place.site.read(shape))))]);
  return { check, message: place.plain(json.requiredErrorText) || 'Answer at least one of these.' };
}

const answersIn = ({ shape, children }: Element): Shape[] => (shape ? [shape] : children.flatMap(answersIn));

function questionFor(element: Element, fields: Draft[], survey: Survey, readOnly: boolean): Draft {
  const { json, type, name, source, shape, level, page } = element;
  const place = new Place(survey, new Site(level, page, { own: shape }), source);
  const holdsOthers = shape?.keys && type !== 'matrix';
  const control = shape?.item?.keys
    ? listFor(element, fields, place)
    : holdsOthers
      ? { type: 'group', fields }
      : controlFor(element, place);
  const label = place.plain(json.title ?? json.label) || asWritten(name);
  const isTyped = type === 'text' || type === 'comment';
  const settings = {
    label,
    hint: place.plain(json.description),
    placeholder: isTyped ? place.plain(json.placeholder) : '',
    autocomplete: isTyped ? asWritten(textIn(json.autocomplete)) : '',
    readOnly: (readOnly && !control.fields && type !== 'expression') || undefined,
  };
  const draft: Draft = {
    name: shape?.name,
    source,
    ...control,
    settings: { ...settings, ...control.settings },
  };
  if (type === 'expression') addCalculation(element, draft, place);
  else addDefault(element, draft, place);
  if (readOnly && draft.settings.readOnly && draft.settings.default === undefined)
    source.lose(
      'look',
      'It is read-only if the starting "data" has its value, and else it can be edited. Pass that in.',
    );

  const required = requirementOf(json, place.empty);
  const isAsked = !readOnly && type !== 'expression';
  if (isAsked && shape?.keys && !json.eachRowRequired)
    draft.formRule = requireOne(element, required, [shape], survey);
  else draft.required = isAsked ? anyOf([required, literal(Boolean(json.eachRowRequired))]) : FALSE;
  if (isAsked || type === 'expression') addChecks(element, draft, place);
  return draft;
}

export function fieldsFor(elements: readonly Element[], survey: Survey, outerReadOnly: boolean): Draft[] {
  return elements.flatMap((element): Draft[] => {
    const { json, type, source, shape, children } = element;
    const place = placeOf(element, survey);
    const when = allOf([conditionOf(element, place), hasChoices(element, place)]);
    const readOnly = outerReadOnly || (Boolean(json.readOnly) && !json.enableIf);
    const fields = fieldsFor(children, survey, readOnly);
    const extra = json.field;
    reportUnsupported(json, source);
    if (shape) {
      const draft = { ...questionFor(element, fields, survey, readOnly), when, extra };
      const clearing =
        json.clearIfInvisible && json.clearIfInvisible !== 'default'
          ? json.clearIfInvisible
          : survey.json.clearInvisibleValues;
      const hasValue = draft.settings.default !== undefined || draft.settings.compute;
      if ((clearing === 'none' || clearing === false) && element.conditional && hasValue && !draft.fields) {
        const { default: preset, compute } = draft.settings;
        if (when.value === false)
          return [
            { name: draft.name, type: 'hidden', settings: { default: preset, compute }, source, extra },
          ];
        source.lose(
          'logic',
          'SurveyJS sends its value while it is hidden, and a Form does not. Use a "hidden" field with no "when".',
        );
      }
      return when.value === false && type === 'expression'
        ? []
        : [draft, ...commentFor(element, when, place)];
    }
    if (type === 'html' || type === 'image') {
      const image = `<img src="${escapeHtml(inLanguage(json.imageLink))}" alt="${escapeHtml(inLanguage(json.altText ?? json.text))}">`;
      const text = place.markdown(type === 'html' ? json.html : json.imageLink && image);
      return text ? [{ type: 'note', when, settings: { text }, source, extra }] : [];
    }
    const formRule = requireOne(element, requirementOf(json, place), answersIn(element), survey);
    const settings = { label: place.plain(json.title), hint: place.plain(json.description) };
    return [
      group(fields, source, {
        when: isBlank(settings) ? when : allOf([when, anyShows(fields)]),
        settings,
        formRule,
        extra,
      }),
    ];
  });
}

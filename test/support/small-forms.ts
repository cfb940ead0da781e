// Journeys of two forms whose fields have so few values that every answer can be tried.
import fc from 'fast-check';
import { info } from './authoring.js';
import { usecaseOf } from './runs.js';

export const context = { plans: ['p', 'q'], most: 2 };

const box = (name) => ({ name, type: 'checkbox' });
const whole = { type: 'number', decimals: 0, min: 1, max: 3 };
const pairs = (values) => values.flatMap((a) => values.map((b) => [a, b]));

/** Each field with all that can be given for it, and the conditions that read it. */
const FIELDS = {
  x: [{ type: 'radio', options: ['p', 'q'] }, [null, 'p', 'q'], ["data.x == 'p'", '!data.x', 'values.isQ']],
  n: [whole, [null, 1, 2, 3], ['data.n > 1', 'data.n == 2', 'data.n < 3', 'values.total > 4']],
  tick: [{ type: 'checkbox' }, [true, false], ['data.tick', '!data.tick']],
  plan: [
    { type: 'select', options: '{{ context.plans }}' },
    [null, 'p', 'q'],
    ["data.plan == 'q'", 'data.plan == data.x'],
  ],
  m: [
    { ...whole, min: '{{ data.n ?? 1 }}', max: '{{ context.most }}' },
    [null, 1, 2],
    ['data.m == 1', 'data.m > data.n'],
  ],
  stars: [
    { type: 'scale', min: 1, max: 3 },
    [null, 1, 2, 3],
    ['data.stars >= 2', 'data.stars == 3', 'data.stars == data.n'],
  ],
  cost: [
    { type: 'money', min: 0.01, max: 0.03 },
    [null, 0.01, 0.02, 0.03],
    ['data.cost > 0.01', 'data.cost < 0.03'],
  ],
  kind: [
    {
      type: 'radio',
      options: [
        { value: 'p', when: 'data.tick' },
        { value: 'q', when: "data.x != 'p'" },
      ],
    },
    [null, 'p', 'q'],
    ["data.kind == 'p'", "data.kind == 'q'"],
  ],
  boxes: [
    { type: 'group', label: 'Which', max: 1, fields: [box('a'), box('b')] },
    pairs([true, false]).map(([a, b]) => ({ a, b })),
    ['data.boxes.a', '!data.boxes.b'],
  ],
  rows: [
    { type: 'list', max: 2, fields: [{ name: 'v', type: 'radio', options: [1, 2] }] },
    [[], [1], [2], ...pairs([1, 2])].map((values) => values.map((v) => ({ v }))),
    ['size(data.rows) > 1', 'any(data.rows, row, row.v == 2)'],
  ],
  seats: [
    { type: 'list', each: 'context.plans', fields: [box('taken')] },
    pairs([true, false]).map((values) => values.map((taken) => ({ taken }))),
    ['all(data.seats, seat, seat.taken)'],
  ],
  copy: [
    { type: 'hidden', compute: "data.tick ? data.x : 'r'" },
    [null],
    ["data.copy == 'p'", "data.copy == 'r'"],
  ],
  fixed: [{ type: 'radio', options: ['p', 'q'], readOnly: true }, [null, 'p', 'q'], ["data.fixed == 'q'"]],
};

const sometimes = (arbitrary) =>
  fc.oneof({ weight: 2, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const namesOf = (maxLength) => fc.shuffledSubarray(Object.keys(FIELDS), { minLength: 1, maxLength });

function journeyOf([first, second]) {
  const atom = fc.constantFrom(...[...first, ...second].flatMap((name) => FIELDS[name][2]));
  const condition = fc.oneof(
    atom,
    fc.tuple(atom, fc.constantFrom('&&', '||'), atom).map((parts) => parts.join(' ')),
  );
  const rules = sometimes(condition.map((check) => [{ check, message: 'No' }]));
  const field = (name) =>
    fc
      .record({ required: fc.boolean(), when: sometimes(condition), rules: sometimes(rules) })
      .map((keys) => ({ name, ...FIELDS[name][0], ...keys }));
  const onError = fc.constantFrom('d', [{ message: 'No' }]);
  const form = (names, later) =>
    fc.record({
      type: fc.constant('Form'),
      slots: fc.record({ fields: fc.tuple(...names.map(field)), rules }),
      onSubmit: sometimes(fc.record({ action: fc.constant('act'), when: condition, onError })),
      next: sometimes(
        fc.array(fc.record({ when: condition, to: fc.constantFrom(...later) }), {
          minLength: 1,
          maxLength: 2,
        }),
      ),
    });
  const last = fc
    .record({ when: sometimes(condition), next: sometimes(fc.constantFrom('c', 'd')) })
    .map(info);
  const values = { isQ: "data.x == 'q'", total: 'sum([data.n, values.stars])', stars: 'data.stars' };
  return fc
    .record({ a: form(first, ['b', 'c']), b: form(second, ['c', 'd']), c: last, d: last })
    .map((instances) => usecaseOf(instances, { order: ['a', 'b', 'c'], values }));
}

export const smallForms = fc
  .tuple(namesOf(2), namesOf(3))
  .chain(journeyOf)
  .map((usecase) => JSON.parse(JSON.stringify(usecase)));

export const answersTo = ({ slots }) =>
  slots?.fields.reduce(
    (answers, { name }) =>
      answers.flatMap((answer) => FIELDS[name][1].map((value) => ({ ...answer, [name]: value }))),
    [{}],
  );

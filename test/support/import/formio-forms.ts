// Form.io definitions, as its builder writes them less the settings that say nothing.

export const input = (type: string, key: string, more: object = {}) => ({
  type,
  key,
  label: key,
  input: true,
  ...more,
});
const required = { validate: { required: true } };
const values = (...all: string[]) => all.map((value) => ({ value, label: value.toUpperCase() }));
const radio = (key: string, options: string[], more: object = {}) =>
  input('radio', key, { values: values(...options), ...more });
const when = (key: string, eq: unknown, show = true) => ({ conditional: { show, when: key, eq } });
const script = (condition: string) => ({ customConditional: `show = ${condition};` });
const panel = (key: string, components: object[], more: object = {}) => ({
  type: 'panel',
  key,
  title: key,
  input: false,
  components,
  ...more,
});
const note = (html: string, more: object = {}) => ({
  type: 'content',
  key: 'html',
  input: false,
  html,
  ...more,
});

export const formOf = (...components: object[]) => ({ title: 'A form', display: 'form', components });

export const grantWizard = {
  title: 'Apply for a garden grant',
  path: 'garden-grant',
  display: 'wizard',
  components: [
    panel('applicant', [
      note('<p>Read the <a href="https://example.com/rules">rules</a> <b>first</b>.</p>'),
      radio('role', ['owner', 'tenant', 'club'], required),
      input('phoneNumber', 'phone', { ...required, ...when('noPhone', 'true', false) }),
      input('checkbox', 'noPhone'),
      input('textfield', 'address.street'),
      input('textfield', 'address.postcode', {
        validate: { pattern: '\\d{4}', customMessage: 'Four digits.' },
      }),
      input('container', 'club', {
        ...when('role', 'club'),
        components: [
          input('number', 'members', { validate: { required: true, min: 2, max: '100' } }),
          radio('share', ['20', '50', '100'], script('row?.members > 4')),
          note('A large share needs a vote.', when('club.share', '100')),
        ],
      }),
    ]),
    panel(
      'landlord',
      [
        input('email', 'landlordEmail', required),
        input('datetime', 'agreed', { enableTime: false, widget: { minDate: '2015-01-01' } }),
      ],
      when('role', 'tenant'),
    ),
    panel('works', [
      input('selectboxes', 'works', {
        values: values('trees', 'pond', 'shed'),
        validate: { required: true, maxSelectedCount: 2 },
      }),
      {
        type: 'fieldset',
        key: 'water',
        legend: 'The pond',
        input: false,
        ...when('works', 'pond'),
        components: [
          input('number', 'depth', { defaultValue: 1 }),
          input('checkbox', 'fenced', script('data.depth >= 2')),
        ],
      },
      input('datagrid', 'costs', {
        addAnother: 'Add a cost',
        components: [
          input('select', 'kind', { ...required, data: { values: values('plants', 'labour') } }),
          input('currency', 'price', {
            currency: 'eur',
            validate: {
              required: true,
              custom: "valid = data.costs?.[rowIndex]?.kind !== 'labour' || input > 2 || 'Too low'",
            },
          }),
          input('container', 'work', {
            components: [
              input('number', 'hours', when('costs.kind', 'labour')),
              input('container', 'by', {
                components: [input('textfield', 'firm', when('costs.kind', 'labour'))],
              }),
            ],
          }),
          input('number', 'sum', {
            disabled: true,
            calculateValue: 'value = row?.price * (row?.work?.hours || 1)',
          }),
        ],
      }),
      input('number', 'total', {
        calculateValue:
          'var total = 0;\nfor (var i = 0; i < data.costs?.length; i++) { total += data.costs[i].sum || 0; }\nvalue = total;',
      }),
      input('hidden', 'version', { defaultValue: 'v2' }),
    ]),
    panel(
      'large',
      [
        input('number', 'ownShare', {
          validate: { custom: "valid = input <= data.total ? true : 'At most ' + data.total" },
        }),
        input('textarea', 'why', {
          logic: [
            {
              trigger: { type: 'javascript', javascript: 'result = data.ownShare < 3' },
              actions: [
                { type: 'property', property: { value: 'validate.required', type: 'boolean' }, state: true },
              ],
            },
          ],
        }),
        input('survey', 'soil', { questions: values('north', 'south'), values: values('dry', 'wet') }),
        input('textfield', 'quote', script("_.some(data.costs, (cost) => cost.kind === 'labour')")),
        input('textfield', 'drain', {
          conditional: {
            show: true,
            conjunction: 'any',
            conditions: [
              { component: 'works', operator: 'isEqual', value: 'pond' },
              { component: 'ownShare', operator: 'greaterThan', value: 10 },
            ],
          },
        }),
        input('textfield', 'visit', {
          conditional: {
            show: false,
            conjunction: 'all',
            conditions: [{ component: 'phone', operator: 'isEmpty' }],
          },
        }),
      ],
      {
        conditional: {
          json: {
            and: [{ '>': [{ var: 'data.total' }, 5] }, { '!': { in: [{ var: 'data.role' }, ['tenant']] } }],
          },
        },
      },
    ),
  ],
};

export const contactForm = formOf(
  {
    type: 'columns',
    key: 'columns',
    input: false,
    columns: [
      { components: [input('textfield', 'first', required)] },
      { components: [input('textfield', 'last', { validate: { minLength: 3 } })] },
    ],
  },
  panel('More', [
    input('select', 'topics', { multiple: true, data: { values: values('bill', 'fault') } }),
    input('textfield', 'invoice', { inputMask: '9999', ...when('topics', 'bill') }),
  ]),
  {
    type: 'table',
    key: 'table',
    input: false,
    rows: [[{ components: [input('url', 'site')] }, { components: [radio('urgent', ['true', 'false'])] }]],
  },
  input('editgrid', 'calls', {
    ...when('urgent', 'true'),
    components: [input('textfield', 'who'), input('number', 'minutes', script('row?.who == "Oslo"'))],
  }),
  input('textfield', 'greeting', { calculateValue: { cat: ['Dear ', { var: 'data.first' }] } }),
  input('number', 'age', {
    validate: { json: { if: [{ '<': [{ var: 'input' }, 18] }, 'Too young', true] } },
  }),
  { type: 'button', key: 'submit', action: 'submit', input: true },
);

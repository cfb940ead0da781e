import type { BuiltInType } from '../../src/catalog/built-in-logic.js';

export const EVERY_FIELD = [
  { name: 'name', label: 'Full name', hint: 'As in your passport', required: true, autocomplete: 'name' },
  { name: 'story', type: 'textarea', label: 'Your story' },
  { name: 'email', type: 'email', label: 'Email', required: true },
  { name: 'tel', type: 'tel', label: 'Phone' },
  { name: 'site', type: 'url', label: 'Website' },
  { name: 'password', type: 'password', label: 'Password' },
  { name: 'code', type: 'otp', label: 'Code' },
  { name: 'income', type: 'number', label: 'Monthly income', min: 0 },
  { name: 'yearly', label: 'Yearly income', compute: 'data.income * 12' },
  { name: 'born', type: 'date', label: 'Date of birth' },
  {
    name: 'term',
    type: 'select',
    label: 'Term',
    required: true,
    options: [
      { value: 0, label: 'Open-ended' },
      { value: 12, label: 'One year' },
    ],
  },
  {
    name: 'owner',
    type: 'radio',
    label: 'Do you own your home?',
    required: true,
    options: [
      { value: true, label: 'I own it', description: 'With or without a mortgage' },
      { value: false, label: 'I rent it' },
    ],
  },
  { name: 'pets', type: 'checkboxes', label: 'Pets', options: ['Cat', 'Dog'] },
  { name: 'agreed', type: 'checkbox', label: 'I agree', hint: 'You can withdraw later', required: true },
  { name: 'payslip', type: 'file', label: 'Payslip', accept: '.pdf' },
  { name: 'campaign', type: 'hidden' },
  { type: 'note', text: 'We **never** share this.' },
  { name: 'home', type: 'group', label: 'Home', fields: [{ name: 'city', label: 'City' }] },
  {
    name: 'children',
    type: 'list',
    label: 'Child',
    required: true,
    fields: [{ name: 'age', type: 'number', label: 'Age', required: true }],
  },
];

const FILLED = {
  name: 'Ada Lovelace',
  email: 'ada@example.com',
  income: 1250.5,
  born: '1990-12-10',
  term: 12,
  owner: false,
  pets: ['Cat', 'Dog'],
  agreed: true,
  home: { city: 'Oslo' },
  children: [{ age: 7 }],
};

export const EVERY_MARK = `# Terms

Some **strong**, *slanted*, ~~struck~~ and \`coded\` text,  
with a [link](https://example.com/terms) and a \\*star.

## Details

- One
- Two
  - Nested

3. Three
4. Four

> A quotation

\`\`\`
const reference = 'AVeryLongReferenceWithNoPlaceToBreakItAnywhereAtAll';
\`\`\`

---

| Plan | Price | Support |
|---|--:|---|
| Basic | 10 | By email, within two working days |`;

export interface Sample {
  /** Beside those that all built-in tasks take. */
  slots?: object;
  /** A draft that the task accepts. A task that has one refuses to go on without it. */
  draft?: object;
  /** Its answer, if that is not the draft. */
  output?: object;
  /** For a task that acts by itself: what keeps it from getting anywhere, so that it shows. */
  held?: object;
}

/** The contract suite and the accessibility checks run over these, and fail on a type that has none. */
export const SAMPLES: Partial<Record<BuiltInType, Sample>> = {
  Information: { slots: { text: EVERY_MARK } },
  Confirmation: {},
  Choice: {
    slots: { name: 'plan', options: ['Basic', { value: 2, label: 'Plus', description: 'With support' }] },
    draft: { plan: 2 },
  },
  Checklist: {
    slots: { name: 'ready', options: ['Passport', { value: 'Photo', required: false }] },
    draft: { ready: ['Passport'] },
  },
  Form: { slots: { fields: EVERY_FIELD }, draft: FILLED, output: { ...FILLED, yearly: 15_006 } },
  Menu: {},
  Review: {},
  Work: { held: { onSubmit: { workflow: 'checks' } } },
  // It shows once its sub-usecase has ended, if its own call fails.
  Usecase: {
    slots: {
      usecase: {
        id: 'inner',
        name: 'Inner',
        order: ['end'],
        taskInstances: { end: { type: 'Information', final: true } },
      },
    },
    held: { onSubmit: { action: 'check' } },
  },
  // A fragment is somewhere to go without unloading the test.
  Redirect: { slots: { url: '#away' }, held: {} },
};

/** Under a host whose `check` fails, it has a node in each state that lasts. */
const CHECKS = {
  nodes: {
    identity: { action: 'pass', label: 'Confirm who you are' },
    partner: { action: 'pass', label: 'Check your partner', when: 'false' },
    credit: { action: 'check', label: 'Look up your credit record', deps: ['identity'] },
    offer: { action: 'pass', deps: ['credit'] },
  },
};

const LINKS = [
  { label: 'Get help', description: 'We answer within a day', to: 'help' },
  { label: 'Appeal', to: 'appeal', enabled: 'false' },
  { label: 'Hidden', to: 'appeal', when: 'false' },
];

/** A usecase whose second task is the sample. */
export function sampleUsecase(type: string, slots: object = {}, instance: object = {}) {
  const information = (title: string) => ({ type: 'Information', slots: { title } });
  const common = { title: `A sample ${type}`, text: 'This takes a minute.', links: LINKS };
  return {
    id: 'u',
    name: 'A usecase',
    workflows: type === 'Work' ? { checks: CHECKS } : undefined,
    order: ['before', 'sample', 'after'],
    taskInstances: {
      before: {
        type: 'Form',
        slots: { title: 'Before', fields: [{ name: 'earlier', type: 'group', fields: EVERY_FIELD }] },
      },
      sample: {
        type,
        skip: true,
        slots: { ...common, ...SAMPLES[type].slots, ...slots },
        ...SAMPLES[type].held,
        ...instance,
      },
      after: information('After'),
      help: information('Help'),
      appeal: information('Appeal'),
    },
  };
}

/** The answer to the task before the sample. */
export const EARLIER = { earlier: FILLED };

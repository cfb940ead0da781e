// One field of each type, and of each key that gives a type another control: for the contract that they all keep,
// and for the manual's pictures.

export interface FieldSample {
  field: { type: string; label?: string; [key: string]: unknown };
  /** What a keyboard user does once the field has the focus. A text is typed, and `{Key}` pressed. */
  keys: string[];
  /** For a file: what is chosen in the dialog that the keys open. */
  file?: { name: string; mimeType: string; buffer: Buffer };
  /** The answer that this gives. */
  value: unknown;
  /** What a Review shows of it. */
  text: string | RegExp;
  /** An answer that it refuses. */
  bad: unknown;
  /** What a snapshot holds in its place, if not the value. */
  stored?: 'nothing' | 'marker' | 'claim';
}

export const POLICIES = [
  { id: 'HM-2041', label: 'Home contents', description: 'HM-2041 · 12 Mill Lane', limit: 40_000 },
  { id: 'HM-2977', label: 'Holiday home', description: 'HM-2977 · 3 Shore Road', limit: 15_000 },
];

export const SIGNATURE =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==';

const RECEIPT = { name: 'receipt.pdf', mimeType: 'application/pdf', buffer: Buffer.alloc(48_200, 'x') };
const CONTACT = ['Email', 'Phone', 'Letter'];

const typed = (type: string, label: string, value: string, more = {}): FieldSample => ({
  field: { type, label },
  keys: [value],
  value,
  text: value,
  bad: [1],
  ...more,
});

/** By the name of their pictures. Chromium's own inputs take their parts in the order of US English here. */
export const FIELD_SAMPLES: Record<string, FieldSample> = {
  text: typed('text', 'Full name', 'Ada Lovelace'),
  textarea: typed('textarea', 'What happened?', 'A pipe burst under the sink.'),
  email: typed('email', 'Email address', 'ada@example.com', { bad: 'ada' }),
  tel: typed('tel', 'Phone number', '+44 20 7946 0000', { bad: 'none' }),
  url: typed('url', 'Website', 'https://example.com', { bad: 'javascript:alert(1)' }),
  password: typed('password', 'Password', 'correct horse', { stored: 'nothing' }),
  otp: typed('otp', 'Security code', '123456', { stored: 'nothing' }),
  number: typed('number', 'Number of rooms', '4', { value: 4, bad: 'four' }),
  money: {
    field: { type: 'money', label: 'What did it cost?', currency: 'EUR', min: 0 },
    keys: ['€1249.5'],
    value: 1249.5,
    text: '€1,249.50',
    bad: 1.001,
  },
  date: typed('date', 'Date of the damage', '03272024', {
    value: '2024-03-27',
    text: 'March 27, 2024',
    bad: '2024-02-30',
  }),
  'date-entry': {
    field: { type: 'date', entry: 'text', label: 'Date of birth' },
    keys: ['12/10/1985'],
    value: '1985-12-10',
    text: 'December 10, 1985',
    bad: '12/10/85',
  },
  time: typed('time', 'Time of day', '0230P', { value: '14:30', text: /2:30\sPM/, bad: '25:00' }),
  month: {
    field: { type: 'month', label: 'When did you buy it?' },
    keys: ['3/2021'],
    value: '2021-03',
    text: 'March 2021',
    bad: '2021-13',
  },
  datetime: {
    field: { type: 'datetime', label: 'When did it happen?' },
    keys: ['032720240230P'],
    value: '2024-03-27T14:30',
    text: /March 27, 2024.* 2:30\sPM/,
    bad: '2024-03-27',
  },
  select: {
    field: { type: 'select', label: 'Contact me by', options: CONTACT },
    keys: ['Ph'],
    value: 'Phone',
    text: 'Phone',
    bad: 'Fax',
  },
  'select-searchable': {
    field: { type: 'select', searchable: true, label: 'Country', options: '{{ countries() }}' },
    keys: ['cote', '{ArrowDown}', '{Enter}'],
    value: 'CI',
    text: 'Côte d’Ivoire',
    bad: 'Atlantis',
  },
  search: {
    field: {
      type: 'search',
      label: 'Your policy',
      source: { action: 'http', args: { url: '/api/policies?q={{ query }}' } },
    },
    keys: ['ho', '{ArrowDown}', '{Enter}'],
    value: POLICIES[0],
    text: 'Home contents',
    bad: { $typed: 'ho' },
    stored: 'claim',
  },
  radio: {
    field: { type: 'radio', label: 'Contact me by', options: CONTACT },
    keys: ['{ArrowDown}'],
    value: 'Phone',
    text: 'Phone',
    bad: 'Fax',
  },
  checkboxes: {
    field: { type: 'checkboxes', label: 'Contact me by', options: CONTACT },
    keys: ['{Space}', '{Tab}', '{Space}'],
    value: ['Email', 'Phone'],
    text: /Email\s*Phone/,
    bad: ['Fax'],
  },
  checkbox: {
    field: { type: 'checkbox', label: 'I agree to the terms' },
    keys: ['{Space}'],
    value: true,
    text: 'Yes',
    bad: 'yes',
  },
  scale: {
    field: {
      type: 'scale',
      label: 'Would you recommend us?',
      min: 0,
      max: 10,
      minLabel: 'Never',
      maxLabel: 'Certainly',
    },
    keys: ['{ArrowUp}'],
    value: 10,
    text: '10 – Certainly',
    bad: 11,
  },
  matrix: {
    field: {
      type: 'matrix',
      label: 'How did we do?',
      rows: ['Speed', 'Clear answers'],
      options: ['Poor', 'Fair', 'Good'],
    },
    keys: ['{ArrowUp}', '{Tab}', '{ArrowDown}'],
    value: { Speed: 'Good', 'Clear answers': 'Fair' },
    text: /Speed:?\s*Good\s*Clear answers:?\s*Fair/,
    bad: { Speed: 'Great' },
  },
  ranking: {
    field: { type: 'ranking', label: 'What matters most?', options: ['Price', 'Speed', 'Service'] },
    keys: ['{Tab}', '{Enter}', '{Enter}'],
    value: ['Speed', 'Service', 'Price'],
    text: /Speed.*Service.*Price/s,
    bad: ['Speed'],
  },
  file: {
    field: { type: 'file', label: 'Receipt', accept: '.pdf' },
    keys: ['{Space}'],
    file: RECEIPT,
    value: new File([RECEIPT.buffer], RECEIPT.name),
    text: 'receipt.pdf',
    bad: 'receipt.pdf',
    stored: 'marker',
  },
  'file-upload': {
    field: {
      type: 'file',
      label: 'Receipt',
      upload: { action: 'http', args: { url: '/api/uploads', body: { file: '{{ file }}' } } },
    },
    keys: ['{Space}'],
    file: RECEIPT,
    value: { id: 'f1', name: RECEIPT.name, type: RECEIPT.mimeType, size: RECEIPT.buffer.length },
    text: 'receipt.pdf',
    bad: { id: 'f1' },
    stored: 'claim',
  },
  signature: {
    field: { type: 'signature', label: 'Your signature' },
    keys: ['Ada Lovelace'],
    value: SIGNATURE,
    text: /Your signature/,
    bad: 'Ada Lovelace',
  },
  group: {
    field: {
      type: 'group',
      label: 'Address',
      columns: 2,
      fields: [
        { name: 'postcode', label: 'Postcode', required: true },
        { name: 'town', label: 'Town', required: true },
      ],
    },
    keys: ['N1 9GU', '{Tab}', 'London'],
    value: { postcode: 'N1 9GU', town: 'London' },
    text: /N1 9GU.*London/s,
    bad: 'London',
  },
  list: {
    field: {
      type: 'list',
      label: 'Damaged items',
      min: 1,
      labels: { row: 'Item' },
      fields: [{ name: 'what', label: 'What is it?', required: true }],
    },
    keys: ['Laptop'],
    value: [{ what: 'Laptop' }],
    text: 'Laptop',
    bad: 'Laptop',
  },
};

/** A required field named `answer`, then a Review. */
export const usecaseFor = (field: object) => ({
  id: 'u',
  name: 'A usecase',
  order: ['form', 'review'],
  taskInstances: {
    form: {
      type: 'Form',
      slots: { title: 'A question', fields: [{ name: 'answer', required: true, ...field }] },
    },
    review: { type: 'Review', slots: { title: 'Check your answers' } },
  },
});

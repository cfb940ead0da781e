import { expect } from 'chai';
import { registry } from '../../src/elements/base/registry.js';
import { lazily } from '../../src/format/lazily.js';
import { TRANSLATIONS } from '../../src/tasks/messages/translations.js';
import { ALL_ENGLISH } from '../support/english.js';
import { filling, formOf } from '../support/form.js';
import { until } from '../support/page.js';

const options = ['moja', 'mbili'];
const FIELDS = [
  { name: 'jina', required: true },
  { name: 'siri', type: 'password' },
  { name: 'orodha', type: 'select', options: [true, false] },
  { name: 'ndiyo', type: 'radio', options: [true, false], required: true },
  { name: 'mpangilio', type: 'ranking', options, required: true },
  { name: 'jedwali', type: 'matrix', rows: options, options: [true, false], required: true },
  { name: 'sahihi', type: 'signature', required: true },
  { name: 'tarehe', type: 'date', entry: 'text' },
  { name: 'watu', type: 'list', fields: [{ name: 'mtu' }] },
  { type: 'note', tone: 'warning', text: 'Tahadhari' },
];

async function refused(properties: object, fields: object[] = FIELDS) {
  const page = await filling({ form: formOf(fields, 'Fomu'), mwisho: {} }, properties);
  page.app.querySelector('form')!.requestSubmit();
  await page.find('[role=alert] li');
  await page.find('.usecase-field-error');
  return page;
}

/** Each text that shows or names a control, with its language. */
function textsOf(app: Element): [text: string, lang: string][] {
  return [...app.querySelectorAll('*')].flatMap((element) => {
    const own = [...element.childNodes].map((node) => (node instanceof Text ? node.data : ''));
    const texts = [...own, element.getAttribute('aria-label'), element.getAttribute('placeholder')];
    const { lang } = element.closest<HTMLElement>('[lang]')!;
    return texts.flatMap((text) => (text?.trim() ? [[text.trim(), lang] as [string, string]] : []));
  });
}

const inEnglish = (app: Element) => textsOf(app).flatMap(([text, lang]) => (lang === 'en' ? text : []));

describe('a string that falls back to English', () => {
  afterEach(() => (registry.translations = TRANSLATIONS));

  it("is marked wherever it stands, and the author's texts are not", async () => {
    const { app } = await refused({ lang: 'sw' });
    const words = new Set(
      Object.values(ALL_ENGLISH).flatMap((text) => text.replace(/\{\w+\}/g, '').match(/\w{2,}/g) ?? []),
    );
    const wrong = textsOf(app).filter(
      ([text, lang]) => (text.match(/\w+/g) ?? []).some((word) => words.has(word)) !== (lang === 'en'),
    );
    expect(wrong).to.eql([]);
    expect(inEnglish(app)).to.include.members([
      'Continue',
      'Enter an answer.',
      'Choose…',
      'Move up: moja',
      'Yes',
    ]);
  });

  it('is marked in a Review and a menu', async () => {
    const page = await filling(
      {
        form: formOf([{ name: 'a' }, { name: 'b', type: 'checkbox', default: true }], 'Fomu'),
        review: { type: 'Review', slots: { title: 'Kagua' } },
        menu: { type: 'Menu', slots: { title: 'Menyu', links: [{ label: 'Sehemu', to: 'form' }] } },
      },
      { lang: 'sw' },
    );
    await page.submit('Kagua');
    expect(inEnglish(page.app)).to.include.members(['Not answered', 'Yes', 'Change', 'Back']);
    await page.submit('Menyu');
    expect(inEnglish(page.app)).to.include(page.text('.usecase-badge')[0]);
  });

  it("is not the host's or a field's own wording", async () => {
    const fields = [FIELDS[0]!, { name: 'b', required: true, messages: { enterValue: 'Andika.' } }];
    const { app } = await refused(
      { lang: 'sw', messages: { next: 'Continue', enterValue: 'Jibu.' } },
      fields,
    );
    expect(inEnglish(app)).to.have.members(['There is a problem', 'Step 1 of 2', 'Error:', 'Error:']);
  });

  it('is marked where a file fails to load, or lacks that string', async () => {
    registry.translations = {
      de: lazily(() => Promise.reject(new Error('Offline'))),
      fr: lazily(() => Promise.resolve({ messages: { next: 'Continuer' } })),
    };
    const { app } = await refused({ lang: 'de' }, [FIELDS[0]!]);
    expect(inEnglish(app)).to.include.members(['Continue', 'Enter an answer.']);
    app.lang = 'fr';
    await until(() => expect(textsOf(app)).to.deep.include(['Continuer', 'fr']));
    expect(inEnglish(app)).to.include('Enter an answer.');
  });

  for (const lang of ['en-GB', 'nb']) {
    it(`leaves no mark once the page is in ${lang}`, async () => {
      const { app } = await refused({ lang: 'sw' });
      app.lang = lang;
      await until(() => expect(inEnglish(app)).to.eql([]));
    });
  }
});

import { expect } from 'chai';
import { TRANSLATIONS } from '../../src/tasks/messages/translations.js';
import { form } from '../support/form.js';
import { until } from '../support/page.js';

const fields = [{ name: 'a', label: { en: 'Name', de: 'Vorname' }, required: true }];

describe('translations', () => {
  for (const [lang, load] of Object.entries(TRANSLATIONS)) {
    it(`words buttons and errors in ${lang}`, async () => {
      const { messages } = await load();
      const page = await form(fields, { lang });
      await page.press(messages.next);
      await page.find('.usecase-field-error');
      expect(page.text('.usecase-field-error')).to.eql([
        `${messages.errorPrefix} ${messages.enterValue}`.replace(/\s/g, ' '),
      ]);
    });
  }

  for (const [language, tags] of Object.entries({
    nb: ['no', 'nn', 'nb-NO', 'NB', 'no_NO'],
    zh: ['zh-CN', 'zh-Hans', 'zh-Hans-HK'],
    'zh-Hant': ['zh-TW', 'zh-hk', 'zh-Hant-TW', 'zh_TW'],
    pt: ['pt-BR', 'pt_BR'],
    he: ['iw', 'iw-IL'],
    id: ['in'],
  })) {
    for (const lang of tags) {
      it(`find ${language} for ${lang}`, async () => {
        const page = await form(fields, { lang });
        const { messages } = await TRANSLATIONS[language as keyof typeof TRANSLATIONS]();
        await until(() => expect(page.text('[type=submit]')).to.eql([messages.next]));
      });
    }
  }

  it('follow a change of lang, and keep what was typed', async () => {
    const page = await form(fields);
    await page.type('a', 'Ada');
    page.app.lang = 'de-AT';
    await until(() => expect(page.text('label, [type=submit]')).to.eql(['Vorname', 'Weiter']));
    expect(page.control('a').value).to.equal('Ada');
  });

  it("give way to the host's messages, and to English for an unknown language", async () => {
    const page = await form(fields, { lang: 'xx', messages: { enterValue: 'Say something.' } });
    await page.refuses('Name: Say something.');
  });
});

import { expect } from 'chai';
import { ALL_ENGLISH } from '../support/english.js';
import { TRANSLATIONS } from '../../src/tasks/messages/translations.js';
import { form } from '../support/form.js';
import { until } from '../support/page.js';

const placeholders = (messages: Record<string, string>) =>
  Object.fromEntries(Object.entries(messages).map(([key, text]) => [key, text.match(/\{\w+\}/g)?.sort()]));

const fields = [{ name: 'a', label: { en: 'Name', de: 'Vorname' }, required: true }];

describe('translations', () => {
  for (const [lang, load] of Object.entries(TRANSLATIONS)) {
    it(`has every string in ${lang}, with the placeholders of English`, async () => {
      expect(placeholders((await load()).messages)).to.eql(placeholders(ALL_ENGLISH));
    });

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

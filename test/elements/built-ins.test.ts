import { expect } from 'chai';
import { builtInTasks } from '../../src/core.js';
import { running, sleep, until } from '../support/page.js';
import { EARLIER, SAMPLES, sampleUsecase } from '../support/samples.js';

for (const type of Object.keys(builtInTasks)) {
  describe(`the contract of ${type}`, () => {
    const title = `A sample ${type}`;

    const { held } = SAMPLES[type];
    const fails = type === 'Work' || type === 'Usecase';
    let down: boolean;

    function check() {
      if (down) throw new Error('Down');
    }

    afterEach(() => {
      sessionStorage.clear();
      history.replaceState(null, '', location.pathname + location.search);
    });

    async function reach(slots?: object, instance?: object, properties?: object) {
      down = true;
      const host = { endpoints: '/', actions: { check, pass: () => true }, ...properties };
      const page = running(sampleUsecase(type, slots, instance), host);
      await page.sees('Before');
      const run = page.app.run!;
      await run.next(EARLIER);
      await page.sees(title);
      if (held) await until(() => (fails ? run.state.error : location.hash) || run.state.result);
      await sleep();
      return { ...page, run, submit: async () => (await page.find('[type=submit]')).click() };
    }

    it('is one form in light DOM, with one submit button, and the focus on its heading or its failure', async () => {
      const { app, text } = await reach();
      expect(app.querySelectorAll('form')).to.have.length(1);
      expect(app.querySelectorAll('button:not([type=button])')).to.have.length(1);
      expect(text('form h2')).to.eql([title]);
      expect(text('.usecase-progress')).to.eql([type === 'Work' ? 'Step 1 of 2' : 'Step 2 of 3']);
      await until(() => document.activeElement === app.querySelector(fails ? '[role=alert]' : 'h2'));
    });

    // A Redirect answers only on the way back to a new page, which takes a journey to show.
    if (type !== 'Redirect')
      it('gives its answer once, however often it is submitted', async () => {
        const { run, submit, sees, heard, app } = await reach();
        const { draft, output = draft ?? {} } = SAMPLES[type];
        if (draft) await run.saveDraft(draft);
        await sleep();
        down = false;
        const form = app.querySelector('form')!;
        await submit();
        form.requestSubmit();
        await sees('After');
        expect(
          heard('move')
            .slice(1)
            .map((move) => move.output),
        ).to.eql([output]);
      });

    if (SAMPLES[type]?.draft) {
      it('refuses an empty answer just as a headless run does', async () => {
        const { run, submit, find, text } = await reach();
        await submit();
        await find('.usecase-field-error');
        const shown = text('.usecase-field-error');
        const { fieldErrors } = run.state;
        expect(shown).to.eql(Object.values(fieldErrors).map((message) => `Error: ${message}`));
        const headless: any = await run.next(type === 'Form' ? { children: [{}] } : {});
        expect(headless.fieldErrors).to.eql(fieldErrors);
      });
    }

    it('goes back and skips, under its own labels', async () => {
      const { run, press, sees, text } = await reach({
        labels: { next: 'On', back: 'Return', skip: 'Later' },
      });
      expect(text('[type=submit]')).to.eql(['On']);
      await press('Return');
      await sees('Before');
      await press('Continue');
      await sees(title);
      await until(() => !run.state.busy);
      await press('Later');
      await sees('After');
      expect(run.state.data).to.have.all.keys('earlier');
    });

    it('offers neither Back nor Skip where the instance does not', async () => {
      const { button } = await reach({}, { skip: false, previous: false });
      expect([button('Back'), button('Skip')]).to.eql([undefined, undefined]);
    });

    it('follows an open link and comes back, but not a locked or hidden one', async () => {
      const { run, press, sees, button } = await reach();
      expect(button('Hidden')).to.equal(undefined);
      expect(button('Appeal')!.ariaDisabled).to.equal('true');
      await press('Appeal');
      await sleep();
      expect(run.state.alias).to.equal('sample');
      await press('Get help');
      await sees('Help');
      await press('Continue');
      await sees(title);
    });

    it('fills templates in its Markdown, in the language of the page', async () => {
      const text = { en: 'Hello **{{ data.earlier.name }}**', fr: 'Salut **{{ data.earlier.name }}**' };
      const page = await reach({ text }, {}, { lang: 'fr-CA' });
      await page.find('.usecase-text strong');
      expect(page.text('.usecase-text')).to.eql(['Salut Ada Lovelace']);
      await until(() => page.button('Retour'));
    });

    it('has no button when it is final', async () => {
      const { text, heard } = await reach({}, { final: true });
      expect(heard('end')).to.have.length(1);
      expect(text('button')).to.eql([]);
    });

    it('starts afresh from its label "restart" when it is final', async () => {
      const { run, press, sees } = await reach({ labels: { restart: 'Send another' } }, { final: true });
      await press('Send another');
      await sees('Before');
      expect([run.state.status, run.state.data, run.state.draft]).to.eql(['active', {}, undefined]);
    });

    it('takes the classes of the host', async () => {
      const { find } = await reach({}, {}, { unstyled: true, classNames: { primary: 'btn' } });
      const submit = await find('[type=submit].btn');
      expect(getComputedStyle(submit).minHeight).not.to.equal('44px');
    });
  });
}

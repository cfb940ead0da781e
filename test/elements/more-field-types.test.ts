import { expect } from 'chai';
import { form } from '../support/form.js';
import { sleep, until } from '../support/page.js';

describe('what is typed', () => {
  it('is tidied on leaving, and stays the same value in another language', async () => {
    const fields = [
      { name: 'cost', type: 'money', currency: 'EUR' },
      { name: 'born', type: 'date', entry: 'text' },
      { name: 'since', type: 'month' },
    ];
    const page = await form(fields);
    const shown = () => fields.map(({ name }) => page.control(name).value);
    for (const [name, text] of Object.entries({ cost: '€1234.5', born: '7/4/1987', since: 'march 2020' })) {
      await page.type(name, text);
      expect(page.control(name).value).to.equal(text);
      page.control(name).dispatchEvent(new Event('blur'));
    }
    expect(shown()).to.eql(['1,234.50', '07/04/1987', '03/2020']);
    page.app.lang = 'de';
    await until(() => expect(shown()[1]).to.equal('04.07.1987'));
    for (const { name } of fields) page.control(name).dispatchEvent(new Event('blur'));
    expect(shown()).to.eql(['1.234,50', '04.07.1987', '03.2020']);
    expect(page.text('.usecase-affixed > span:last-child')).to.eql(['€']);
    await page.press('Weiter');
    await page.sees('done');
    expect(page.app.run!.state.data).to.eql({ cost: 1234.5, born: '1987-07-04', since: '2020-03' });
  });

  it("starts with a backend's time that has seconds", async () => {
    const page = await form([{ name: 'at', type: 'datetime' }], { data: { at: '2024-03-27 14:30:15' } });
    expect(page.control('at').value).to.equal('2024-03-27T14:30');
  });
});

describe('a ranking', () => {
  const ranking = {
    name: 'rank',
    type: 'ranking',
    label: 'Rank',
    options: ['A', 'B', { value: 'C', when: 'data.more' }],
  };
  const fields = [ranking, { name: 'more', type: 'checkbox', label: 'More' }];

  it('is empty until it is touched, and can be kept as it is', async () => {
    const page = await form([ranking]);
    expect(await page.submit()).to.eql({});
    await page.click('Back');
    await page.click('Keep this order');
    expect(await page.submit()).to.eql({ rank: ['A', 'B'] });
  });

  it('is dragged, says where to, and asks again when an option is added', async () => {
    const page = await form(fields);
    const [first, second] = page.app.querySelectorAll('.usecase-ranking li');
    const drag = { dataTransfer: new DataTransfer(), bubbles: true };
    second.dispatchEvent(new DragEvent('dragstart', drag));
    first.dispatchEvent(new DragEvent('drop', drag));
    await sleep();
    expect(page.text('.usecase-ranking + [role=status]')).to.eql(['B is now number 1 of 2.']);
    await page.tick('More');
    await page.refuses('Rank: Put the options in order, or keep the order shown.');
    await page.click('Keep this order');
    expect((await page.submit()).rank).to.eql(['B', 'A', 'C']);
  });
});

describe('a matrix', () => {
  it('takes several in a row, with "none" alone, and shows a row when its condition holds', async () => {
    const page = await form([
      {
        name: 'use',
        type: 'matrix',
        multiple: true,
        rows: ['Bus', { value: 'Car', when: 'data.licence' }],
        options: ['Work', 'Fun', { value: 'Never', exclusive: true }],
      },
      { name: 'licence', type: 'checkbox', label: 'Licence' },
    ]);
    await page.tick('Licence');
    for (const [row, value] of [
      ['Bus', 'Fun'],
      ['Bus', 'Work'],
      ['Car', 'Fun'],
      ['Car', 'Never'],
    ])
      page.app.querySelector<HTMLElement>(`[name="use.${row}"][value=${value}]`)!.click();
    expect((await page.submit()).use).to.eql({ Bus: ['Work', 'Fun'], Car: ['Never'] });
  });
});

describe('a signature', () => {
  it('is drawn, is not made by a tap, and is cleared', async () => {
    const page = await form([{ name: 'sign', type: 'signature', label: 'Sign', required: true }]);
    const canvas: HTMLCanvasElement = await page.find('canvas');
    function stroke(...shares: number[]) {
      const { left, top, width, height } = canvas.getBoundingClientRect();
      const at = (share: number) => ({
        clientX: left + width * share,
        clientY: top + height / 2,
        isPrimary: true,
        bubbles: true,
      });
      canvas.dispatchEvent(new PointerEvent('pointerdown', at(shares[0])));
      for (const share of shares) canvas.dispatchEvent(new PointerEvent('pointermove', at(share)));
      canvas.dispatchEvent(new PointerEvent('pointerup', at(shares.at(-1)!)));
      return sleep();
    }
    const isInked = (from: HTMLCanvasElement, share: number) =>
      from.getContext('2d')!.getImageData(from.width * share, from.height / 2, 1, 1).data[0] < 100;

    await stroke(0.5);
    await page.refuses('Sign: Draw your signature, or type your name.');
    await stroke(0.6, 0.9);
    await page.click('Clear');
    await stroke(0.1, 0.4);
    await page.submit();
    await page.click('Back');
    const again = await page.find('canvas');
    await until(() => isInked(again, 0.25));
    expect(isInked(again, 0.75)).to.equal(false);
  });
});

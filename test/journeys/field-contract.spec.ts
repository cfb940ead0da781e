// What every type of field promises on a page. test/unit/field-contract.test.ts has what needs no page.
import { builtInTasks, verifyRun } from '../../src/core.js';
import { violationsIn } from '../support/axe.js';
import { answerByKeys, openFields } from '../support/field-page.js';
import { FIELD_SAMPLES, usecaseFor } from '../support/field-samples.js';
import { expect, test } from '../support/journey.js';

for (const [name, sample] of Object.entries(FIELD_SAMPLES)) {
  test(name, async ({ page, server, heard }) => {
    const { field, value, text, stored } = sample;
    const usecase = usecaseFor(field);
    const shown = page.locator('[data-field=answer]');
    const next = () => page.getByRole('button', { name: 'Continue' }).press('Enter');
    const run = (read: string) => page.evaluate<any>(`document.querySelector('usecases-app').run.${read}`);
    const hasFocus = () => expect(shown.locator(':focus')).toHaveCount(1);
    /** All that a screen reader gets of the controls, and a canvas's pixels. */
    const looks = async () => [
      await shown
        .locator('input:not([type=file]), select, textarea')
        .evaluateAll((inputs: HTMLInputElement[]) => inputs.map(({ value, checked }) => [value, checked])),
      await shown.locator('li:not([role]), bdi').allInnerTexts(),
    ];
    const pixels = () => shown.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    await openFields(page, server, usecase);

    await test.step('is refused while empty, and the summary leads to it', async () => {
      await next();
      await expect(page.getByRole('alert')).toContainText(field.fields ? /./ : field.label!);
      expect(await violationsIn(page)).toEqual([]);
      // A list's own error leads to its Add button, and the next to its blank row.
      await page
        .getByRole('alert')
        .getByRole('link')
        .nth(field.type === 'list' ? 1 : 0)
        .press('Enter');
      await hasFocus();
    });

    await test.step('is answered by the keyboard, which mends the error', async () => {
      await answerByKeys(page, sample);
      await expect(shown.locator('.usecase-field-error')).toHaveCount(0);
      await hasFocus();
      await page.getByRole('button', { name: 'Continue' }).focus();
      expect(await violationsIn(page)).toEqual([]);
    });

    await test.step('keeps its draft over a reload, but for a secret or a file', async () => {
      const before = field.type === 'signature' ? await pixels() : await looks();
      await page.reload();
      await shown.waitFor();
      if (stored !== 'nothing' && stored !== 'marker')
        return expect.poll<unknown>(field.type === 'signature' ? pixels : looks).toEqual(before);
      if (stored === 'marker') await expect(shown).toContainText('Choose the file again');
      else await expect(shown.locator('input')).toHaveValue('');
      await shown.locator('input').focus();
      await answerByKeys(page, sample);
    });

    await test.step('gives its value, and a Review shows it', async () => {
      await next();
      await expect(page.getByRole('heading', { name: 'Check your answers' })).toBeVisible();
      if (stored === 'nothing') {
        expect(await run('secrets')).toEqual({ answer: value });
        expect(
          await page.evaluate('JSON.stringify([localStorage, sessionStorage]) + document.body.innerHTML'),
        ).not.toContain(value);
        return;
      }
      await expect(page.locator('form')).toContainText(text);
      if (stored === 'marker') expect(await run('state.data.answer.size')).toBe((value as File).size);
      else if (field.type === 'signature')
        expect(await run('state.data.answer')).toMatch(/^data:image\/png;base64,.{2000}/);
      else expect(await run('state.data')).toEqual({ answer: value });
    });

    await test.step('passes verifyRun as the page stored it', async () => {
      const { ok, issues, data, claimed, unchecked } = await verifyRun(
        usecase as any,
        await run('snapshot()'),
        { tasks: builtInTasks, at: 'review' },
      );
      expect({ ok, issues }).toEqual({ ok: true, issues: [] });
      if (stored === 'nothing' || stored === 'marker') expect(unchecked).toEqual(['answer']);
      else
        expect({ data, claimed }).toEqual({
          data: {},
          claimed: {},
          [stored ? 'claimed' : 'data']: await run('state.data'),
        });
    });

    expect(await heard('usecase-error')).toEqual([]);
  });
}

import type { Page } from '@playwright/test';
import { builtInTasks, createRun, type Run, type Usecase } from '../../src/core.js';
import { ACCOUNTS, expect, press, runUrl } from './demo.js';
import { goBack, goForward, reload, saved } from './navigate.js';

/** By task and field, what the walk may enter: something good, and then something else. */
export const ENTRIES: Record<string, Record<string, (string | number)[]>> = {
  business: { business: ['Thistledown', 'Thistledown Roasters'], email: ['me@thistledown.example', 'me@'] },
  enter: { 'address.street': ['2 Mill Walk', '9 High Row'], 'address.town': ['Teasel', 'Burdock'] },
  loan: { 'purchases.0.what': ['Van', 'Oven'], 'purchases.0.price': ['30000', '9000'], months: [36, 12] },
  security: { security: ['property', 'guarantee'] },
  accounts: { turnover: ['240000', 'plenty'], accounts: [ACCOUNTS.name, ACCOUNTS.name] },
};
const SECTIONS = {
  business: 'Your business',
  address: 'Your address',
  loan: 'The loan',
  accounts: 'Your accounts',
};
const RADIOS = { 36: '3 years', 12: '1 year', property: 'Property', guarantee: 'A guarantee' };

const OPTIONS = {
  tasks: builtInTasks,
  actions: { http: () => Promise.reject(new Error('Only the page sends.')) },
};

const valueAt = (values: unknown, key: string) =>
  key.split('.').reduce((part: any, name) => part?.[name], values);
const withValue = (values: any, [name, ...rest]: string[], value: unknown) =>
  Object.assign(name === '0' ? [] : {}, values, {
    [name]: rest.length ? withValue(values?.[name], rest, value) : value,
  });

/** What must be the same on both sides. It runs in the page too. */
export function outline(run: Run | undefined = document.querySelector('usecases-app')!.run) {
  const { path, data, child, fieldErrors, status } = run?.state ?? {};
  const env = { status, path, data, inner: child?.path, errors: Object.keys(fieldErrors ?? {}) };
  return JSON.parse(JSON.stringify(env, (_, part) => (part instanceof File ? part.name : part)));
}

/** Does each thing twice: as a user in the page, and by the moves of a headless run. */
export class Walk {
  run: Run;
  /** What Forward would do, the nearest last. */
  ahead: { redo(): Promise<unknown>; hasFile: boolean }[] = [];

  constructor(
    readonly page: Page,
    readonly usecase: Usecase,
  ) {
    this.run = createRun(usecase, OPTIONS);
  }

  get alias() {
    return this.run.task!.alias;
  }

  get values() {
    const { draft, data } = this.run.task!.state;
    return draft ?? data;
  }

  /** The fields that are empty, or were refused. */
  get wanting() {
    const { fieldErrors } = this.run.state;
    return Object.keys(ENTRIES[this.alias] ?? {}).filter((key) => {
      const value = valueAt(this.values, key);
      return !value || value.$file || fieldErrors[key];
    });
  }

  async type(key: string, entry: string | number) {
    const control = this.page.locator(`usecase-task [name="${key}"]`);
    if (key === 'accounts') await control.setInputFiles(ACCOUNTS);
    else if (entry in RADIOS) await this.page.getByRole('radio', { name: RADIOS[entry] }).check();
    else await control.fill(String(entry));
    const value = key === 'accounts' ? new File([ACCOUNTS.buffer], ACCOUNTS.name) : entry;
    await this.run.saveDraft(withValue(this.values, key.split('.'), value));
  }

  async next() {
    const section = this.alias === 'sections' && Object.keys(SECTIONS).find((alias) => !this.#isDone(alias));
    if (section) await press(this.page, SECTIONS[section]);
    else await this.page.locator('usecase-task [type=submit]').click();
    const { ok } = await (section
      ? this.run.goTo(section)
      : this.run.next(ENTRIES[this.alias] && this.values));
    if (ok) this.ahead = [];
  }

  #isDone(alias: string) {
    return (this.run.state.gateways as any).links.find(({ to }) => to === alias).status === 'done';
  }

  async back() {
    const left = this.run.state.alias!;
    await goBack(this.page);
    await this.run.previous();
    const { alias, values } = this;
    const isLink = alias === 'sections' && left in SECTIONS;
    this.ahead.push({
      redo: () => (isLink ? this.run.goTo(left) : this.run.next(ENTRIES[alias] && values)),
      hasFile: alias === 'accounts',
    });
  }

  async forward() {
    await goForward(this.page);
    await this.ahead.pop()!.redo();
  }

  /** Once the store has caught up: what is in flight when a page goes is not the walk's subject. */
  async reload() {
    const held = async () => {
      const { trail, child, drafts } = await (await this.page.request.get(runUrl(this.usecase.id))).json();
      return { trail, child, drafts };
    };
    await saved(this.page);
    const shown = await this.page.evaluate(() => document.querySelector('usecases-app')!.run!.snapshot());
    await expect.poll(held).toEqual({ trail: shown.trail, child: shown.child, drafts: shown.drafts });
    await reload(this.page);
    const { alias } = this;
    this.run = createRun(this.usecase, { ...OPTIONS, snapshot: this.run.snapshot() });
    await this.run.ready;
    // The file is gone: the run returns to ask for it, and Forward stops short of it.
    if (this.alias !== alias) this.ahead = [];
    this.ahead = this.ahead.slice(this.ahead.findLastIndex(({ hasFile }) => hasFile) + 1);
  }

  async expectAgreement() {
    const { page } = this;
    await this.run.ready;
    const fields = Object.keys(ENTRIES[this.alias] ?? {}).map((key) => {
      const value = valueAt(this.values, key) ?? '';
      return [key, key === 'accounts' ? (value.name ?? '') : String(value)];
    });
    const onScreen = () => {
      const form = document.querySelector<HTMLFormElement>('usecase-task form');
      const entries = [...(form ? new FormData(form) : [])].map(([key, value]) => [
        key,
        (value as File).name ?? value,
      ]);
      return {
        title: form?.querySelector('h2')?.textContent,
        url: location.search,
        fields: Object.fromEntries(entries),
      };
    };
    await expect(async () => {
      expect(await page.evaluate(outline)).toEqual(outline(this.run));
      const { title, url, fields: shown } = await page.evaluate(onScreen);
      expect({
        title,
        alias: url.split('.').at(-1),
        fields: fields.map(([key]) => [key, shown[key] ?? '']),
      }).toEqual({
        title: (this.run.task!.state.gateways as any).title,
        alias: this.alias,
        fields,
      });
    }).toPass({ intervals: [10, 30, 100], timeout: 10_000 });
  }
}

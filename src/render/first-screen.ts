import { httpAction } from '../browser/http-action.js';
import { builtInTasks } from '../catalog/built-in-tasks.js';
import { stepperPart } from '../elements/app/stepper-part.js';
import { Appearance, type ClassNames } from '../elements/base/appearance.js';
import { loadingView } from '../elements/base/problem-view.js';
import { availableFields, availableTasks, registry } from '../elements/base/registry.js';
import type { FieldsLogic, TasksLogic } from '../elements/base/registry.js';
import { noticesView } from '../elements/task/notice-views.js';
import { own } from '../expression/values.js';
import type { Action } from '../format/call.js';
import type { Contents } from '../format/contents.js';
import { writtenLanguage } from '../format/language.js';
import { missingParts } from '../format/lazy-parts.js';
import type { Usecase } from '../format/usecase.js';
import type { RunOptions } from '../run/engine/options.js';
import type { TaskHandle } from '../run/engine/run.js';
import { TRANSLATIONS } from '../tasks/messages/translations.js';
import { builtInElements } from '../tasks/task-elements.js';
import { theme } from '../tasks/theme/theme.js';
import { element, loadToMarkup } from './markup.js';
import { onPage, withoutPlaceholder } from './page-address.js';
import { openStillRun } from './still-run.js';
import { taskView } from './task-view.js';

export interface RenderOptions extends Omit<RunOptions, 'tasks' | 'fields'> {
  /** The host's own tasks, beside the built-in ones. A tag alone will do. */
  tasks?: TasksLogic;
  /** The host's own types of field. A tag alone will do. */
  fields?: FieldsLogic;
  /** As the app's attribute. */
  endpoints?: string;
  /** As the app's property. */
  classNames?: ClassNames;
  /** As the app's attribute: leaves out the default theme. */
  unstyled?: boolean;
  /** `false` leaves out the `<style>`, for a page that links `dist/cdn/usecases.css`. */
  css?: boolean;
  /** The page's whole address, against which links and endpoints are resolved. By default the root of its site. */
  url?: string;
}

/** These act as soon as they show, which only the page can do. */
const ACTING = ['Work', 'Redirect'];

function checkOptions({ url, locale }: RenderOptions): void {
  if (url !== undefined && !(URL.canParse(url) && /^https?:/i.test(url)))
    throw new TypeError(
      `"url" must be the page's whole address, such as "https://example.com/apply", not "${url}".`,
    );
  try {
    languageOf(locale);
  } catch (cause) {
    throw new TypeError(`"locale" must be a language tag such as "en-GB", not "${locale}".`, { cause });
  }
}

const languageOf = (tag: string | undefined): string =>
  Intl.getCanonicalLocales((tag || 'en').replaceAll('_', '-'))[0] as string;

/** What the app would give its run. */
async function runOptionsFor(options: RenderOptions): Promise<RunOptions> {
  const locale = languageOf(options.locale);
  const translation = await own(TRANSLATIONS, writtenLanguage(locale))?.();
  if (!registry.builtIn.Form) registry.builtIn = builtInElements();
  // A caller may hand over `builtInTasks`, as for `createRun`.
  const tasks = Object.entries(options.tasks ?? {}).filter(
    ([type, logic]) => logic !== own(builtInTasks, type),
  );
  const http = httpAction(options);
  const { checkArgs } = http as Required<Action>;
  http.checkArgs = (...args) => onPage(options.url, () => checkArgs(...args));
  return {
    ...options,
    locale,
    messages: { ...translation?.messages, ...options.messages },
    tasks: availableTasks(Object.fromEntries(tasks)),
    fields: availableFields(options.fields),
    actions: { http, ...options.actions },
    holdUnconfirmed: true,
  };
}

function canBeServed({ logic, state: { type = '' }, waits, fault }: TaskHandle): boolean {
  return !waits && !fault && !ACTING.includes(type) && logic === own(registry.builtIn, type);
}

/** The same for each rendering, so that a page can be cached and compared. */
const stableId = (usecaseId: string, alias: string): string =>
  `usecase-${usecaseId}-${alias}`.replace(/[^a-z\d-]/gi, (mark) => `_${mark.charCodeAt(0)}_`);

/**
 * Gives the HTML of a run's first screen, to put inside `<usecases-app>`. It makes no call: for a task of the host's,
 * or one that must wait, it gives the loading view.
 * @throws An error with `diagnostics`, if the usecase has errors.
 */
export async function renderFirstScreen(usecase: Usecase, options: RenderOptions = {}): Promise<string> {
  checkOptions(options);
  const { classNames, unstyled = false, endpoints, css = true, url } = options;
  // A server has no download to spare, and a view cannot wait.
  const parts = missingParts({ mayHoldAnything: true } as Contents).map((load) => load());
  const [toMarkup, runOptions] = await Promise.all([loadToMarkup(), runOptionsFor(options), ...parts]);
  const run = await openStillRun(usecase, runOptions);
  try {
    const { messages, locale } = runOptions;
    const look = new Appearance(messages, classNames, unstyled, endpoints, undefined, undefined, locale);
    const sheets = new Set([theme]);
    const { task } = run;
    const view = task && canBeServed(task) ? await taskView(task, look, sheets) : undefined;

    const classes = `${unstyled ? '' : 'usecase-theme '}${look.classes('app')}`;
    const panel = { class: classes, 'data-served': usecase.id };
    const style = (): string => (css && !unstyled ? element('style', {}, [...sheets].join('')) : '');
    if (!task || !view) return element('div', panel, style() + toMarkup(loadingView(look)));

    const id = stableId(usecase.id, task.alias);
    const form = withoutPlaceholder(onPage(url, () => view.markup(toMarkup))).replaceAll(view.id, id);
    const shown = toMarkup(noticesView(look, task)) + element(task.logic.tag as string, {}, form);
    const content = element('usecase-task', { alias: task.alias }, shown);
    const stepper = toMarkup(stepperPart.get().stepperFor(task, look));
    if (stepper) sheets.add(stepperPart.get().style.cssText);
    return element('div', { ...panel, 'data-id': id }, style() + stepper + content);
  } finally {
    run.dispose();
  }
}

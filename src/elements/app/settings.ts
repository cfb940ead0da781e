import { ContextProvider } from '@lit/context';
import { httpAction } from '../../browser/http-action.js';
import { languageOf } from '../../browser/language.js';
import { isEqual, own } from '../../expression/values.js';
import { writtenLanguage } from '../../format/language.js';
import type { LazyModule } from '../../format/lazily.js';
import type { RunOptions } from '../../run/engine/options.js';
import { Appearance, appearanceContext } from '../base/appearance.js';
import type { Messages } from '../messages/messages.js';
import { availableFields, availableTasks, registry } from '../base/registry.js';
import type { AppProperties } from './app-properties.js';

const PATIENCE_MS = 1_000;

/** Tells the apps through the registry, so that waiting for the network keeps none of them alive. */
function fetchTranslation(load: LazyModule<unknown>): Promise<unknown> {
  return load().then(
    () => registry.changes.dispatchEvent(new Event('change')),
    () => addEventListener('online', () => void fetchTranslation(load), { once: true }),
  );
}

/** An app's properties and language, in the form that its runs and views read them. */
export class Settings {
  /** One object for the app's life, so that a run always reads the current values. */
  readonly options: RunOptions = {};
  readonly #provider: ContextProvider<typeof appearanceContext>;
  #seen: unknown[] = [];
  readonly #asked = new Set<LazyModule<unknown>>();
  /** Whether the first translation is on its way. Nothing shows meanwhile, or English would flash by. */
  awaitsTranslation = false;

  constructor(private readonly app: AppProperties) {
    this.#provider = new ContextProvider(app, { context: appearanceContext, initialValue: new Appearance() });
  }

  get look(): Appearance {
    return this.#provider.value;
  }

  #translation(locale: string): Partial<Messages> | undefined {
    const load = own(registry.translations, writtenLanguage(locale));
    if (load && !load.loaded && !this.#asked.has(load)) {
      this.#asked.add(load);
      this.awaitsTranslation = !this.app.hasUpdated;
      const show = (): void => {
        this.awaitsTranslation = false;
        this.app.requestUpdate();
      };
      // English is better than nothing, if the translation is slow or never comes.
      setTimeout(show, PATIENCE_MS);
      void fetchTranslation(load).then(show);
    }
    return load?.loaded?.messages;
  }

  /** @returns Whether anything that a run reads has changed. */
  update(): boolean {
    const { app, look } = this;
    const locale = languageOf(app);
    const messages = { ...this.#translation(locale), ...app.messages };
    const appearance = new Appearance(
      messages,
      app.classNames ?? undefined,
      app.unstyled,
      app.endpoints ?? undefined,
      app.renderField ?? undefined,
      app.renderButton ?? undefined,
      locale,
    );
    if (!isEqual({ ...look }, { ...appearance })) this.#provider.setValue(appearance);

    const { data, context, functions, validators, plugins, retry, clearOnComplete } = app;
    const given = {
      data,
      context,
      functions,
      validators,
      plugins,
      retry,
      clearOnComplete,
      locale,
      messages: this.look.messages,
    };
    if (app.renderField ?? app.fieldsLogic ?? registry.fields) registry.drawsFields = true;
    const seen = [
      ...Object.values(given),
      app.actions,
      app.appName,
      app.persist,
      app.store,
      app.storeUrl,
      app.endpoints,
      app.tasksLogic,
      app.fieldsLogic,
      registry.registered,
      registry.fields,
      document.readyState,
    ];
    if (seen.every((value, index) => value === this.#seen[index])) return false;
    this.#seen = seen;
    Object.assign(this.options, given, {
      tasks: availableTasks(app.tasksLogic),
      fields: availableFields(app.fieldsLogic),
      actions: { http: httpAction(app), ...app.actions },
    });
    return true;
  }
}

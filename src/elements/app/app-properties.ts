import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import type { Router } from '../../browser/history/url.js';
import type { UsecasesInput, UsecasesLoader } from '../../browser/load-usecases.js';
import type { Functions } from '../../expression/scope.js';
import type { Data } from '../../expression/values.js';
import type { Actions, RetryPolicy } from '../../format/call.js';
import type { Plugin } from '../../run/engine/plugins.js';
import type { Store } from '../../run/engine/store.js';
import type { Validator } from '../../run/trail/validators.js';
import type { ClassNames } from '../base/appearance.js';
import type { FieldsLogic, TasksLogic } from '../base/registry.js';
import type { RenderButton, RenderField } from '../base/render-hooks.js';
import type { Messages } from '../messages/messages.js';
import type { RenderCard, RenderSearch, RenderTask } from './hooks.js';

/** What a host sets on `<usecases-app>`, and all that the app's controllers and views know of the element. */
export class AppProperties extends LitElement {
  /** The URL of the usecases. A search adds `?q=`. */
  @property() src?: string;
  /** Gives the usecases for a search text. */
  @property({ attribute: false }) usecasesLoader?: UsecasesLoader;
  /** The usecases themselves. */
  @property({ attribute: false }) usecases?: UsecasesInput;

  /** Tells this app from others on the site: in the store's keys, and as the name of the URL's parameter. */
  @property({ attribute: 'app-name' }) appName?: string;
  /** Starts this usecase, with no picker. */
  @property({ attribute: 'usecase-id' }) usecaseId?: string;
  /** Whose runs these are. A new value forgets them, and loads the usecases again. */
  @property({ attribute: 'user-key' }) userKey?: string;
  /** Keeps runs in `session` or `local` storage. */
  @property() persist?: 'session' | 'local';
  /** Keeps runs on a backend, under this URL. It wins over `persist`. */
  @property({ attribute: 'store-url' }) storeUrl?: string;
  /** Takes a run out of the store once it has ended. */
  @property({ attribute: 'clear-on-complete', type: Boolean }) clearOnComplete = false;
  /** Lets the browser's Back and Forward follow the trail. */
  @property({ type: Boolean }) history = false;
  /** Puts the title of the task on screen in front of the page's. */
  @property({ type: Boolean }) titles = false;
  /** Has the browser ask before the page is left with answers that are not saved. */
  @property({ attribute: 'confirm-leave', type: Boolean }) confirmLeave = false;
  /** URL prefixes, with spaces between, that a usecase may send data to. */
  @property() endpoints?: string;
  /** Leaves out the default theme. */
  @property({ type: Boolean }) unstyled = false;
  /** The picker's heading. */
  @property({ attribute: 'intro-title' }) introTitle?: string;
  /** A line under the picker's heading. */
  @property({ attribute: 'intro-subtitle' }) introSubtitle?: string;
  /** Leaves out the picker's search box. */
  @property({ attribute: 'hide-search', type: Boolean }) hideSearch = false;

  /** Tasks for this app alone, by type. They win over registered ones. */
  @property({ attribute: false }) tasksLogic?: TasksLogic;
  /** Types of field for this app alone. They win over registered ones. */
  @property({ attribute: false }) fieldsLogic?: FieldsLogic;
  /** Starting data. A new value restarts a run that is still untouched. */
  @property({ attribute: false }) data?: Data;
  /** The host's facts, for expressions to read. Never stored. */
  @property({ attribute: false }) context?: Data;
  /** The work that calls may name. The app adds `http`. */
  @property({ attribute: false }) actions?: Actions;
  /** The retry policy of every call. */
  @property({ attribute: false }) retry?: RetryPolicy;
  /** Functions for expressions, by name. */
  @property({ attribute: false }) functions?: Functions;
  /** Checks of answers, by field name. */
  @property({ attribute: false }) validators?: Readonly<Record<string, Validator>>;
  /** Installed in each run. */
  @property({ attribute: false }) plugins?: readonly Plugin[];
  /** Where runs are kept. It wins over `store-url` and `persist`. */
  @property({ attribute: false }) store?: Store;
  /** Takes the URL changes that `history` makes, in place of `pushState`. */
  @property({ attribute: false }) router?: Router;
  /** Used for the app's requests in place of the global `fetch`, to add credentials. */
  @property({ attribute: false }) fetch?: typeof fetch;
  /** Replaces any of the library's strings. */
  @property({ attribute: false }) messages?: Partial<Messages>;
  /** Classes to add to the parts of the page. */
  @property({ attribute: false }) classNames?: ClassNames;
  /** Renders a card of the picker. */
  @property({ attribute: false }) renderCard?: RenderCard;
  /** Renders the picker's search box. */
  @property({ attribute: false }) renderSearch?: RenderSearch;
  /** Renders the task on screen, given the state and the default view. */
  @property({ attribute: false }) renderTask?: RenderTask;
  /** Renders a field of a built-in task, with its label and error. */
  @property({ attribute: false }) renderField?: RenderField;
  /** Renders a button of a built-in task. */
  @property({ attribute: false }) renderButton?: RenderButton;
}

import { Names } from '../../format/names.js';
import type { Usecase } from '../../format/usecase.js';
import { prefetchStoring } from '../../run/storing/parts.js';
import type { Snapshot } from '../../run/snapshot/snapshot.js';
import type { RunError } from '../../run/trail/refusal.js';
import { REFUSAL_MESSAGES } from '../messages/refusals.js';
import { fire } from './app-events.js';
import type { Appearance } from '../base/appearance.js';
import { Listing } from './listing.js';
import { Session, type Replaces } from './session.js';
import { Sessions } from './sessions.js';
import type { Settings } from './settings.js';
import { RunStorage } from './run-storage.js';
import { sourceOf } from './source.js';
import type { AppProperties } from './app-properties.js';

/** Decides what an app shows: the picker, or a run of the usecase that is wanted. */
export class AppController {
  readonly listing = new Listing(() => this.#listed());
  readonly sessions = new Sessions();
  readonly storage: RunStorage;
  /** The id of the usecase to run. With none, the picker shows. */
  wanted: string | undefined;
  /** Why the wanted usecase is not there. */
  missing: RunError | undefined;
  /** How the last run ended. */
  notice?: readonly string[];
  /** Whether the user has acted, so that the next view should take the focus. */
  movesFocus = false;

  /** Whether the host has handed over other usecases. A new loader may be no more than a new render. */
  #sourceIsNew = false;
  #replaces: Replaces;

  constructor(
    readonly app: AppProperties,
    readonly settings: Settings,
  ) {
    this.storage = new RunStorage(app);
  }

  get look(): Appearance {
    return this.settings.look;
  }

  get session(): Session | undefined {
    return this.sessions.current;
  }

  /** Loads the usecases if their source has changed. */
  followSource(force: boolean): void {
    const source = sourceOf(this.app);
    if (!force && source?.identity === this.listing.source?.identity) return;
    this.listing.source = source;
    this.#sourceIsNew = source?.identity !== this.app.usecasesLoader;
    if (this.storage.store) prefetchStoring();
    void this.reload();
  }

  reload(): Promise<void> {
    this.missing = undefined;
    if (this.session?.failed) this.sessions.pause();
    return this.listing.reload();
  }

  /** For a button that goes away as it is pressed, and the focus with it. */
  readonly retry = (): void => {
    this.movesFocus = true;
    void this.reload();
  };

  search(text: string): void {
    this.listing.searchText = text;
    this.notice = undefined;
    if (this.listing.source?.local) this.app.requestUpdate();
    else void this.reload();
  }

  /** Shows a usecase, or with no id, the picker. Resolves once its run has been made, or cannot be. */
  async open(
    id: string | undefined,
    { byUser = false, replaces }: { byUser?: boolean; replaces?: Replaces } = {},
  ): Promise<void> {
    const { session, sessions, listing } = this;
    if (session?.usecase.id !== id || (replaces && !session?.unfinished)) sessions.pause();
    if (replaces === 'any') sessions.discard(id as string);
    if (replaces || id !== this.wanted) this.#replaces = replaces;
    this.wanted = id;
    this.missing = undefined;
    this.notice = undefined;
    this.movesFocus = byUser;
    this.app.requestUpdate();
    if (id === undefined) return;

    // A search may have left it out, and a list that failed deserves another try.
    if (!this.#find() && !listing.loading && (listing.query || listing.error)) this.search('');
    if (listing.loading && !this.#find()) await listing.loaded();
    else this.#match();
  }

  /** Returns to the picker. The run may have changed the business state, so the list is loaded anew. */
  leave(notice?: readonly string[]): void {
    this.storage.onScreen = undefined;
    void this.open(undefined, { byUser: true });
    this.search('');
    this.notice = notice;
  }

  /** Forgets every run: they were another user's. */
  forget(): void {
    const { sessions, listing } = this;
    sessions.drop();
    for (const id of sessions.paused.keys()) sessions.discard(id);
    listing.seen.clear();
    // Even with `history`: the URL was not this user's, or was put right before their key came.
    this.wanted = this.storage.initialUsecaseId ?? this.storage.onScreen;
    this.#replaces = undefined;
    listing.searchText = '';
    this.notice = undefined;
  }

  /** Lets the run on screen follow the app's properties. */
  refresh(): void {
    const { session } = this;
    if (session?.mustRestart) this.#begin(session.usecase, session.resumedFrom);
    else if (session?.misplaced) this.#begin(session.usecase, session.progress);
    else session?.resume();
  }

  #find(): Usecase | undefined {
    return this.listing.usecases.find(({ id }) => id === this.wanted);
  }

  #listed(): void {
    const { loading, error, seen } = this.listing;
    this.app.requestUpdate();
    this.settings.options.usecases = [...seen.values()];
    // A reply that comes a line at a time may stay open long after the wanted usecase has arrived.
    if (loading ? !this.session && this.#find() : this.wanted !== undefined) this.#match();
    if (loading) return;
    this.#sourceIsNew = false;
    if (error) fire(this.app, 'usecase-error', { ...error, phase: 'load' });
  }

  /** Brings the run in line with the wanted usecase as the list has it. */
  #match(): void {
    const { session, sessions } = this;
    const id = this.wanted as string;
    const usecase = this.#find();
    if (!usecase) return session ? undefined : this.#miss(id);

    const earlier = session ?? sessions.paused.get(id);
    if (earlier && !earlier.failed && earlier.runs(usecase)) {
      sessions.paused.delete(id);
      if (earlier !== session) this.#show(earlier);
    } else if (!earlier?.run.state.result) {
      this.#begin(usecase, earlier?.progress);
    } else if (this.#sourceIsNew) {
      // A run that a store holds stays finished even so.
      this.#begin(usecase);
    }
  }

  #miss(id: string): void {
    const { error, usecases } = this.listing;
    // What the tab had on screen may no longer be on offer.
    if (!error && !this.app.usecaseId && id === this.storage.onScreen) return this.leave();
    const message = `There is no usecase "${id}". ${new Names(usecases.map((known) => known.id)).suggest(id)}`;
    this.missing = error ?? { code: 'unknown-usecase', message };
    if (!error) fire(this.app, 'usecase-error', { ...this.missing, phase: 'start', usecaseId: id });
  }

  #begin(usecase: Usecase, snapshot?: Snapshot): void {
    const { sessions } = this;
    sessions.drop();
    sessions.discard(usecase.id);
    const session = new Session(this, usecase, snapshot, this.#replaces);
    session.run.subscribe(({ result, alias, status }) => {
      if (status !== 'ended' && status !== 'failed') return;
      const doubt = result?.unconfirmed ? [this.look.sayFrom(REFUSAL_MESSAGES)('unconfirmedAtEnd')] : [];
      const notice = result && [this.look.say(result.outcome, { name: usecase.name }), ...doubt];
      if (notice && sessions.paused.get(usecase.id) === session) {
        // What was under way when the user left has finished the run behind their back.
        sessions.discard(usecase.id);
        if (this.wanted === undefined) this.leave(notice);
      } else if (session === this.session && alias === undefined) {
        this.movesFocus ||= session.view.hasUpdated;
        if (notice && !this.app.usecaseId) this.leave(notice);
      }
    });
    this.#show(session);
  }

  #show(session: Session): void {
    this.sessions.current = session;
    this.#replaces = undefined;
    if (this.storage.store && !this.app.usecaseId) this.storage.onScreen = session.usecase.id;
    session.catchUp();
    session.view.expect(this.movesFocus);
    session.resume();
    this.app.requestUpdate();
  }
}

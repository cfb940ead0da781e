import { html, nothing } from 'lit';
import { state } from 'lit/decorators.js';
import { isWithin, outsideMessage, toUrl } from '../../browser/endpoints.js';
import { withParameters, writeUrl } from '../../browser/history/url.js';
import type { RedirectSlots } from '../../catalog/redirect.js';
import { RenderFailure } from '../../elements/base/error-boundary.js';
import type { UsecasesApp } from '../../elements/usecases-app.js';
import { fillTemplate } from '../../expression/template.js';
import { own, toText, type Data } from '../../expression/values.js';
import { BuiltInTask } from '../built-in-task.js';

interface Departure {
  /** The length of the trail. Inputs outlive a visit, and one that comes round again must leave again. */
  at: number;
  /** What the user came back with. It is out of the URL by now, and must survive a failed call and a reload. */
  answer?: Data;
}

/** The input that holds the departure. It is saved with the run, so the task leaves only once by itself. */
const LEFT = '$left';
/** With no `params`, this in `returnUrl` tells a return from the browser's Back. */
const RETURNED = 'usecase-return';

/**
 * Answers with a secret in them, which must not be saved: after a reload the user makes the trip again. They
 * outlive the element, since its call may first take the user to a secret that the trip has lost.
 */
const secretAnswers = new WeakMap<Departure, Data>();

export class RedirectTask extends BuiltInTask<Required<RedirectSlots>> {
  @state() private leaving = false;

  /** The back/forward cache brings the page back as it was left. */
  readonly #onShow = (): void => void (this.leaving = false);

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('pageshow', this.#onShow);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('pageshow', this.#onShow);
    // A departure is given up off the page, and the button must work when the user is back.
    this.leaving = false;
  }

  get #app(): UsecasesApp | null {
    return this.closest('usecases-app');
  }

  /** The window that goes to the other site. */
  get #traveller(): Window {
    return (this.gateways.target === '_top' && top) || window;
  }

  /** The window whose URL the user returns to. That of a page on another origin cannot be read. */
  get #home(): Window {
    try {
      return this.#traveller.location.href ? this.#traveller : window;
    } catch {
      return window;
    }
  }

  get #names(): readonly string[] {
    return this.gateways.params.length ? this.gateways.params : [RETURNED];
  }

  get #departure(): Departure | undefined {
    const { state, view } = this.task;
    const departure = state.inputs[LEFT];
    return own(departure, 'at') === view.position.length ? (departure as Departure) : undefined;
  }

  get #answer(): Data | undefined {
    const departure = this.#departure;
    return departure && (secretAnswers.get(departure) ?? departure.answer);
  }

  #note(departure: Omit<Departure, 'at'> | undefined): void {
    if (this.#departure) secretAnswers.delete(this.#departure);
    const { state, view, setFutureInputs } = this.task;
    void setFutureInputs({
      ...state.inputs,
      [LEFT]: departure && { ...departure, at: view.position.length },
    });
  }

  /** Takes this task's parameters out of the URL. */
  async #takeParameters(keep?: (values: Data) => void): Promise<void> {
    await this.#app?.settle();
    const home = this.#home;
    const query = new URLSearchParams(home.location.search);
    const given = this.#names.filter((name) => query.has(name));
    if (!given.length || !this.isConnected) return;
    keep?.(Object.fromEntries(given.map((name) => [name, query.get(name)])));
    const url = withParameters(Object.fromEntries(given.map((name) => [name, undefined])), home.location);
    if (home === window) await writeUrl(url, true, this.#app?.router);
    else home.history.replaceState(home.history.state, '', url);
  }

  #attempt(work: Promise<void>): void {
    work.catch((thrown: unknown) => this.dispatchEvent(new RenderFailure(thrown)));
  }

  protected override firstUpdated(): void {
    if (!this.ended) this.#attempt(this.#departure ? this.#return() : this.#leave());
  }

  protected override submit(): void {
    this.#attempt(this.#answer ? this.#return() : this.#leave());
  }

  async #return(): Promise<void> {
    await this.#takeParameters((given) => {
      if (!this.gateways.secrets.some((name) => Object.hasOwn(given, name))) this.#note({ answer: given });
      else if (this.#departure) secretAnswers.set(this.#departure, given);
    });
    const answer = this.#answer;
    const result = answer && (await this.task.next(answer));
    if (!result || result.ok || result.code !== 'invalid') return;
    // What a backend has refused will not do, so the button now leaves again, unless the fault is another task's.
    const fields = Object.keys(result.fieldErrors ?? {});
    if (!fields.length || fields.some((field) => this.#names.includes(field))) this.#note({});
  }

  async #leave(): Promise<void> {
    await this.updateComplete;
    if (this.leaving) return;
    this.leaving = true;
    // Parameters that were there before would pass for a return.
    await this.#takeParameters();
    const url = this.#destination();
    this.#note({});
    try {
      await this.task.settle();
      const saved = await this.#app?.settle();
      if (!this.isConnected) return;
      if (saved === false) throw new Error('the run could not be saved, so leaving the page would lose it.');
    } catch (thrown) {
      // The user has not left, so Try again is a first departure.
      this.#note(undefined);
      throw thrown;
    }
    try {
      // Unlike `assign`, this may be set from a frame on another origin.
      this.#traveller.location.href = url.href;
    } catch (thrown) {
      // A browser lets such a frame do so only on a click, so the button must work at once.
      this.leaving = false;
      if (navigator.userActivation?.isActive) throw thrown;
      return;
    }
    // The navigation may be stopped, or answered with a download.
    setTimeout(this.#onShow, 3_000);
  }

  #destination(): URL {
    const { url: template, params } = this.gateways;
    const returnUrl = withParameters(params.length ? {} : { [RETURNED]: '1' }, this.#home.location).href;
    const address = toText(fillTemplate(template, this.task.scope.expressions.with({ returnUrl }), 'url'));
    const url = toUrl(address);
    if (isWithin(url, this.look.endpoints)) return url;
    throw new URIError(outsideMessage(address.split('?')[0], this.look.endpoints));
  }

  protected override renderContent(): unknown {
    return this.leaving
      ? html`<p class=${this.look.classes('status')} role="status">
          ${this.look.mark(this.look.say('leaving'))}
        </p>`
      : nothing;
  }
}

import { messageOf } from '../../expression/values.js';
import { Entries } from './entries.js';
import { firstArrival, follow, type Arrival } from './follow.js';
import type { HistoryHost } from './host.js';
import { markText, readMark } from './mark.js';
import { seenAliases, stepsAhead } from './trail-steps.js';

/** Browsers limit how fast a page may add entries. */
const MOST_ENTRIES_AT_ONCE = 30;

/** By parameter. Two apps that shared one would undo each other's moves. */
const owners = new Map<string, AbortSignal>();

/** Keeps the URL and an app in step. */
export class RunHistory {
  /** Resolves once the run is where the URL says. */
  readonly ready: Promise<unknown>;
  /** Resolves once the URL is where the run is. Everything goes through this, one thing at a time. */
  settled: Promise<unknown> = Promise.resolve();
  readonly #entries: Entries;
  /** How many of the user's navigations wait to be followed. Meanwhile the URL is theirs. */
  #waiting = 0;
  /** The last position that was written, and the parameter after that. They differ if a router has refused. */
  #written: { wanted?: string; text?: string | null } = {};
  #arrival: Arrival = 'return';
  #failed = false;
  /** Set while a navigation waits for a call. */
  #wake: (() => void) | undefined;

  /**
   * @param signal Ends it.
   * @param late Whether the URL is out of date, so that it follows the app from the start.
   */
  constructor(
    private readonly host: HistoryHost,
    private readonly signal: AbortSignal,
    late = false,
  ) {
    this.#entries = new Entries(host.view, (direction, routed) => this.#navigated(direction, routed), signal);
    addEventListener('pageshow', ({ persisted }) => persisted && this.#navigated('return'), { signal });
    signal.addEventListener('abort', () => this.#wake?.());
    this.ready = this.#enqueue(async () => late || this.#follow(firstArrival(host.view().name)));
    void this.#enqueue(() => this.#write(true));
  }

  /** Call it whenever the app may have changed. */
  update(): void {
    const { control } = this.host.view();
    if (control) stepsAhead(control);
    this.#wake?.();
    void this.#enqueue(() => this.#write(false));
  }

  #follow(arrival: Arrival): Promise<boolean> {
    // The user may leave the run during its call, and then their Back no longer counts.
    return follow(this.host, this.#entries, arrival, async (control) => {
      const onScreen = (): boolean => !this.signal.aborted && this.host.view().control === control;
      while (onScreen() && control.run.state.busy)
        await new Promise<void>((resolve) => (this.#wake = resolve));
      return onScreen();
    });
  }

  #enqueue(work: () => Promise<unknown>): Promise<unknown> {
    const attempt = (): unknown => {
      if (this.signal.aborted || !this.#entries.areOurs) return;
      const { name } = this.host.view();
      if (owners.get(name)?.aborted ?? true) owners.set(name, this.signal);
      if (owners.get(name) === this.signal) return work();
      throw new Error(`another app uses the parameter "${name}". Give each app its own "app-name".`);
    };
    return (this.settled = this.settled.then(attempt).catch((cause: unknown) => {
      const message = `The URL could not be changed: ${messageOf(cause)}`;
      if (!this.#failed) this.host.report({ code: 'history-failed', message, cause });
      this.#failed = true;
    }));
  }

  #navigated(how: Arrival, routed?: Promise<void>): void {
    // A page that comes out of the cache at another entry gets a `popstate` too, which tells no direction.
    if (!this.#waiting++ || this.#arrival !== 'return') this.#arrival = how;
    this.settled = this.settled.then(() => routed).then(() => this.#waiting--);
    void this.#enqueue(async () => {
      const [entries, arrival] = [this.#entries, this.#arrival];
      // Only the latest counts, and a new hash or another app's step is not for us.
      if (this.#waiting || entries.text === this.#written.text) return;
      this.#written = { text: entries.text };
      const reached = await this.#follow(arrival);
      if (typeof arrival !== 'number') return this.#write(true);
      // Where the run has not followed, the browser goes back to the run.
      return reached ? this.#write(false) : this.#pass(arrival);
    });
  }

  /** Goes on past all the steps that cannot be undone, so that the user is never trapped. */
  async #pass(direction: 1 | -1): Promise<void> {
    const entries = this.#entries;
    const { usecaseId } = entries.mark ?? {};
    this.#written = {};
    while (!this.#waiting && (await entries.travel(direction)) && entries.areOurs) {
      const passes = direction < 0 && entries.mark?.usecaseId === usecaseId;
      if (!passes && (await this.#follow(direction))) break;
    }
    await this.#write(true);
  }

  /** Brings the URL to the app: an entry for each step. */
  async #write(replace: boolean): Promise<void> {
    const entries = this.#entries;
    const { usecaseId, control, fixed } = this.host.view();
    if (this.#waiting || (usecaseId !== undefined && !control?.run.view)) return;
    const aliases = control ? seenAliases(control) : [];
    const depth = aliases.length - 1;
    const textAt = (at: number): string | undefined => usecaseId && markText(usecaseId, aliases, at);
    const { wanted, text } = this.#written;
    if (wanted === (textAt(depth) ?? '') && text === entries.text) return;

    const { mark } = entries;
    try {
      // Entries above the run are steps that it no longer has, so even a correction returns past them.
      if (mark?.depth === undefined || (replace && mark.depth <= depth) || mark.usecaseId !== usecaseId) {
        // Only a change between the picker and a run is a new entry. A router may just have dropped the parameter.
        const stays = [mark, readMark(text ?? null)].some((each) => each?.usecaseId === usecaseId);
        return await entries.write(textAt(depth), replace || fixed || stays);
      }
      const first = Math.max(mark.depth + 1, depth - MOST_ENTRIES_AT_ONCE);
      for (let at = first; at <= depth; at++) await entries.write(textAt(at), false);
      const back = Math.min(mark.depth - depth, entries.under);
      if (back > 0) await entries.travel(-back);
      if (!this.#waiting) await entries.write(textAt(depth), true);
    } finally {
      if (!this.#waiting) this.#written = { wanted: textAt(depth) ?? '', text: entries.text };
      else this.#written = {};
    }
  }
}

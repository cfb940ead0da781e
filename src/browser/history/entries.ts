import { own } from '../../expression/values.js';
import { parameterOf, readMark, type Mark } from './mark.js';
import { shieldFromTurbo } from './turbo.js';
import { withParameters, writeUrl, type Router } from './url.js';

/** What we keep in `history.state`. A router may wipe it, and then entries are replaced where they would be left. */
interface Note {
  /** The parameter of the app that made the entry. */
  name: string;
  /** How many entries under this one lead down its trail. */
  under: number;
  /** Greater for each later entry, which tells Forward from Back. */
  order: number;
}

/** One key for all apps, so that one app's entry breaks another's count. */
const STATE_KEY = 'usecases';
/** `history.go` tells nothing when there is nowhere to go. */
const TRAVEL_MS = 1_000;
/** Angular's router answers `popstate` from a timer, by writing the entry's URL again. */
const ROUTERS_FIRST_MS = 10;

const note = (): Partial<Note> => own(history.state, STATE_KEY) ?? {};
const routersFirst = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, ROUTERS_FIRST_MS));

/** The browser's history, as one query parameter sees it. */
export class Entries {
  readonly #path = location.pathname;
  readonly #notePage: () => void;
  #order = note().order ?? 0;
  #arrived: ((here: boolean) => void) | undefined;

  /** @param onTraverse Hears of the user's Back and Forward, with a promise that the page's router has had its turn. */
  constructor(
    private readonly owner: () => { name: string; router: Router | undefined },
    onTraverse: (direction: 1 | -1, routed: Promise<void>) => void,
    signal: AbortSignal,
  ) {
    this.#notePage = shieldFromTurbo(signal);
    const listener = (): void => {
      const from = this.#order;
      this.#order = note().order ?? 0;
      if (this.#arrived) this.#arrived(true);
      else onTraverse(this.#order > from ? 1 : -1, routersFirst());
    };
    addEventListener('popstate', listener, { signal });
    // A travel must not go on when the page comes out of the back/forward cache.
    addEventListener('pagehide', () => this.#arrived?.(false), { signal });
  }

  /** A router keeps the page alive on its way to another route, whose URL is not ours to touch. */
  get areOurs(): boolean {
    return location.pathname === this.#path;
  }

  get text(): string | null {
    return parameterOf(this.owner().name);
  }

  get mark(): Mark | undefined {
    return readMark(this.text);
  }

  get under(): number {
    const { name, under = 0 } = note();
    return name === this.owner().name ? under : 0;
  }

  async write(text: string | undefined, replace: boolean): Promise<void> {
    if (!this.areOurs || (text ?? null) === this.text) return;
    this.#notePage();
    const { name, router } = this.owner();
    const [from, to] = [this.mark, readMark(text ?? null)];
    // An entry keeps its count when only its alias changes, as after a task that the user does not answer.
    const added = replace ? 0 : 1;
    const adjoins = from?.usecaseId === to?.usecaseId && from?.depth === Number(to?.depth) - added;
    if (!replace) this.#order = Math.max(Date.now(), this.#order + 1);
    const made: Note = { name, under: adjoins ? this.under + added : 0, order: this.#order };
    await writeUrl(withParameters({ [name]: text }), replace, router, {
      [STATE_KEY]: this.#order ? made : undefined,
    });
  }

  /** @returns Whether there was an entry of this page to go to. */
  async travel(entries: number): Promise<boolean> {
    const arrived = await new Promise<boolean>((resolve) => {
      this.#arrived = resolve;
      setTimeout(resolve, TRAVEL_MS, false);
      history.go(entries);
    });
    this.#arrived = undefined;
    await routersFirst();
    return arrived;
  }
}

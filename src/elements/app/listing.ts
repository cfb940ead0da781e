import { LoadError, readUsecases, type UsecasesLoader } from '../../browser/load-usecases.js';
import { messageOf } from '../../expression/values.js';
import { describeDiagnostic } from '../../format/diagnostic.js';
import type { Usecase } from '../../format/usecase.js';
import type { RunError } from '../../run/trail/refusal.js';
import type { Source } from './source.js';

const MOST_ISSUES_SHOWN = 5;

/** The usecases on offer. Only the latest request for them counts. */
export class Listing {
  source: Source | undefined;
  usecases: readonly Usecase[] = [];
  /** All that have been on the list, by id. A search leaves out usecases that those on the list may call. */
  readonly seen = new Map<string, Usecase>();
  /** The search box's text. */
  searchText = '';
  /** What the source was last asked for. */
  query = '';
  loading = true;
  /** Why there are no usecases, or why some are missing. */
  error: RunError | undefined;
  #request: AbortController | undefined;
  readonly #waiting: (() => void)[] = [];

  constructor(private readonly onChange: () => void) {}

  /** Asks the source again, and resolves once a list has loaded. */
  reload(): Promise<void> {
    const { source } = this;
    this.expect();
    if (source) void this.#load(source.loader, source.local ? '' : this.searchText.trim());
    return this.loaded();
  }

  loaded(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  /** Drops the list and any request for it. A stale card could offer what has just been done. */
  expect(): void {
    this.#request?.abort();
    Object.assign(this, { usecases: [], error: undefined, loading: true });
  }

  async #load(loader: UsecasesLoader, query: string): Promise<void> {
    const { signal } = (this.#request = new AbortController());
    const show = (usecases: readonly Usecase[]): void => {
      if (signal.aborted) return;
      this.usecases = usecases;
      for (const usecase of usecases) this.seen.set(usecase.id, usecase);
      this.onChange();
    };
    this.query = query;
    show([]);

    let usecases: Usecase[] = [];
    let error: RunError | undefined;
    try {
      const parsed = await readUsecases(await loader(query, { signal }), show);
      const { issues } = parsed;
      const message = issues.slice(0, MOST_ISSUES_SHOWN).map(describeDiagnostic).join('\n');
      ({ usecases } = parsed);
      error = issues[0] && { code: issues[0].code, message, cause: issues };
    } catch (cause) {
      error = {
        code: cause instanceof LoadError ? cause.code : 'loader-failed',
        message: messageOf(cause),
        cause,
      };
    }
    if (signal.aborted) return;
    Object.assign(this, { error, loading: false });
    this.#request = undefined;
    for (const resolve of this.#waiting.splice(0)) resolve();
    show(usecases);
  }
}

import type { UsecasesApp } from '../elements/usecases-app.js';
import type { Run } from '../run/engine/run.js';
import { CallLog } from './call-log.js';

const logs = new WeakMap<Run, CallLog>();

/** Follows an app and its runs, whichever of the two elements is added or defined first. */
export class Attachment {
  app: UsecasesApp | undefined;
  /** The app's run, or while it shows the picker, its last one. */
  run: Run | undefined;
  readonly #observer = new MutationObserver(() => this.find());
  readonly #controller = { hostUpdated: (): void => this.#follow() };
  #undos: (() => void)[] = [];

  constructor(
    private readonly host: Element,
    private readonly changed: () => void,
  ) {}

  get log(): CallLog | undefined {
    return this.run && logs.get(this.run);
  }

  connect(): void {
    this.#observer.observe(this.host.getRootNode(), {
      childList: true,
      subtree: true,
      attributeFilter: ['id'],
    });
    void customElements.whenDefined('usecases-app').then(() => this.find());
    this.find();
  }

  disconnect(): void {
    this.#observer.disconnect();
    this.find();
  }

  find(): void {
    const root = this.host.isConnected ? (this.host.getRootNode() as Document | ShadowRoot) : undefined;
    const id = this.host.getAttribute('for');
    const found = id ? root?.getElementById(id) : root?.querySelector('usecases-app');
    const app = found && 'run' in found && 'addController' in found ? (found as UsecasesApp) : undefined;
    if (app === this.app) return;
    this.app?.removeController(this.#controller);
    this.app = app;
    app?.addController(this.#controller);
    this.#listen(app?.run);
  }

  #follow(): void {
    const run = this.app?.run;
    if (run && run !== this.run) this.#listen(run);
  }

  #listen(run: Run | undefined): void {
    for (const undo of this.#undos.splice(0)) undo();
    this.run = run;
    this.changed();
    if (!run) return;
    const log = logs.get(run) ?? new CallLog();
    logs.set(run, log);
    this.#undos = [
      run.on('*', (event) => log.hear(event, performance.now())),
      run.subscribe(({ busy }) => {
        if (!busy) log.close(performance.now());
        this.changed();
      }),
    ];
  }
}

import type { ReactiveController } from 'lit';
import { own, toText } from '../../expression/values.js';
import type { AppController } from './app-controller.js';

/** For the attribute `titles`: puts the step before the page's own title, and takes it away again. */
export class Controller implements ReactiveController {
  /** The page's own title, and what has been put in its place. */
  #written: { over: string; title: string } | undefined;

  constructor(private readonly owner: AppController) {}

  #step(): string {
    const { app, session, look } = this.owner;
    const state = session?.run.task?.state;
    if (!app.titles || !app.isConnected || !session || !state) return '';
    const title = own(state.gateways, 'title');
    const name = (typeof title !== 'object' && toText(title)) || session.usecase.name;
    // A screen reader says the title first.
    return state.error ? `${look.say('errorPrefix')} ${name}` : name;
  }

  hostUpdated(): void {
    const page = this.owner.app.ownerDocument;
    // The host may have given the page another title since.
    const over = this.#written?.title === page.title ? this.#written.over : page.title;
    const step = this.#step();
    const wanted = step && step !== over ? [step, over].filter(Boolean).join(' – ') : over;
    if (page.title !== wanted) page.title = wanted;
    // Read back, since a browser tidies its white space.
    this.#written = { over, title: page.title };
  }

  hostDisconnected(): void {
    this.hostUpdated();
  }
}

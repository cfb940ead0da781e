import type { Session } from './session.js';

/** An app's runs: the one on screen, and the unfinished ones that the user has left. */
export class Sessions {
  current: Session | undefined;
  /** By usecase id. */
  readonly paused = new Map<string, Session>();

  /** Takes the run off the screen, and keeps it if there is anything to come back to. */
  pause(): void {
    const session = this.current;
    if (!session?.unfinished || session.untouched) return this.drop();
    session.suspend();
    this.paused.set(session.usecase.id, session);
    this.current = undefined;
  }

  drop(): void {
    this.current?.run.dispose();
    this.current = undefined;
  }

  /** Gives up a paused run. */
  discard(id: string): void {
    this.paused.get(id)?.run.dispose();
    this.paused.delete(id);
  }
}

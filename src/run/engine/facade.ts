import type { Engine } from './engine.js';
import { enlist } from './events.js';
import type { Run } from './run.js';

/** The public face of an engine. It is all closures, so a framework may wrap it in a proxy. */
export function facade(engine: Engine): Run {
  return {
    ...engine.moves,
    get ready() {
      return engine.ready;
    },
    get state() {
      return engine.state;
    },
    get task() {
      return engine.task;
    },
    get view() {
      return engine.view;
    },
    get secrets() {
      return engine.planners.knownSecrets(engine);
    },
    subscribe: (listener) => engine.subscribe(listener),
    on: (type, listener) => engine.events.on(type, listener),
    guard: (guard) => enlist(engine.guards, guard),
    setContext: (context) => engine.setContext(context),
    setBlocked(reasons) {
      engine.blocked = Object.freeze({ ...reasons });
      let inner = engine;
      while (inner.child) inner = inner.child;
      inner.changed();
      // What a plugin remembers is worth saving, even on a run that the user has not touched.
      void engine.ready.then(() => engine.life.persistence?.flush(true));
    },
    snapshot: () => engine.life.snapshot(),
    dispose: () => engine.life.dispose(),
  };
}

import type { ReactiveController } from 'lit';
import { lazily, type LazyModule } from '../../format/lazily.js';
import type { AppController } from './app-controller.js';

type Feature = LazyModule<{ Controller: new (owner: AppController) => ReactiveController }>;

/** By the property that switches each on. */
const FEATURES: [property: 'titles' | 'confirmLeave', load: Feature][] = [
  ['titles', lazily(() => import('./page-title.js'))],
  ['confirmLeave', lazily(() => import('./leave-warning.js'))],
];

/** Loads what an app does to the page around it, once that is asked for. */
export class PageFeatures {
  readonly #asked = new Set<Feature>();

  constructor(private readonly owner: AppController) {}

  update(): void {
    const { app } = this.owner;
    for (const [property, load] of FEATURES) {
      if (!app[property] || this.#asked.has(load)) continue;
      this.#asked.add(load);
      load().then(
        ({ Controller }) => {
          app.addController(new Controller(this.owner));
          app.requestUpdate();
        },
        // The journey goes on without it. A move, which is rarer than a render, tries again.
        () => app.addEventListener('usecase-move', () => this.#asked.delete(load), { once: true }),
      );
    }
  }
}

import { RunHistory } from '../../browser/history/history.js';
import type { Run } from '../../run/engine/run.js';
import type { AppController } from '../app/app-controller.js';
import { fire } from '../app/app-events.js';

/** Unlike `ready`, it does not wait for the task's `onEnter`, which the user should see under way. */
function started(run: Run): Promise<void> {
  return new Promise((resolve) => {
    const undo = run.on('start', () => resolve());
    void run.ready.then(resolve).then(undo);
    if (run.view) resolve();
  });
}

/** Ties an app to the browser's history, until the signal aborts. */
export function followHistory(controller: AppController, signal: AbortSignal, late?: boolean): RunHistory {
  const { app } = controller;
  const ended = new Set<string>();
  app.addEventListener('usecase-start', ({ detail }) => ended.delete(detail.usecaseId), { signal });
  app.addEventListener('usecase-end', ({ detail }) => ended.add(detail.usecaseId), { signal });

  let arrived = late;
  return new RunHistory(
    {
      view: () => ({
        name: app.appName || 'usecase',
        router: app.router,
        usecaseId: controller.wanted,
        fixed: Boolean(app.usecaseId),
        control: controller.session?.control,
      }),
      async show(id) {
        const byUser = arrived;
        arrived = true;
        if (id === undefined) return controller.wanted !== undefined && controller.leave();
        const { session } = controller;
        if (session?.usecase.id !== id) await controller.open(id, { byUser });
        if (controller.session) await started(controller.session.run);
      },
      hasEnded: (id) => ended.has(id),
      report: (error) => void fire(app, 'usecase-error', { ...error, phase: 'history' }),
    },
    signal,
    late,
  );
}

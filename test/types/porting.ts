// Compiled by `tsc`, never run: what is written for the libraries of docs/coming-from.md has a type here.
import { defineUsecase, type Plugin, type Run, type TaskLogic } from 'usecases-elements/core';
import type { Flow, ScenarioGenerator } from 'usecases-elements/scenarios';

declare module 'usecases-elements' {
  interface CustomTasks {
    Steps: { slots: string[] };
  }
}

defineUsecase({ id: 'u', name: 'U', order: ['a'], taskInstances: { a: { type: 'Steps', slots: ['x'] } } });
// @ts-expect-error: its entries are texts
defineUsecase({ id: 'u', name: 'U', order: ['a'], taskInstances: { a: { type: 'Steps', slots: [1] } } });

({ taskDefinition: { input: { key: null } } }) satisfies TaskLogic;

({ name: 'late', install: async (run) => run.on('move', () => {}) }) satisfies Plugin;

export const keepTab = (run: Run): unknown => run.setFutureInputs({ tab: 2 }, { merge: true });

export function* idles(this: Flow): ScenarioGenerator {
  yield undefined;
}

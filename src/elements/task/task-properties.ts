import type { Data } from '../../expression/values.js';
import type { TaskHandle } from '../../run/engine/run.js';

/** What `<usecase-task>` sets on a task's element, before it connects. */
export interface TaskProperties<Gateways = Data, Inputs = Data> {
  gateways: Gateways;
  inputs: Inputs;
  taskAlias: string;
  goTo: TaskHandle['goTo'];
  setFutureInputs: TaskHandle['setFutureInputs'];
  task: TaskHandle<Gateways, Inputs>;
}

export function propertiesOf(task: TaskHandle): TaskProperties<unknown> {
  const { gateways, inputs } = task.state;
  return {
    gateways,
    inputs,
    taskAlias: task.alias,
    goTo: task.goTo,
    setFutureInputs: task.setFutureInputs,
    task,
  };
}

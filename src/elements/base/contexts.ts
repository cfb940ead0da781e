import { createContext } from '@lit/context';
import type { TaskHandle } from '../../run/engine/run.js';

// Registered symbols, so that two copies of the library agree.

/** The handle of the visit. A subscriber hears of each new state. */
export const taskContext = createContext<TaskHandle>(Symbol.for('usecases-elements.task'));

/** The gateways of the task on screen. */
export const gatewaysContext = createContext<unknown>(Symbol.for('usecases-elements.gateways'));

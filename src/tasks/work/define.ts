import { defineOnce } from '../../elements/base/registry.js';
import { WorkTask } from './work-task.js';

defineOnce('usecase-work', WorkTask);

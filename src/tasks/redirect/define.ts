import { defineOnce } from '../../elements/base/registry.js';
import { RedirectTask } from './redirect-task.js';

defineOnce('usecase-redirect', RedirectTask);

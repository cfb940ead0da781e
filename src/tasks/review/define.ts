import { defineOnce } from '../../elements/base/registry.js';
import { ReviewTask } from './review-task.js';

defineOnce('usecase-review', ReviewTask);

import type { Usecase } from '../../format/usecase.js';
import type { CheckedUsecase } from './checked.js';

/**
 * Gives a usecase back as it is, and has TypeScript catch a misspelt alias, task type, slot or field type in it.
 * `DataOf<typeof usecase>` is then the type of its answers.
 */
export function defineUsecase<const U extends Usecase & CheckedUsecase<U>>(usecase: U): U {
  return usecase;
}

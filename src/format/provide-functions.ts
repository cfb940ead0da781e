import * as code from '../expression/rare/functions.js';
import { provide } from './lazy-parts.js';
import { rareFunctions } from './rare-functions.js';

/** For code that cannot wait for the rare functions to load. A page must not import this. */
export function provideFunctions(): void {
  provide(rareFunctions, code);
}

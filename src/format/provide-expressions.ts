import * as code from './expression-code.js';
import { provide } from './lazy-parts.js';
import { expressionPart } from './expression-part.js';

/** For code that cannot wait for the rare functions and `values` to load. A page must not import this. */
export function provideExpressions(): void {
  provide(expressionPart, code);
}

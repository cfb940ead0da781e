import type { Shape } from '../logic/shape.js';
import { Site } from '../logic/site.js';
import type { Source } from '../losses.js';
import type { Component } from './components.js';

/** What holds for a component because of those around it. */
export interface Surroundings {
  /** All of the form's components that have a value. */
  inputs: readonly Component[];
  hidden?: boolean;
  disabled?: boolean;
  conditional?: boolean;
}

/** Where a component's expressions and texts stand. */
export interface Place extends Pick<Surroundings, 'inputs'> {
  site: Site;
  source: Source;
}

/** @param own The component's value, which its condition cannot name as `value`. */
export function placeOf(
  { level, row, page, source }: Component,
  { inputs }: Surroundings,
  own?: Shape,
): Place {
  return { site: new Site(level, page, { row, own }), source, inputs };
}

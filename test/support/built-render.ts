import type * as Render from '../../src/render.js';

/** From the build, as a host's server has it. */
export const renderFirstScreen: typeof Render.renderFirstScreen = async (...args) =>
  (await import(new URL('../../dist/render.js', import.meta.url).href)).renderFirstScreen(...args);

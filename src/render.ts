export { renderFirstScreen, type RenderOptions } from './render/first-screen.js';

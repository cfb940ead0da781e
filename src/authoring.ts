export { exploreUsecase } from './authoring/explore/explore.js';
export { generateUsecase } from './authoring/generate.js';
export { importForm } from './authoring/import/import-form.js';
export { lintUsecase } from './authoring/lint.js';
export { toMermaid } from './authoring/mermaid.js';
export { catalogPrompt } from './authoring/prompt.js';
export { catalogSchema } from './authoring/schema.js';

export type { Exploration, ExploreOptions, ExploreStep, Finding } from './authoring/explore/explore.js';
export type { Generated, GenerateOptions, ModelRequest } from './authoring/generate.js';
export type { DescribedActions } from './authoring/prompt.js';
export type { Imported } from './authoring/import/convert.js';
export type { ImportMap } from './authoring/import/draft.js';
export type { ImportOptions } from './authoring/import/import-form.js';
export type { Loss } from './authoring/import/losses.js';

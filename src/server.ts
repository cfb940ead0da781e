export { createBackend, type Backend, type BackendOptions } from './server/create-backend.js';
export type { Sql } from './server/database.js';
export type { OnceContext, OnceHandler } from './server/once.js';

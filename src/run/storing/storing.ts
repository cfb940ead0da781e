// The door to all that keeps a run in a store. It builds on no move, so a first screen can have it alone.
export { Persistence } from './persistence.js';
export { StoreEntry } from './store-entry.js';

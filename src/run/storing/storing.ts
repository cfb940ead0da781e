// The entry of the lazy part that keeps a run in a store.
export { Persistence } from './persistence.js';
export { StoreEntry } from './store-entry.js';

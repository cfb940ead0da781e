// The entry of the lazy part that opens a stored run, or puts an attempt's answers back.
export { readJournal, readMemory, readSnapshot } from '../snapshot/read-snapshot.js';
export { putBack } from './put-back.js';
export { resume } from './resume.js';

export { JumbledError, type JumbledErrorCode } from './errors.js';
export { Grammar } from './grammar/grammar.js';
export { JumbledIndex } from './jumbled-index.js';
export type { Bits, BuildOptions, IndexStats, Profile, ProfileRows } from './types.js';

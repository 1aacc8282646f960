export { JumbledError, type JumbledErrorCode } from './errors.js';
export { Grammar } from './grammar/grammar.js';
export { JumbledCollection } from './jumbled-collection.js';
export { JumbledIndex } from './jumbled-index.js';
export { ParikhIndex } from './parikh-index.js';
export type * from './types.js';

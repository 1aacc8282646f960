export { JumbledError, type JumbledErrorCode } from './base/errors.js';
export type * from './base/types.js';
export { type Bits, Grammar } from './grammar.js';
export { JumbledCollection } from './jumbled-collection.js';
export { JumbledIndex } from './jumbled-index.js';
export { ParikhIndex } from './parikh-index.js';
export { parseLength } from './reading/typed.js';
export { useModule } from './wasm/compile.js';

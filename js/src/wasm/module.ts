import embedded from '../../../wasm/jumbled.wasm';
import type { WasmModule } from '../base/web-types.js';
import type { Exports } from './exports.js';
import { Host } from './host.js';
import type { Instance } from './instance.js';

const host = new Host<Exports>(embedded, 'jumbled_index_has');

export const wasmModule = (): WasmModule => host.module;

export const instanceFor = (bytes: number): Instance => host.instanceFor(bytes);

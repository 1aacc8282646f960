// Saved files pass through linear memory whole; the C library alone knows their format.

import { withArena } from './arena.js';
import type { Exports, Pointer } from './exports.js';
import type { Instance } from './instance.js';

export function saveWith(
  instance: Instance,
  save: Exports['jumbled_index_save'],
  pointer: Pointer,
): Uint8Array {
  return withArena(instance, (arena) => {
    const size = Number(save(pointer, 0));
    const bytes = arena.allocate(size);
    save(pointer, bytes);
    return instance.copyBytes(bytes, size);
  });
}

export function loadWith(
  instance: Instance,
  load: Exports['jumbled_index_load'],
  bytes: Uint8Array,
): Pointer {
  return withArena(instance, (arena) =>
    instance.take(load(arena.bytes(bytes), bytes.length, instance.result, instance.error)),
  );
}

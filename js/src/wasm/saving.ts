// Saved files pass through linear memory whole; the C library alone knows their format.
import type { Exports, Pointer } from './exports.js';
import type { Instance } from './instance.js';
import { withScope } from './scope.js';

export function saveWith(
  instance: Instance,
  save: Exports['jumbled_index_save'],
  pointer: Pointer,
): Uint8Array {
  return withScope(instance, (scope) => {
    const size = Number(save(pointer, 0));
    const bytes = scope.allocate(size);
    save(pointer, bytes);
    return instance.copyBytes(bytes, size);
  });
}

export function loadWith(
  instance: Instance,
  load: Exports['jumbled_index_load'],
  bytes: Uint8Array,
): Pointer {
  return withScope(instance, (scope) =>
    instance.take(load(scope.bytes(bytes), bytes.length, instance.result, instance.error)),
  );
}

// Saved files pass through linear memory whole; the C library alone knows their format.
import { badArgument, isBytes, typeName } from './checks.js';
import type { Pointer } from './wasm/exports.js';
import { Handle } from './wasm/handle.js';
import type { Instance } from './wasm/instance.js';
import { instanceFor } from './wasm/module.js';
import { withScope } from './wasm/scope.js';

/** The bytes that `use` gets are freed when it returns. */
export function withSaved<Result>(
  instance: Instance,
  save: (bytes: Pointer) => bigint,
  use: (bytes: Pointer, size: number) => Result,
): Result {
  return withScope(instance, (scope) => {
    const size = Number(save(0));
    const bytes = scope.allocate(size);
    save(bytes);
    return use(bytes, size);
  });
}

export function saveIndex({ instance, pointer }: Handle): Uint8Array {
  return withSaved(
    instance,
    (bytes) => instance.c.jumbled_index_save(pointer, bytes),
    (bytes, size) => instance.copyBytes(bytes, size),
  );
}

export function loadIndexInto(instance: Instance, bytes: Uint8Array): Pointer {
  const { c, result, error } = instance;
  return withScope(instance, (scope) =>
    instance.take(c.jumbled_index_load(scope.bytes(bytes), bytes.length, result, error)),
  );
}

export function loadIndex(saved: Uint8Array | ArrayBuffer): Handle {
  const bytes = typeName(saved) === 'ArrayBuffer' ? new Uint8Array(saved) : saved;
  if (!isBytes(bytes)) throw badArgument('bytes', 'a Uint8Array or an ArrayBuffer', saved);
  const instance = instanceFor(bytes.length);
  return new Handle(instance, loadIndexInto(instance, bytes), instance.c.jumbled_index_free);
}

// A collection that stays in its file. The module is one of its own, which most bundles can leave out.
import embedded from '../../../wasm/files.wasm';
import { JumbledError } from '../base/errors.js';
import type { SeekableFile } from '../base/types.js';
import type { FileExports, Pointer, Status } from './exports.js';
import { Handle } from './handle.js';
import { Host } from './host.js';
import type { Instance } from './instance.js';

const BAD_INPUT: Status = 2;

const files = new Map<number, [Instance<FileExports>, SeekableFile]>();
let lastNumber = 0;

function readFile(number: number, position: number, pointer: Pointer, count: number): Status {
  const [instance, file] = files.get(number) as [Instance<FileExports>, SeekableFile];
  try {
    const bytes = file.read(position, count);
    instance.bytes(pointer, count).set(bytes);
    return 0;
  } catch (cause) {
    const message = `reading failed at byte ${position}: ${(cause as Error)?.message ?? cause}`;
    instance.failure =
      cause instanceof JumbledError ? cause : new JumbledError('BAD_INPUT', message, { cause });
    return BAD_INPUT;
  }
}

const host = new Host<FileExports>(embedded, 'jb_open_host_file', { read_file: readFile });

/** `file` gives exactly what is asked, or throws. It is closed with the handle, or at once if this fails. */
export function openSaved(file: SeekableFile): Handle<FileExports> {
  const number = ++lastNumber;
  const close = (): void => {
    files.delete(number);
    file.close?.();
  };
  try {
    const instance = host.instanceFor(file.size);
    const { c, result, error } = instance;
    files.set(number, [instance, file]);
    return new Handle(
      instance,
      instance.take(c.jb_open_host_file(number, file.size, result, error)),
      (pointer) => {
        c.jumbled_collection_free(pointer);
        close();
      },
    );
  } catch (error) {
    close();
    throw error;
  }
}

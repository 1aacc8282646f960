// Standard output and standard error. Node's streams take milliseconds to load, and the one for a file takes a short
// write for a whole one, so they are written directly wherever that can be done.
import { fstatSync, writeSync } from 'node:fs';

type Descriptor = 1 | 2;

/** Those that have been left to Node's stream. All later text must follow the same way, to stay in order. */
const streamed = new Set<Descriptor>();

function streamOf(descriptor: Descriptor): NodeJS.WriteStream {
  const stream = descriptor === 1 ? process.stdout : process.stderr;
  // Each write hears of its own failure.
  return stream.listenerCount('error') ? stream : stream.on('error', () => {});
}

export const isTerminal = (descriptor: Descriptor): boolean =>
  fstatSync(descriptor).isCharacterDevice() && streamOf(descriptor).isTTY;

/** A terminal needs the stream, which on Windows also converts the text. So does a full pipe that does not block. */
export async function write(descriptor: Descriptor, text: string | Uint8Array): Promise<void> {
  let rest = typeof text === 'string' ? Buffer.from(text) : text;
  try {
    if (!streamed.has(descriptor) && !isTerminal(descriptor))
      while (rest.length) rest = rest.subarray(writeSync(descriptor, rest));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
  }
  if (rest.length === 0) return;
  streamed.add(descriptor);
  await new Promise<void>((resolve, reject) =>
    streamOf(descriptor).write(rest, (error) => (error ? reject(error) : resolve())),
  );
}

/** There is nowhere to report that this has failed. */
export const writeError = (text: string): void => void write(2, text).catch(() => {});

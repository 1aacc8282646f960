import type { Call, Calls, Reply, Watch } from '../protocol.js';
import { inPageWords } from './findings.js';

interface Pending extends Partial<Watch> {
  resolve(result: never): void;
  reject(reason: unknown): void;
}

/** One worker, and so one index. Closing it returns all of its memory. */
export class Client {
  #worker = new Worker('worker.js');
  #pending = new Map<number, Pending>();
  #nextId = 0;

  constructor() {
    this.#worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      const pending = this.#pending.get(reply.id);
      if ('progress' in reply) return pending?.onProgress?.(reply.progress);
      if ('minutesLeft' in reply) return pending?.onSlow?.(reply.minutesLeft);
      this.#pending.delete(reply.id);
      if ('failure' in reply)
        pending?.reject(Object.assign(new Error(inPageWords(reply.failure)), { failure: reply.failure }));
      else pending?.resolve(reply.result as never);
    };
    this.#worker.onerror = () => this.close(new Error('the background worker failed; reload the page'));
  }

  call<Name extends keyof Calls>(
    name: Name,
    argument: Calls[Name][0],
    { signal, onProgress, onSlow }: Partial<Watch> = {},
  ): Promise<Calls[Name][1]> {
    const id = this.#nextId++;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      this.#pending.set(id, { resolve, reject, onProgress, onSlow });
      this.#worker.postMessage({ id, name, argument } satisfies Call);
      signal?.addEventListener('abort', () => {
        if (this.#pending.delete(id)) this.#worker.postMessage({ id, name: 'abort' } satisfies Call);
        reject(signal.reason);
      });
    });
  }

  close(reason: unknown = new DOMException('closed', 'AbortError')): void {
    this.#worker.terminate();
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#pending.clear();
  }
}

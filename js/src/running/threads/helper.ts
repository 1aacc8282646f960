import source from 'embedded:worker';
import { nodeModule } from '../../base/platform.js';
import type { Request } from './protocol.js';

/** A worker stays this long after a build, which spares a series of builds its start-up. */
const LINGER_MS = 2000;

const idle = new Map<Helper, ReturnType<typeof setTimeout>>();
let sourceUrl: string | undefined;

/** A worker in Node or a browser. It never keeps a Node process alive. */
export class Helper {
  /** Gets `null` once the worker has failed. */
  onResult: (result: unknown) => void = () => this.dismiss();
  #worker: { postMessage(request: Request, moved: ArrayBuffer[]): void; terminate(): unknown };

  /** The one that was released last, or a new one. Throws where workers cannot start. */
  static hire(): Helper {
    const waiting = [...idle.keys()].at(-1);
    if (!waiting) return new Helper();
    waiting.#stopWaiting();
    return waiting;
  }

  private constructor() {
    const fail = (): void => this.onResult(null);
    const threads = nodeModule('node:worker_threads');
    if (threads) {
      // The caller's flags and preloads have no business in this worker.
      const worker = new threads.Worker(source, { eval: true, execArgv: [], env: {} });
      worker.on('message', (result) => this.onResult(result));
      worker.on('error', fail).on('messageerror', fail).on('exit', fail).unref();
      this.#worker = worker;
    } else {
      sourceUrl ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
      const worker = new Worker(sourceUrl);
      worker.onmessage = ({ data }) => this.onResult(data);
      worker.onmessageerror = fail;
      worker.onerror = (event) => {
        event.preventDefault();
        fail();
      };
      this.#worker = worker;
    }
  }

  send(request: Request): void {
    try {
      if (request.kind === 'begin' && request.text?.form === 'packed') {
        // Handing a copy over takes one pass over the text; cloning takes two.
        const packed = request.text.packed.slice();
        this.#worker.postMessage({ ...request, text: { ...request.text, packed } }, [packed.buffer]);
      } else {
        const sums = request.kind === 'job' && 'copy' in request.job ? request.job.copy?.sums : undefined;
        this.#worker.postMessage(request, sums ? [sums.buffer as ArrayBuffer] : []);
      }
    } catch {
      this.onResult(null);
    }
  }

  /** Call once the worker has no job left. */
  release(): void {
    this.onResult = () => this.dismiss();
    const timer = setTimeout(() => this.dismiss(), LINGER_MS);
    timer.unref?.();
    idle.set(this, timer);
    this.send({ kind: 'end' });
  }

  dismiss(): void {
    this.onResult = () => {};
    this.#stopWaiting();
    this.#worker.terminate();
  }

  #stopWaiting(): void {
    clearTimeout(idle.get(this));
    idle.delete(this);
  }
}

// Everything that reaches the page goes in as text, never as markup.

export const byId = <Kind extends Element = HTMLElement>(id: string): Kind =>
  document.querySelector(`#${id}`) as Kind;

export const field = (id: string): HTMLInputElement => byId<HTMLInputElement>(id);

export function make(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** Facts without a value are left out. */
export function showFacts(id: string, facts: Record<string, string | false | undefined>): void {
  const shown = Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1]));
  byId(id).replaceChildren(...shown.map(([name, value]) => make('div', make('dt', name), make('dd', value))));
}

const jobCounts = new Map<string, number>();

/** The style sheet hides what a slow job is about to replace, so that it cannot pass for the new answer. */
export async function whileBusy<Result>(ids: string[], job: Promise<Result>): Promise<Result> {
  const count = (change: number): void => {
    for (const id of ids) {
      jobCounts.set(id, (jobCounts.get(id) ?? 0) + change);
      byId(id).ariaBusy = String(jobCounts.get(id) !== 0);
    }
  };
  count(1);
  return job.finally(() => count(-1));
}

/** Runs jobs of which only the newest matters, and shows why one failed. */
export class Latest {
  #controller = new AbortController();
  #errorId: string;

  constructor(errorId: string) {
    this.#errorId = errorId;
  }

  stop(): void {
    this.#controller.abort();
  }

  async run(job: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.stop();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    try {
      await job(signal);
    } catch (error) {
      if ((error as Error).name !== 'AbortError') byId(this.#errorId).textContent = (error as Error).message;
    }
  }
}

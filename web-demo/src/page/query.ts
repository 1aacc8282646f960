// The question and its answer.
import { counted, grouped, percent, wholeNumber } from '../numbers.js';
import type { Answer, Calls, Query, Summary } from '../protocol.js';
import { remember } from './address.js';
import type { Client } from './client.js';
import { byId, field, Latest, make } from './dom.js';
import { hideMatches, showMatches } from './match-list.js';

function readQuery(length: string, count: string): Calls['ask'][0] {
  const m = wholeNumber(length);
  if (!m) throw new Error('The length must be a whole number of at least 1, such as 500 or 10k.');
  if (/^(fewest|min)$/i.test(count)) return { m, c: 'min' };
  if (/^(most|max)$/i.test(count)) return { m, c: 'max' };
  const share = /^(\d+\.?\d*|\.\d+) ?%$/.exec(count);
  const c = share ? Math.round((m * Number(share[1])) / 100) : wholeNumber(count);
  if (c === undefined)
    throw new Error('Ones must be a whole number, a percentage such as 40%, “fewest” or “most”.');
  return { m, c };
}

function wording(
  { m, c, isFound, min, max }: Answer,
  { longestWindow, tolerance, stats }: Summary,
): [string, string] {
  if (min === undefined || max === undefined)
    return ['No.', `No window has length ${grouped(m)}; the longest has ${grouped(longestWindow)}.`];
  const asked = `window of length ${grouped(m)} has exactly ${counted(c, 'one')} (${percent(c / m)})`;
  const range = tolerance
    ? `The count at this length is at least ${grouped(min)} and at most ${grouped(max)}.`
    : `The fewest at this length is ${grouped(min)}, and the most is ${grouped(max)}.`;
  if (!isFound) return ['No.', `No ${asked}. ${range}`];
  if (stats.textBytes) return ['Yes.', `Some ${asked}. ${range}`];
  const unlisted = 'This index was saved without its text, so matches cannot be listed.';
  return tolerance ? ['Perhaps.', `${range} ${unlisted}`] : ['Yes.', `Some ${asked}. ${range} ${unlisted}`];
}

export class QueryPanel {
  /** The last valid query, with its count as a number. */
  asked: Query | undefined;
  #latest = new Latest('query-error');
  #index: { client: Client; summary: Summary } | undefined;
  #onAnswer: (query: Query | undefined) => void;

  constructor(onAnswer: (query: Query | undefined) => void) {
    this.#onAnswer = onAnswer;
    byId('query').addEventListener('input', () => this.#ask());
    byId('query').addEventListener('submit', (event) => event.preventDefault());
    for (const word of ['fewest', 'most']) byId(word).onclick = () => this.set(field('length').value, word);
  }

  /** Without a query it keeps the last one, if that fits the new text. */
  show(client: Client, summary: Summary, query?: [length: string, count: string]): void {
    this.#index = { client, summary };
    const fits = (wholeNumber(field('length').value) || Number.POSITIVE_INFINITY) <= summary.longestWindow;
    const usual = Math.max(1, Math.min(1000, Math.floor(summary.longestWindow / 4)));
    this.set(...(query ?? (fits ? [field('length').value, field('count').value] : [String(usual), 'most'])));
  }

  set(length: string, count: string): void {
    field('length').value = length;
    field('count').value = count;
    this.#ask();
  }

  #settle(query: Query | undefined): void {
    this.asked = query;
    byId<HTMLButtonElement>('save-matches').disabled = !query || !this.#index?.summary.stats.textBytes;
    this.#onAnswer(query);
  }

  #ask(): void {
    const [length, count] = ['length', 'count'].map((id) => field(id).value.trim());
    remember({ m: length, c: count });
    byId('query-error').textContent = '';
    this.#latest.run(async (signal) => {
      if (!this.#index) return;
      const { client, summary } = this.#index;
      try {
        const answer = await client.call('ask', readQuery(length, count), { signal });
        const [verdict, detail] = wording(answer, summary);
        byId('answer').replaceChildren(make('strong', verdict), ` ${detail}`);
        const query = { m: answer.m, c: answer.c };
        this.#settle(query);
        if (answer.isFound && summary.stats.textBytes)
          await showMatches(client, query, summary.length, signal);
        else hideMatches();
      } catch (error) {
        if (signal.aborted) return;
        byId('answer').replaceChildren();
        hideMatches();
        this.#settle(undefined);
        throw error;
      }
    });
  }
}

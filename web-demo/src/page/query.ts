// The question and its answer.
import { parseCount, parseShare, type Share } from 'jumbled-index';
import { wholeNumber } from '../numbers.js';
import type { Answer, Mode, Question, Summary } from '../protocol.js';
import { recall, remember } from './address.js';
import type { Client } from './client.js';
import { byId, field, Latest, make, whileBusy } from './dom.js';
import { hideMatches, showMatches } from './match-list.js';
import { chosenRecord, chosenScope } from './records.js';
import { answerInWords } from './wording.js';

const DOWNLOADS: Record<Mode, string> = {
  regions: 'Regions',
  windows: 'Windows',
  best: 'Best ten',
  longest: 'Longest stretch',
};

const modeButtons = (): HTMLInputElement[] => [...byId('modes').querySelectorAll('input')];

function typedShare(count: string): Share | undefined {
  try {
    return count.includes('%') ? parseShare(count) : undefined;
  } catch {
    return undefined;
  }
}

function readQuestion(length: string, count: string, mode: Mode): Question {
  const m = wholeNumber(length);
  if (!m) throw new Error('The length must be a whole number of at least 1, such as 500 or 10k.');
  const c = /^(fewest|min)$/i.test(count)
    ? 'min'
    : /^(most|max)$/i.test(count)
      ? 'max'
      : parseCount(count, m);
  return { m, c, mode, record: chosenRecord(), share: typedShare(count) };
}

export class QueryPanel {
  /** The last valid query, with its count as a number. */
  asked: Answer | undefined;
  #latest = new Latest('query-error');
  #index: { client: Client; summary: Summary } | undefined;
  #onAnswer: (query: Answer | undefined) => void;

  constructor(onAnswer: (query: Answer | undefined) => void) {
    this.#onAnswer = onAnswer;
    for (const id of ['query', 'modes', 'record']) byId(id).addEventListener('input', () => this.#ask());
    byId('query').addEventListener('submit', (event) => event.preventDefault());
    for (const word of ['fewest', 'most']) byId(word).onclick = () => this.set(field('length').value, word);
  }

  /** Without a query it keeps the last one, if that fits the new text. */
  show(client: Client, summary: Summary, query?: [length: string, count: string]): void {
    this.#index = { client, summary };
    const remembered = modeButtons().find(({ value }) => value === recall('list'));
    if (remembered) remembered.checked = true;
    const fits = (wholeNumber(field('length').value) || Number.POSITIVE_INFINITY) <= summary.longestWindow;
    const usual = Math.max(1, Math.min(1000, Math.floor(summary.longestWindow / 4)));
    this.set(...(query ?? (fits ? [field('length').value, field('count').value] : [String(usual), 'most'])));
  }

  set(length: string, count: string): void {
    field('length').value = length;
    field('count').value = count;
    this.#ask();
  }

  #settle(query: Answer | undefined): void {
    this.asked = query;
    byId<HTMLButtonElement>('save-matches').disabled = !query || !this.#index?.summary.stats.textBytes;
    if (query) byId('save-matches').textContent = `${DOWNLOADS[query.mode]} (BED)`;
    this.#onAnswer(query);
  }

  #ask(): void {
    const [length, count] = ['length', 'count'].map((id) => field(id).value.trim());
    const mode = modeButtons().find(({ checked }) => checked)?.value as Mode;
    remember({ m: length, c: count, list: mode });
    byId('query-error').textContent = '';
    this.#latest.run(async (signal) => {
      if (!this.#index) return;
      const { client, summary } = this.#index;
      try {
        const answer = await whileBusy(
          ['answer', 'listing'],
          client.call('ask', readQuestion(length, count, mode), { signal }),
        );
        const [verdict, detail] = answerInWords(answer, summary, chosenScope(summary).longestWindow);
        byId('answer').replaceChildren(make('strong', verdict), ` ${detail}`);
        this.#settle(answer);
        if (summary.stats.textBytes) await showMatches(client, answer, signal);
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

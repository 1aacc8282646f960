// The question and its answer.
import type { FileKind } from '../../../js/src/index.js';
import { wholeNumber } from '../numbers.js';
import type { Answer, Mode } from '../protocol.js';
import { recall, remember } from './address.js';
import { byId, field, Latest, make, whileBusy } from './dom.js';
import { hideMatches, showMatches } from './match-list.js';
import type { Shown } from './selection.js';
import { answerInWords, canList } from './wording.js';

/** What is counted, how it is typed, and what a match shows. */
const TERMS: Record<FileKind | 'amounts', [counted: string, help: string, excerpt: string]> = {
  symbols: ['Ones', 'A count or a range: 120, 120..150, 60%.. for at least, or ..30% for at most.', 'Text'],
  series: [
    'Sum',
    'A duration such as 1h, or a number of rows. The sum is a number or a range: 250.. for at least, or ..-1.5 for at most.',
    'From',
  ],
  events: ['Events', 'A duration such as 1min. Write 100.. for at least 100 events.', 'From'],
  amounts: ['Sum', 'A duration such as 1h. Write 250.. for a sum of at least 250.', 'From'],
};

const DOWNLOADS: Record<Mode, string> = {
  regions: 'Regions',
  windows: 'Windows',
  best: 'Best ten',
  longest: 'Longest stretch',
  shortest: 'Shortest run',
};

const modeButtons = (): HTMLInputElement[] => [...byId('modes').querySelectorAll('input')];

export class QueryPanel {
  /** The last valid query, with its count as a number. */
  asked: Answer | undefined;
  #latest = new Latest('query-error');
  #shown: Shown | undefined;
  #onAnswer: (query: Answer | undefined) => void;

  constructor(onAnswer: (query: Answer | undefined) => void) {
    this.#onAnswer = onAnswer;
    for (const id of ['query', 'modes']) byId(id).addEventListener('input', () => this.#ask());
    byId('query').addEventListener('submit', (event) => event.preventDefault());
    for (const word of ['fewest', 'most']) byId(word).onclick = () => this.set(field('length').value, word);
  }

  /** Without a query it keeps the last one, if that fits the new text. */
  show(shown: Shown, query?: [length: string, count: string]): void {
    const { summary } = shown;
    const { axis } = shown.chosen;
    const isSameKind = summary.kind === (this.#shown?.summary.kind ?? summary.kind);
    this.#shown = shown;
    [byId('counted').textContent, byId('count-help').textContent, byId('excerpt').textContent] =
      TERMS[axis?.hasAmounts ? 'amounts' : summary.kind];
    byId('length-name').textContent =
      axis && (axis.kind === 'events' || axis.axis === 'ms') ? 'Duration' : 'Length';
    field('length').inputMode = axis ? 'text' : 'numeric';
    if (axis?.hasAmounts) byId('shortest-mode').hidden = true;
    const offered = modeButtons().filter(({ parentElement }) => !parentElement?.hidden);
    (offered.find(({ value }) => value === recall('list')) ?? offered[0]).checked = true;
    const longest = summary.kind === 'symbols' ? summary.longestWindow : Infinity;
    const fits = isSameKind && (wholeNumber(field('length').value) || Infinity) <= longest;
    const usual = Math.max(1, Math.min(1000, Math.floor(longest / 4)));
    this.set(...(query ?? (fits ? [field('length').value, field('count').value] : [String(usual), 'most'])));
  }

  set(length: string, count: string): void {
    field('length').value = length;
    field('count').value = count;
    this.#ask();
  }

  #settle(query: Answer | undefined): void {
    this.asked = query;
    for (const id of ['save-matches', 'save-track'])
      byId<HTMLButtonElement>(id).disabled = !query || !this.#shown || !canList(this.#shown.summary);
    if (query) byId('save-matches').textContent = `${DOWNLOADS[query.mode]} (BED)`;
    this.#onAnswer(query);
  }

  #ask(): void {
    const [length, count] = ['length', 'count'].map((id) => field(id).value.trim());
    const mode = modeButtons().find(({ checked }) => checked)?.value as Mode;
    remember({ m: length, c: count, list: mode });
    byId('query-error').textContent = '';
    this.#latest.run(async (signal) => {
      const shown = this.#shown;
      if (!shown) return;
      const { client, summary } = shown;
      try {
        const answer = await whileBusy(
          ['answer', 'listing'],
          client.call('ask', { length, count, mode }, { signal }),
        );
        const [verdict, detail] = answerInWords(answer, shown);
        byId('answer').replaceChildren(make('strong', verdict), ` ${detail}`);
        this.#settle(answer);
        if (canList(summary)) await showMatches(shown, answer, signal);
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

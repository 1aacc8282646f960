// The result for a protein or a word of any letters: a search by composition or by mass, and a word's complexity.
import uPlot from 'uplot';
import { counted, grouped } from '../numbers.js';
import type { LetterSummary, Peptide, Search } from '../protocol.js';
import type { Client } from './client.js';
import { byId, field, Latest, make, showFacts, whileBusy } from './dom.js';
import { download } from './downloads.js';
import { exactnessFindings } from './facts.js';
import { showFindings } from './findings.js';
import { axisStyle, colour, followLayout } from './plot-style.js';

const ROWS_SHOWN = 200;

const HELP = {
  composition: 'Finds each stretch that has just these letters, in any order.',
  mass: 'Finds the peptides with one of these neutral monoisotopic masses, or with a charge m/z values. Write 5ppm, or 0.02 for daltons.',
};

function drawComplexity(parent: HTMLElement, complexity: number[]): uPlot {
  const counts = { stroke: colour('accent'), width: 1.5, paths: uPlot.paths.stepped?.({ align: 1 }) };
  return new uPlot(
    {
      width: parent.clientWidth,
      height: 260,
      scales: { x: { time: false } },
      axes: [
        { ...axisStyle(), label: 'window length', size: 30 },
        { ...axisStyle(), label: 'abelian complexity', incrs: [1, 2, 5, 10, 20, 50, 100, 1e3, 1e4] },
      ],
      series: [{ label: 'length' }, { label: 'complexity', ...counts }],
      cursor: { y: false },
    },
    [complexity.map((_, at) => at + 1), complexity],
    parent,
  );
}

function showFound(found: Peptide[], hasMass: boolean): void {
  const rowOf = (tag: string, cells: string[]): HTMLElement =>
    make('tr', ...cells.filter((_, at) => hasMass || at !== 3).map((cell) => make(tag, cell)));
  const head = rowOf('th', ['Record', 'Start', 'End', 'Mass', 'Letters']);
  head.lastElementChild?.classList.add('wide');
  const rows = found.map(({ record, start, end, mass = 0, letters }) =>
    rowOf('td', [record, grouped(start), grouped(end), mass.toFixed(5), letters]),
  );
  byId('found').replaceChildren(...(found.length ? [make('thead', head), make('tbody', ...rows)] : []));
}

export class LetterPanel {
  #latest = new Latest('search-error');
  #shown: { client: Client; summary: LetterSummary; stem: string } | undefined;
  #plot: uPlot | undefined;

  constructor() {
    byId('search').addEventListener('input', () => this.#search());
    byId('search').addEventListener('submit', (event) => event.preventDefault());
    followLayout(
      'complexity',
      () => this.#plot,
      () => this.#draw(),
    );
  }

  show(client: Client, summary: LetterSummary, { title, stem }: { title: string; stem: string }): void {
    const { records, length, findings, example, exactUpTo, complexity } = summary;
    this.#shown = { client, summary, stem };
    byId('letters-title').textContent = title;
    showFindings('letters-notes', [...findings, ...exactnessFindings(length, exactUpTo)]);
    showFacts('letters-facts', { Letters: grouped(length), Records: records > 1 && grouped(records) });
    const drawn = complexity
      ? `The number of different compositions in the infinite word, up to length ${grouped(complexity.length)}. `
      : '';
    byId('letters-help').textContent =
      `${drawn}To index it as 0s and 1s, name the letters that count as 1 under Options.`;
    (field('search-by').parentElement as HTMLElement).hidden = Boolean(complexity);
    if (complexity) field('search-by').value = 'composition';
    field('word').value = example;
    this.#draw();
    this.#search();
  }

  #draw(): void {
    const complexity = this.#shown?.summary.complexity;
    this.#plot?.destroy();
    this.#plot = complexity?.length ? drawComplexity(byId('complexity'), complexity) : undefined;
  }

  #search(): void {
    const by = field('search-by').value as keyof typeof HELP;
    const [word, masses, within, charge] = ['word', 'masses', 'within', 'charge'].map((id) =>
      field(id).value.trim(),
    );
    const search: Search = by === 'mass' ? { masses, within, charge } : { word };
    byId('word-field').hidden = by === 'mass';
    byId('mass-fields').hidden = by !== 'mass';
    byId('search-help').textContent = HELP[by];
    byId('search-error').textContent = '';
    this.#latest.run(async (signal) => {
      if (!this.#shown) return;
      const { client, stem } = this.#shown;
      byId('save-found').onclick = () =>
        download(`${stem}-${by}.bed`, (watch) => client.call('searchFile', search, watch), 'search-error');
      try {
        const { total, first } = await whileBusy(
          ['found', 'found-total'],
          client.call('search', { ...search, limit: ROWS_SHOWN }, { signal }),
        );
        const shown = total > first.length ? `, of which these are the first ${first.length}` : '';
        byId('found-total').textContent =
          (by === 'mass' ? masses : word) &&
          `${counted(total, by === 'mass' ? 'peptide' : 'window')}${shown}${total ? ':' : '.'}`;
        showFound(first, by === 'mass');
      } catch (error) {
        if (signal.aborted) return;
        byId('found-total').textContent = '';
        showFound([], false);
        throw error;
      }
    });
  }
}

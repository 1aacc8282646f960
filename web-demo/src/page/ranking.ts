// The extremes of each record at the length that is asked, as a list that can be sorted.

import { grouped } from '../numbers.js';
import type { Extremes, Order } from '../protocol.js';
import { byId, Latest, make } from './dom.js';
import { figure } from './duration-plots.js';
import { type Shown, setRecord } from './selection.js';

const ROWS_SHOWN = 200;

function rowOf({ name, number, length, min, max, start }: Extremes): HTMLElement {
  const button = Object.assign(make('button', name || '(empty)'), {
    type: 'button',
    title: name,
    onclick: () => setRecord(name, number),
  });
  const cells = [
    button,
    grouped(length),
    ...[min, max].map((bound) => (bound === undefined ? '–' : figure(bound))),
    start,
  ];
  return make('tr', ...cells.map((cell) => make('td', cell)));
}

export class Ranking {
  #latest = new Latest('query-error');
  #order: Order = { by: 'max', isRising: false };
  #asked: [Shown, number | undefined] | undefined;
  #buttons = [...byId('ranking-head').querySelectorAll('button')];

  constructor() {
    for (const button of this.#buttons)
      button.onclick = () => {
        const by = button.value as Order['by'];
        this.#order = {
          by,
          isRising: by === this.#order.by ? !this.#order.isRising : by === 'name' || by === 'min',
        };
        if (this.#asked) this.show(...this.#asked);
      };
  }

  show(shown: Shown, m: number | undefined): void {
    const { client, summary } = shown;
    const { by, isRising } = this.#order;
    this.#asked = [shown, m];
    this.#latest.run(async (signal) => {
      const isShown = m && summary.kind !== 'symbols' && summary.records > 1;
      const rows = isShown
        ? await client.call('extremes', { by, isRising, m, limit: ROWS_SHOWN }, { signal })
        : [];
      byId('ranking').hidden = !isShown;
      byId('ranked').replaceChildren(...rows.map(rowOf));
      for (const { value, parentElement } of this.#buttons)
        (parentElement as HTMLElement).ariaSort =
          value !== by ? 'none' : isRising ? 'ascending' : 'descending';
      const some =
        summary.records > rows.length ? `These are ${rows.length} of ${grouped(summary.records)}. ` : '';
      byId('ranking-help').textContent =
        `${some}The least and the most are in a window of the query's length. Click a heading to sort, or a name to ask that record.`;
    });
  }
}

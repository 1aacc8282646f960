// The main picture: which view, which lengths, and fresh samples whenever either changes.
import type uPlot from 'uplot';
import { grouped } from '../numbers.js';
import type { Answer } from '../protocol.js';
import { recall, remember } from './address.js';
import type { Client } from './client.js';
import { byId, Latest, whileBusy } from './dom.js';
import { type Drawing, drawPlot } from './plot.js';
import { followLayout } from './plot-style.js';
import { sampleRuns, VIEWS } from './views.js';

const ZOOM_FACTOR = 3;
const LEAST_SPAN = 4;

export class Chart {
  #element = byId('chart');
  #latest = new Latest('error');
  #onPick: Drawing['onPick'];
  #client: Client | undefined;
  #plot: uPlot | undefined;
  #marked: Answer | undefined;
  #viewName = 'share';
  #longest = 0;
  #from = 1;
  #to = 1;

  constructor(onPick: Drawing['onPick']) {
    this.#onPick = onPick;
    byId('views').addEventListener('change', ({ target }) => {
      this.#viewName = (target as HTMLInputElement).value;
      remember({ view: this.#viewName });
      this.#draw();
    });
    byId('zoom-in').onclick = () => this.#zoomBy(1 / ZOOM_FACTOR);
    byId('zoom-out').onclick = () => this.#zoomBy(ZOOM_FACTOR);
    byId('zoom-reset').onclick = () => this.#zoomTo(1, this.#longest);
    this.#element.ondblclick = () => this.#zoomTo(1, this.#longest);
    followLayout(
      'chart',
      () => this.#plot,
      () => this.#draw(),
    );
  }

  show(client: Client, longest: number): void {
    this.#client = client;
    this.#longest = longest;
    const name = recall('view') ?? '';
    this.#viewName = Object.hasOwn(VIEWS, name) ? name : 'share';
    for (const radio of byId('views').querySelectorAll('input'))
      radio.checked = radio.value === this.#viewName;
    this.#zoomTo(1, longest);
  }

  hide(): void {
    this.#client = undefined;
  }

  mark(query: Answer | undefined): void {
    this.#marked = query;
    this.#plot?.redraw(false);
  }

  /** Around the query if it is in sight, which is how the keyboard chooses a place. */
  #zoomBy(factor: number): void {
    const isLogarithmic = VIEWS[this.#viewName].isLogarithmic;
    const [place, length] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
    const [from, to, m] = [this.#from, this.#to, this.#marked?.m ?? 0].map(place);
    const centre = from <= m && m <= to ? m : (from + to) / 2;
    this.#zoomTo(length(centre + factor * (from - centre)), length(centre + factor * (to - centre)));
  }

  #zoomTo(from: number, to: number): void {
    this.#to = Math.min(this.#longest, Math.max(Math.ceil(to), Math.floor(from) + LEAST_SPAN));
    this.#from = Math.max(1, Math.min(Math.floor(from), this.#to - LEAST_SPAN));
    this.#draw();
  }

  #draw(): void {
    this.#latest.run(async (signal) => {
      if (!this.#client) return;
      const view = VIEWS[this.#viewName];
      const runs = sampleRuns(
        this.#from,
        this.#to,
        Math.max(300, this.#element.clientWidth),
        view.isLogarithmic,
      );
      const { lengths, ...rows } = await whileBusy(['chart'], this.#client.call('rows', runs, { signal }));
      this.#plot?.destroy();
      this.#plot = undefined;
      this.#element.hidden = lengths.length === 0;
      byId('chart-help').textContent = lengths.length
        ? `${view.help} ${view.scale ? 'Click to ask, or drag the dashed threshold. Drag sideways to zoom.' : 'Drag to zoom; click to ask.'}`
        : 'The input has no known symbols, and so no window.';
      if (lengths.length === 0) return;
      this.#element.ariaLabel = `Chart of ${view.axis} for window lengths ${grouped(this.#from)} to ${grouped(this.#to)}`;
      this.#plot = drawPlot(this.#element, {
        view,
        lengths,
        ...rows,
        marked: () => this.#marked,
        onZoom: (from, to) => this.#zoomTo(from, to),
        onPick: this.#onPick,
      });
    });
  }
}

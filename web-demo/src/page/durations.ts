// The result for a series or a list of events.

import type uPlot from 'uplot';
import { counted, grouped } from '../numbers.js';
import type { Axis, Burst, TimedSummary } from '../protocol.js';
import type { Client } from './client.js';
import { byId, field, Latest, showFacts } from './dom.js';
import { download } from './downloads.js';
import {
  drawBurst,
  drawCurve,
  exactSize,
  figure,
  rateLabel,
  roundSize,
  sizeInWords,
} from './duration-plots.js';
import { showFindings } from './findings.js';
import { followLayout } from './plot-style.js';

const SAMPLES = 600;

const isRate = (): boolean =>
  (byId('measures').querySelector(':checked') as HTMLInputElement).value === 'rate';

function burstInWords({ size, total, start }: Burst, summary: Axis, side: string): string {
  const window = summary.axis === 'rows' ? counted(size, 'row') : sizeInWords(size, summary);
  const rate = `${figure(Number(((total * summary.per[0]) / size).toPrecision(4)))} ${rateLabel(summary).replace('mean ', '')}`;
  const what =
    summary.kind === 'events'
      ? `The busiest ${window} has ${counted(total, 'event')}`
      : `The ${side === 'max' ? 'greatest' : 'least'} sum of ${window} is ${figure(total)}`;
  return `${what}, or ${rate}, from ${start}.`;
}

export class DurationPanel {
  #onChoose: (length: string) => void;
  #shown: { client: Client; summary: Axis } | undefined;
  #jobs = { curve: new Latest('burst-error'), burst: new Latest('burst-error') };
  #plots: { curve?: uPlot; burst?: uPlot } = {};

  /** `onChoose` hears of each duration that is picked on the curve. */
  constructor(onChoose: (length: string) => void) {
    this.#onChoose = onChoose;
    byId('measures').addEventListener('change', () => this.#drawCurve());
    byId('burst-query').addEventListener('input', () => this.#drawBurst());
    byId('burst-query').addEventListener('submit', (event) => event.preventDefault());
    followLayout(
      'curve',
      () => this.#plots.curve,
      () => this.#draw(),
    );
  }

  show(
    client: Client,
    { length, records, findings }: TimedSummary,
    summary: Axis,
    { title, stem }: { title: string; stem: string },
    keepsDuration: boolean,
  ): void {
    const { kind, shortest, longest } = summary;
    this.#shown = { client, summary };
    byId('trace-title').textContent = title;
    showFindings('trace-notes', findings);
    showFacts('trace-facts', {
      [kind === 'events' ? 'Events' : 'Values']: grouped(length),
      Step: kind === 'series' && summary.axis !== 'rows' && exactSize(shortest, summary),
      Records: records > 1 && grouped(records),
      'Longest window': longest > 0 && exactSize(longest, summary),
    });
    (byId('burst-side').parentElement as HTMLElement).hidden = kind === 'events';
    byId('save-curve').onclick = () =>
      download(
        `${stem}.svg`,
        (watch) => client.call('pictureFile', { title, rate: isRate() }, watch),
        'burst-error',
      );
    if (!keepsDuration) this.#choose(Math.sqrt(shortest * longest));
    else this.#drawBurst();
    this.#drawCurve();
  }

  hide(): void {
    this.#shown = undefined;
  }

  #choose(size: number): void {
    if (!this.#shown) return;
    const { summary } = this.#shown;
    const step = summary.shortest;
    const round =
      summary.kind === 'series'
        ? step * Math.max(1, Math.round(roundSize(size, summary) / step))
        : roundSize(size, summary);
    // As in the command, a bare number counts the rows of a series.
    const isInRows = summary.kind === 'series' && summary.axis !== 'ms';
    field('duration').value = isInRows ? String(Math.round(round / step)) : sizeInWords(round, summary);
    this.#drawBurst();
  }

  #draw(): void {
    this.#drawCurve();
    this.#drawBurst();
  }

  #replace(name: 'curve' | 'burst', draw?: (parent: HTMLElement) => uPlot): void {
    this.#plots[name]?.destroy();
    this.#plots[name] = draw?.(byId(name));
  }

  #drawCurve(): void {
    this.#jobs.curve.run(async (signal) => {
      if (!this.#shown?.summary.longest) return this.#replace('curve');
      const { client, summary } = this.#shown;
      const { shortest, longest } = summary;
      const sizes = Array.from(
        { length: SAMPLES },
        (_, at) => shortest * (longest / shortest) ** (at / (SAMPLES - 1)),
      );
      const curve = await client.call('curve', sizes, { signal });
      this.#replace('curve', (parent) =>
        drawCurve(parent, summary, curve, isRate(), (size) => {
          this.#choose(size);
          this.#onChoose(field('duration').value);
        }),
      );
    });
  }

  #drawBurst(): void {
    this.#jobs.burst.run(async (signal) => {
      if (!this.#shown) return;
      const { client, summary } = this.#shown;
      const side = field('burst-side').value as 'min' | 'max';
      byId('burst-error').textContent = '';
      try {
        const burst = await client.call(
          'burst',
          { length: field('duration').value.trim(), side },
          { signal },
        );
        byId('burst-answer').textContent = burstInWords(burst, summary, side);
        this.#replace('burst', (parent) => drawBurst(parent, summary, burst));
      } catch (error) {
        if (signal.aborted) return;
        byId('burst-answer').textContent = '';
        this.#replace('burst');
        throw error;
      }
    });
  }
}

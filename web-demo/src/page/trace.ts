// The result for a series or a list of events.
import { parseDuration } from 'jumbled-index';
import type uPlot from 'uplot';
import { counted, grouped } from '../numbers.js';
import type { Axis, Burst, TraceSummary } from '../protocol.js';
import type { Client } from './client.js';
import { byId, field, Latest, showFacts } from './dom.js';
import { download } from './downloads.js';
import { showNotes } from './facts.js';
import { followLayout } from './plot-style.js';
import { drawBurst, drawCurve, exactSize, figure, rateLabel, roundSize, sizeInWords } from './trace-plots.js';

const SAMPLES = 600;

const isRate = (): boolean =>
  (byId('measures').querySelector(':checked') as HTMLInputElement).value === 'rate';

/** As in the command: a bare number is rows of a series, or seconds or the file's unit for events. */
export function readSize(text: string, { axis, kind, per }: Axis): number {
  if (Number(text) > 0) return Number(text) * (kind === 'series' && axis === 'time' ? 1 : per[0]);
  if (axis === 'ms') return parseDuration(text);
  throw new Error(
    `The duration must be a number of ${axis === 'rows' ? 'rows' : "the file's unit of time"}, above 0.`,
  );
}

function burstInWords({ size, total, start }: Burst, summary: Axis, side: string): string {
  const window = summary.axis === 'rows' ? counted(size, 'row') : sizeInWords(size, summary);
  const rate = `${figure(Number(((total * summary.per[0]) / size).toPrecision(4)))} ${rateLabel(summary).replace('mean ', '')}`;
  const what =
    summary.kind === 'events'
      ? `The busiest ${window} has ${counted(total, 'event')}`
      : `The ${side === 'max' ? 'greatest' : 'least'} sum of ${window} is ${figure(total)}`;
  return `${what}, or ${rate}, from ${start}.`;
}

export class TracePanel {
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
    { length, records, notes }: TraceSummary,
    summary: Axis,
    { title, stem }: { title: string; stem: string },
    keepsDuration: boolean,
  ): void {
    const { kind, shortest, longest } = summary;
    this.#shown = { client, summary };
    byId('trace-title').textContent = title;
    showNotes('trace-notes', notes);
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
    field('duration').value = sizeInWords(round, summary);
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
          { size: readSize(field('duration').value, summary), side },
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

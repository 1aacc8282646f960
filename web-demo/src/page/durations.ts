// The result for a series or a list of events.

import type uPlot from 'uplot';
import { ROUND_DURATIONS } from '../../../js/src/base/numbers.js';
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
  const rate = `${figure(Number(((total * summary.per[0]) / size).toPrecision(4)))} ${rateLabel(summary).replace(/^(mean|sum) /, '')}`;
  const what =
    summary.kind === 'events' && !summary.hasAmounts
      ? `The busiest ${window} has ${counted(total, 'event')}`
      : `The ${side === 'max' ? 'greatest' : 'least'} sum of ${window} is ${figure(total)}`;
  return `${what}, or ${rate}, from ${start}.`;
}

/** A window of a series holds whole rows. As in the command, a bare number counts those. */
function asTyped(size: number, axis: Axis): string {
  if (axis.kind === 'events') return sizeInWords(size, axis);
  const rows = Math.max(1, Math.round(size / axis.shortest));
  return axis.axis === 'ms' ? sizeInWords(rows * axis.shortest, axis) : String(rows);
}

/** A round duration near the middle of the curve, such as 1h or 1d. */
export function firstDuration(axis: Axis): string {
  const { kind, shortest, longest } = axis;
  const middle = Math.sqrt(shortest * longest) || shortest;
  const fits = (size: number): boolean =>
    size >= shortest && size <= longest && (kind === 'events' || size % shortest === 0);
  const distance = (size: number): number => Math.abs(Math.log(size / middle));
  const [round] =
    axis.axis === 'ms' ? ROUND_DURATIONS.filter(fits).sort((a, b) => distance(a) - distance(b)) : [];
  const unit = kind === 'series' ? shortest : 1;
  return asTyped(round ?? unit * Number((middle / unit).toPrecision(1)), axis);
}

export class DurationPanel {
  #isAsked = false;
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
    { length, records, findings, first, last }: TimedSummary,
    summary: Axis,
    { title, stem }: { title: string; stem: string },
  ): void {
    const { kind, shortest, longest } = summary;
    this.#shown = { client, summary };
    byId('trace-title').textContent = title;
    showFindings('trace-notes', findings);
    showFacts('trace-facts', {
      [kind === 'events' && !summary.hasAmounts ? 'Events' : 'Values']: grouped(length),
      Step: kind === 'series' && summary.axis !== 'rows' && exactSize(shortest, summary),
      Records: records > 1 && grouped(records),
      From: first ?? false,
      To: last ?? false,
      'Longest window': longest > 0 && exactSize(longest, summary),
    });
    (byId('burst-side').parentElement as HTMLElement).hidden = kind === 'events';
    byId('save-curve').onclick = () =>
      download(
        `${stem}.svg`,
        (watch) => client.call('pictureFile', { title, rate: isRate() }, watch),
        'burst-error',
      );
    this.#drawCurve();
  }

  /** Shows the worst window of the query's duration, or none if the query is not valid. */
  follow(isValid: boolean): void {
    this.#isAsked = isValid;
    this.#drawBurst();
  }

  hide(): void {
    this.#shown = undefined;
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
        drawCurve(parent, summary, curve, isRate(), (size) =>
          this.#onChoose(asTyped(roundSize(size, summary), summary)),
        ),
      );
    });
  }

  #drawBurst(): void {
    this.#jobs.burst.run(async (signal) => {
      if (!this.#shown) return;
      const { client, summary } = this.#shown;
      const side = (summary.kind === 'events' ? 'max' : field('burst-side').value) as 'min' | 'max';
      byId('burst-error').textContent = '';
      if (!this.#isAsked) {
        byId('burst-answer').textContent = '';
        return this.#replace('burst');
      }
      try {
        const burst = await client.call('burst', { length: field('length').value.trim(), side }, { signal });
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

import { show } from '../../base/checks.js';
import type { Remedy } from '../../base/diagnostics.js';
import { badLine } from '../../base/errors.js';
import { dayStart } from './calendar.js';

export const DAY_ORDERS: Remedy[] = [
  ['if it is the day, say so', { dayFirst: true }],
  ['if the month,', { dayFirst: false }],
];

/** Is 01/02/2024 in February? The pattern says so, or else the first row that can be read in only one way. */
export class DayOrder {
  /** Undefined until it is settled. */
  isDayFirst: boolean | undefined;
  /** Corrections in ms, by first affected row, to apply if the dates turn out to be month-first. */
  readonly swaps: [row: number, ms: number][] = [];
  #settledAt = 0;

  /** The start of the day, read day-first while the order is open. The timestamp's text is only for an error. */
  dayStart(
    year: number,
    first: number,
    second: number,
    row: number,
    line: number,
    label: () => string,
  ): number {
    const [dayFirst, monthFirst] = [dayStart(year, second, first), dayStart(year, first, second)];
    const [canDay, canMonth] = [dayFirst, monthFirst].map(Number.isFinite);
    if (this.isDayFirst === undefined) {
      this.swaps.push([row, canDay && canMonth ? monthFirst - dayFirst : 0]);
      if (canDay !== canMonth) [this.isDayFirst, this.#settledAt] = [canDay, line];
    } else if (canDay !== canMonth && canDay !== this.isDayFirst) {
      const found = `${show(label())} has the ${canDay ? 'day' : 'month'} first`;
      if (this.#settledAt) throw badLine(line, `${found}, but line ${this.#settledAt} has it second`);
      throw badLine(line, `${found}, but the earlier rows or the options have it second`, [
        'say which',
        'dayFirst',
      ]);
    }
    return this.isDayFirst === false ? monthFirst : dayFirst;
  }

  /** Corrects the rows that were read before the month turned out to come first. */
  mend(wholes: Float64Array): void {
    if (this.isDayFirst !== false) return;
    for (const [at, [from, ms]] of this.swaps.entries())
      for (let row = from; row < (this.swaps[at + 1]?.[0] ?? from); row++) wholes[row] += ms;
  }
}

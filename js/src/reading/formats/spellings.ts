// How times are written. They are taken apart here and never given to `Date.parse`, which would use the machine's
// zone and guess in silence.

/** With a year; without one, as in syslog; a time of day alone; or a plain number. */
export type TimeKind = 'dated' | 'yearless' | 'clock' | 'number';

/** The named groups of a pattern. `first` and `second` are a day and a month in either order. */
export type TimeParts = Partial<
  Record<
    | 'year'
    | 'month'
    | 'day'
    | 'first'
    | 'second'
    | 'hour'
    | 'minute'
    | 'seconds'
    | 'fraction'
    | 'half'
    | 'zone'
    | 'number',
    string
  >
>;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

export const monthOf = (month: string): number =>
  Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;

const MONTH = `(?<month>(?:${MONTHS.join('|')})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?)\\.?`;
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?';
const DAY = String.raw`(?<day>\d\d?)`;
const YEAR = String.raw`(?<year>\d{4})`;
const ANY_YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const ZONE = String.raw`(?<zone>Z\b| ?(?:UTC|GMT)?[-+](?:[01]\d|2[0-3])(?::?[0-5]\d)?(?![\d:])| (?:UTC|GMT)\b)?`;

const COMPACT_DATE = String.raw`(?<year>[12]\d{3})(?<month>0[1-9]|1[0-2])(?<day>[0-3]\d)`;

function sources(marks: string): Record<TimeKind, string[]> {
  const seconds = String.raw`(?<seconds>\d\d)(?:[${marks}](?<fraction>\d+))?`;
  const clock = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::${seconds})?(?: ?(?<half>[ap])m\b)?`;
  const then = (between: string): string => `(?:${between}${clock}${ZONE})?`;
  return {
    dated: [
      String.raw`${YEAR}[-/.](?<month>\d\d?)[-/.]${DAY}${then('(?:[T_-]|,? +)')}`,
      String.raw`${YEAR}(?<month>\d\d)(?<day>\d\d)T(?<hour>\d\d)(?<minute>\d\d)${seconds}${ZONE}`,
      String.raw`(?<first>\d\d?)[-/.](?<second>\d\d?)[-/.]${ANY_YEAR}${then('(?:[T-]|,? +)')}`,
      `${WEEKDAY}${DAY}[-/ ]${MONTH}[-/ ]${ANY_YEAR}${then('(?::|,? +)')}`,
      `${WEEKDAY}${MONTH} +${DAY} +${clock}${ZONE}(?: [a-z]{3,5})? ${YEAR}`,
      `${WEEKDAY}${MONTH} +${DAY},? ${YEAR}${then(',? +')}`,
    ],
    yearless: [`${WEEKDAY}${MONTH} +${DAY} +${clock}`, String.raw`(?<month>\d\d)-(?<day>\d\d) ${clock}`],
    clock: [clock + ZONE],
    number: [String.raw`(?<number>[-+]?(?:\d+(?:[${marks}]\d*)?|\.\d+)(?:e[-+]?\d{1,2})?)`],
  };
}

export const TIME_KINDS: TimeKind[] = ['dated', 'yearless', 'clock', 'number'];

/** Finds times of one kind: as whole cells, or the first in each line of a log. */
export class Spelling {
  readonly kind: TimeKind;
  #patterns: RegExp[];
  #isLog: boolean;

  /** `hasComma` says whether a comma may be a decimal mark. */
  constructor(kind: TimeKind, isLog: boolean, hasComma = true) {
    const inLog = (source: string): string =>
      kind === 'number'
        ? String.raw`(?<=^[\s[(<]*|\b(?:ts|time|timestamp)(?:": ?|=))${source}(?![\w.:-])`
        : String.raw`(?<![\d:./])${source}(?![\d]|\.\d)`;
    this.kind = kind;
    this.#isLog = isLog;
    const inCellsOnly = kind === 'dated' && !isLog ? [COMPACT_DATE] : [];
    this.#patterns = [...sources(hasComma ? '.,' : '.')[kind], ...inCellsOnly].map(
      (source) => new RegExp(isLog ? inLog(source) : `^${source}$`, 'i'),
    );
  }

  find(text: string): RegExpExecArray | undefined {
    const patterns = this.#patterns;
    let best: RegExpExecArray | undefined;
    for (let at = 0; at < patterns.length; at++) {
      // Only an earlier time matters, and none is longer than this.
      const found = patterns[at].exec(best ? text.slice(0, best.index + 50) : text);
      if (
        !found ||
        (best && found.index >= best.index) ||
        (this.#isLog && isVersion(found.groups as TimeParts))
      )
        continue;
      best = found;
      // The spelling that was last found is tried first.
      if (at) [patterns[0], patterns[at]] = [patterns[at], patterns[0]];
      if (found.index < 2) break;
    }
    return best;
  }
}

/** In free text, 1.2.10 is no date unless a time follows. */
const isVersion = ({ first, year, hour }: TimeParts): boolean =>
  Boolean(first && !hour && year?.length === 2);

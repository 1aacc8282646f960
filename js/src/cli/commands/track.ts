// The value of each window along each record, as bedGraph.
import type { RecordView, Stretch } from '../../index.js';
import { printBed } from '../bed.js';
import { UserError } from '../messages.js';
import type { Row } from '../output.js';
import type { InputFile } from '../source.js';
import { fullTerms, type QuestionFlags, type Scope } from '../subject.js';

type Tracked = Scope & Pick<RecordView, 'name' | 'within' | 'track'>;

/** So many are asked at a time, so that any track takes little memory. */
const WINDOWS_PER_CALL = 2 ** 16;

function* rowsOf(
  view: Tracked,
  { start, end }: Stretch,
  m: number,
  step: number,
  isJson: boolean | undefined,
): Generator<Row> {
  // Each call also gives the windows that its part cuts short, so it must take at least as many whole ones.
  const count = Math.max(WINDOWS_PER_CALL, Math.ceil(m / step));
  for (let from = start; from < end; from += count * step) {
    const values = view.within(from, Math.min(end, from + (count - 1) * step + m)).track(m, { step });
    for (let at = 0; at < Math.min(count, values.length); at++) {
      if (Number.isNaN(values[at])) continue;
      const value = values[at].toFixed(6).replace(/^-(?=[0.]+$)/, '');
      const first = from + at * step;
      yield {
        record: view.name,
        start: first,
        end: Math.min(end, first + m),
        value: isJson ? Number(value) : value,
      };
    }
  }
}

export async function track(
  file: InputFile,
  length: string | undefined,
  flags: QuestionFlags & { step?: string },
): Promise<boolean> {
  if (length === undefined && (flags.step !== undefined || (flags.bed ?? flags.region) === undefined))
    throw new UserError(
      "give the windows' length, as in `jumbled track FILE 1k`, or else intervals with --bed and no --step",
    );
  const texts = [length, flags.step].filter((text) => text !== undefined);
  const subject = await (await fullTerms(file, flags)).open(file, { ...flags, byRecord: true }, texts, 0);
  function* rows(): Generator<Row> {
    for (const { scope, interval = { start: 0, end: 0 } } of subject.each()) {
      const [m = interval.end - interval.start, step = m] = texts.map((text) =>
        subject.lengthIn(scope, text),
      );
      yield* rowsOf(scope as Tracked, interval, m, step, flags.json);
    }
  }
  return printBed(rows(), flags.json);
}

// The value of each window along each record, as bedGraph.

import { bedGraph, type Tracked } from '../../answering/bedgraph.js';
import { printBed } from '../bed.js';
import { UserError } from '../messages.js';
import type { Row } from '../output.js';
import type { InputFile } from '../source.js';
import { fullTerms, type QuestionFlags, type Scope } from '../subject.js';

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
    for (const { scope, place, interval = { start: 0, end: 0 } } of subject.each()) {
      const [m = interval.end - interval.start, step = m] = texts.map((text) =>
        subject.lengthIn(scope, text),
      );
      for (const { start, end, value } of bedGraph(scope as Scope & Tracked, interval, m, step))
        yield { record: place.record, start, end, value: flags.json ? Number(value) : value };
    }
  }
  return printBed(rows(), flags.json);
}

// The times of events, from a list, a table or a log.
import { decode } from '../bytes/encoding.js';
import { withLineFeeds } from '../formats/rows.js';
import type { TimeParts } from '../formats/spellings.js';
import { TableReader } from '../formats/table.js';
import { guessEvents } from '../guesses/events.js';
import { feed, type Reader, type Text } from '../text.js';
import type { TraceChoices } from '../trace-choices.js';
import { Timeline } from './timeline.js';
import { TimeReader, withColumns } from './trace-file.js';

export interface EventFile {
  timeline: Timeline;
  notes: string[];
  columns: string[];
}

/** A time is near its line's start, so the rest of a longer line is not kept. */
const LONGEST_LINE = 2 ** 16;

function lineReader(onLine: (text: string, line: number) => void): Reader {
  let [pending, line, endedInCr] = ['', 1, false];
  return {
    read(chunk) {
      const text = decode(chunk);
      const lines = (pending + withLineFeeds(endedInCr && text[0] === '\n' ? text.slice(1) : text)).split(
        '\n',
      );
      if (text) endedInCr = text.endsWith('\r');
      pending = (lines.pop() as string).slice(0, LONGEST_LINE);
      for (const each of lines) onLine(each, line++);
    },
    end: () => onLine(pending, line),
  };
}

function noteDisorder(timeline: Timeline, notes: string[]): void {
  const [wholes, billionths] = [timeline.wholes.items, timeline.billionths.items];
  let [count, first] = [0, 0];
  for (let row = 1; row < timeline.length; row++) {
    if (timeline.between(row - 1, row, wholes, billionths) >= 0) continue;
    count++;
    first ||= row;
  }
  const often = count === 1 ? 'once, at' : `${count} times, first at`;
  if (count)
    notes.push(
      `the clock goes back ${often} ${timeline.describe(first)}; the events are taken in the order of their times`,
    );
}

export async function readEvents({ sample, chunks }: Text, choices: TraceChoices): Promise<EventFile> {
  const notes: string[] = [];
  const guess = guessEvents(sample, choices, notes);
  let [skipped, firstSkipped] = [0, 0];
  const skip = (line: number): void => {
    skipped++;
    firstSkipped ||= line;
  };
  let timeline: Timeline;
  let reader: Reader;
  if ('table' in guess) {
    const times = new TimeReader(guess.times, choices.dayFirst, notes);
    const table: TableReader = new TableReader(guess.table.shape, notes, (cells) => {
      if (!times.take(cells, table.rows.line)) skip(table.rows.line);
    });
    [timeline, reader] = [times.timeline, table];
  } else {
    timeline = new Timeline(guess.spelling.kind, choices.dayFirst, notes);
    reader = lineReader((text, line) => {
      const isHeader = choices.table.header && line === sample.lines[0]?.number;
      // A comment's date is no event.
      const found = isHeader || /^\ufeff?#/.test(text) ? undefined : guess.spelling.find(text);
      if (found) timeline.push(found.groups as TimeParts, found[0], line);
      else if (!isHeader && text.replace('\x1a', '').trim()) skip(line);
    });
  }
  const columns = 'table' in guess ? guess.table.shape.names : [];
  await withColumns(
    columns,
    feed(chunks, reader, () => timeline.length + skipped),
  );
  timeline.end();
  if (skipped)
    notes.push(
      `${skipped === 1 ? '1 line has no time and is' : `${skipped} lines have no time and are`} skipped, the first being line ${firstSkipped}`,
    );
  noteDisorder(timeline, notes);
  return { timeline, notes, columns };
}

// JSON lines: an object on each line, whose keys are its columns. A nested key is written as in `job.end`. Other
// JSON has been converted to this.

import { show } from '../../../base/checks.js';
import { badInput } from '../../../base/errors.js';
import { describeEvents, describeSeries } from '../../columns/describe.js';
import { IN_CELLS } from '../../columns/time.js';
import type { SampleRow } from '../../rows/row.js';
import { describeColumn } from '../../rows/symbol-column.js';
import type { SampledTable } from '../../rows/table.js';
import { columnError } from '../../rows/table.js';
import { type OnRow, pausedWhile } from '../../rows/tokenizer.js';
import { isSameName } from '../../sample/cells.js';
import type { ReaderOptions } from '../../sample/options.js';
import { isPeriod } from '../../sample/options.js';
import { areMostly, perSample, type Sample, wholeLines } from '../../sample/sample.js';
import { examinedRows } from '../../timestamps/evidence.js';
import { type Family, FIT } from '../family.js';
import { objectIn } from './convert.js';
import { JsonTokenizer } from './tokenizer.js';

/** Such as {"time": or, within an array, [{"time": */
const OBJECT = /^[[,]?\s*\{\s*"[^"]*"\s*:/;
/** Keys that are made up for each line, such as ids, must not make the sample's size its square. */
const MOST_KEYS = 256;
const DEEPEST = 8;
/** A time under several keys is better sought in the whole line, as in any log. */
const KEYED_FROM_SHARE = 0.9;

const isJsonLines = ({ text: all, lines, jsonNotes }: Sample): boolean =>
  jsonNotes !== undefined ||
  (all.includes('{') &&
    areMostly(
      lines.filter(({ text }) => !/^[[\]]$/.test(text)),
      ({ text }) => OBJECT.test(text),
    ));

function addPaths(value: unknown, path: string[], paths: Map<string, string[]>): void {
  if (Array.isArray(value) || value === undefined || paths.size === MOST_KEYS) return;
  if (typeof value !== 'object' || value === null)
    paths.set(path.join('.'), paths.get(path.join('.')) ?? path);
  else if (path.length < DEEPEST)
    for (const [key, inner] of Object.entries(value)) addPaths(inner, [...path, key], paths);
}

/** The keys that the caller names and the sample lacks. Later rows may have them. */
function laterKeys(known: string[], { isWhole }: Sample, { columns, by, amount }: ReaderOptions): string[] {
  const named =
    isWhole && known.length < MOST_KEYS ? [] : [...columns, amount, isPeriod(by) ? undefined : by];
  return named.filter(
    (key) => typeof key === 'string' && /\D/.test(key) && !known.some((name) => isSameName(name, key)),
  ) as string[];
}

const jsonTable = perSample((sample: Sample, options: ReaderOptions): SampledTable => {
  const { jsonNotes } = sample;
  const rowNoun = jsonNotes ? 'object' : 'line';
  const byName = new Map<string, string[]>();
  for (const { text } of wholeLines(sample)) addPaths(objectIn(text), [], byName);
  const sampled = byName.size;
  for (const key of laterKeys([...byName.keys()], sample, options)) byName.set(key, key.split('.'));
  const paths = [...byName.values()];
  const rows: SampleRow[] = [];
  const keep = (row: SampleRow): unknown => row.cells.some(Boolean) && rows.push(row);
  const tokenizer = new JsonTokenizer(new Map(paths.entries()), (row) => keep(row.toSampleRow()));
  tokenizer.read(sample.bytes);
  tokenizer.end();
  const reader: SampledTable['reader'] = (needed, onRow, notes, fastPath) => {
    const awaited = new Set(needed.filter((at) => at >= sampled && paths[at]));
    const take: OnRow = (row) => {
      for (const column of awaited) if (!row.isEmpty(column)) awaited.delete(column);
      return onRow(row);
    };
    const lines = new JsonTokenizer(
      new Map(needed.map((at) => [at, paths[at] ?? []])),
      take,
      pausedWhile(fastPath, () => awaited.size > 0),
    );
    return {
      read: (chunk) => lines.read(chunk),
      get isInRow() {
        return lines.isInRow;
      },
      end() {
        lines.end();
        notes.push(...(jsonNotes ?? []));
        const [absent] = [...awaited].map((at) => table.names[at]);
        const known = { ...table, names: table.names.slice(0, sampled) };
        if (absent)
          throw columnError(known, `There is no key ${show(absent)}`, [
            'name one',
            absent === options.by ? 'by' : 'column',
          ]);
      },
    };
  };
  const format = jsonNotes ? 'json' : 'jsonl';
  const table: SampledTable = {
    options: { format, skip: 0 },
    names: [...byName.keys()],
    rows,
    paths,
    rowNoun,
    reader,
  };
  return table;
});

const isAsked = (sample: Sample, { format }: ReaderOptions): boolean =>
  format === 'jsonl' || isJsonLines(sample);

export const jsonLines: Family = {
  formats: ['jsonl', 'json'],
  symbols(sample, options) {
    const hasKey = options.columns.length > 0 && isAsked(sample, options);
    const refuse = (): never => {
      throw badInput(
        'the file is JSON with named fields',
        ['give the 0s and 1s alone, as one list'],
        ['name their key', 'column'],
      );
    };
    return {
      fit: hasKey || OBJECT.test(sample.text.trimStart()) ? FIT.marked : FIT.none,
      describe: () => (hasKey ? describeColumn(jsonTable(sample, options), [], options) : refuse()),
    };
  },
  series: (sample, options) => ({
    fit: isJsonLines(sample) && jsonTable(sample, options).rows.length ? FIT.marked : FIT.none,
    describe: () => describeSeries(jsonTable(sample, options), [], options, IN_CELLS).reading,
  }),
  events(sample, options) {
    const describe = (): ReturnType<typeof describeEvents> =>
      describeEvents(jsonTable(sample, options), [], options, IN_CELLS);
    if (!isJsonLines(sample) || jsonTable(sample, options).rows.length === 0)
      return { fit: FIT.none, describe: () => describe().reading };
    const { reading, evidence } = describe();
    const isKeyed =
      evidence && evidence.finds.length >= KEYED_FROM_SHARE * examinedRows(reading.table).length;
    const fit =
      isKeyed || options.columns.length || (evidence && sample.jsonNotes)
        ? FIT.marked
        : evidence
          ? FIT.plausible
          : FIT.weak;
    return { fit, describe: () => reading };
  },
};

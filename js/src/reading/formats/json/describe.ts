// JSON lines: an object on each line, whose keys are its columns. A nested key is written as in `job.end`.

import { badInput } from '../../../base/errors.js';
import { describeEvents, describeSeries } from '../../columns/describe.js';
import { IN_CELLS } from '../../columns/time.js';
import type { SampleRow } from '../../rows/row.js';
import { describeColumn } from '../../rows/symbol-column.js';
import type { SampledTable } from '../../rows/table.js';
import type { ReaderOptions } from '../../sample/options.js';
import { areMostly, perSample, type Sample, wholeLines } from '../../sample/sample.js';
import { examinedRows } from '../../timestamps/evidence.js';
import { type Family, FIT } from '../family.js';
import { JsonTokenizer } from './tokenizer.js';

/** Such as {"time": or, within an array, [{"time": */
const OBJECT = /^[[,]?\s*\{\s*"[^"]*"\s*:/;
/** Keys that are made up for each line, such as ids, must not make the sample's size its square. */
const MOST_KEYS = 256;
const DEEPEST = 8;
/** A time under several keys is better sought in the whole line, as in any log. */
const KEYED_FROM_SHARE = 0.9;

const isJsonLines = ({ lines }: Sample): boolean =>
  areMostly(
    lines.filter(({ text }) => !/^[[\]]$/.test(text)),
    ({ text }) => OBJECT.test(text),
  );

function parsed(text: string): unknown {
  try {
    return JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
  } catch {
    return undefined;
  }
}

function addPaths(value: unknown, path: string[], paths: Map<string, string[]>): void {
  if (Array.isArray(value) || value === undefined || paths.size === MOST_KEYS) return;
  if (typeof value !== 'object' || value === null)
    paths.set(path.join('.'), paths.get(path.join('.')) ?? path);
  else if (path.length < DEEPEST)
    for (const [key, inner] of Object.entries(value)) addPaths(inner, [...path, key], paths);
}

const jsonTable = perSample((sample: Sample): SampledTable => {
  const byName = new Map<string, string[]>();
  for (const { text } of wholeLines(sample)) addPaths(parsed(text), [], byName);
  const paths = [...byName.values()];
  const reader: SampledTable['reader'] = (needed, onRow, _, fastPath) =>
    new JsonTokenizer(new Map(needed.map((at) => [at, paths[at] ?? []])), onRow, fastPath);
  const rows: SampleRow[] = [];
  const keep = (row: SampleRow): unknown => row.cells.some(Boolean) && rows.push(row);
  const tokenizer = reader([...paths.keys()], (row) => keep(row.toSampleRow()), []);
  tokenizer.read(sample.bytes);
  tokenizer.end();
  return { options: { format: 'jsonl', skip: 0 }, names: [...byName.keys()], rows, paths, reader };
});

const isAsked = (sample: Sample, { format }: ReaderOptions): boolean =>
  format === 'jsonl' || isJsonLines(sample);

export const jsonLines: Family = {
  formats: ['jsonl'],
  symbols(sample, options) {
    const hasKey = options.columns.length > 0 && isAsked(sample, options);
    const refuse = (): never => {
      throw badInput(
        'the file is JSON with named fields',
        ['give the 0s and 1s alone, as one list'],
        ['name the key of JSON lines', 'column'],
      );
    };
    return {
      fit: hasKey || OBJECT.test(sample.text.trimStart()) ? FIT.marked : FIT.none,
      describe: () => (hasKey ? describeColumn(jsonTable(sample), [], options) : refuse()),
    };
  },
  series: (sample, options) => ({
    fit: isJsonLines(sample) && jsonTable(sample).rows.length ? FIT.marked : FIT.none,
    describe: () => describeSeries(jsonTable(sample), [], options, IN_CELLS).reading,
  }),
  events(sample, options) {
    const describe = (): ReturnType<typeof describeEvents> =>
      describeEvents(jsonTable(sample), [], options, IN_CELLS);
    if (!isJsonLines(sample) || jsonTable(sample).rows.length === 0)
      return { fit: FIT.none, describe: () => describe().reading };
    const { reading, evidence } = describe();
    const isKeyed =
      evidence && evidence.finds.length >= KEYED_FROM_SHARE * examinedRows(reading.table).length;
    const fit = isKeyed || options.columns.length ? FIT.marked : evidence ? FIT.plausible : FIT.weak;
    return { fit, describe: () => reading };
  },
};

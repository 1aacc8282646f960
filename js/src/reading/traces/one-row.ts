// Numbers that stand in one row, or in one pair of brackets, are a list and not a table.
import { textEncoder } from '../../base/codec.js';
import { JumbledError } from '../../base/errors.js';
import { gather } from '../bytes/chunks.js';
import type { Chunks } from '../bytes/source.js';
import { isMissing } from '../formats/cells.js';
import { isNumber } from '../formats/numbers.js';
import { type Sample, takeSample } from '../guesses/sample.js';
import type { Text } from '../text.js';
import type { TraceChoices } from '../trace-choices.js';

const MAX_ROW_BYTES = 2 ** 28;
const SAMPLE_BYTES = 2 ** 16;
const VALUES_EXAMINED = 200;

/** Undefined unless the text is such a list, and no option makes it a table. */
function valuesOf({ lines }: Sample, { columns, times, table, decimal }: TraceChoices): string[] | undefined {
  if (columns.length || times.length || table.header) return undefined;
  const all = lines.map(({ text }) => text).join(' ');
  const row = /^[[(]([^[\]()]*)[\])]?$/.exec(all)?.[1].trim() ?? (lines.length === 1 ? all : '');
  const hasDecimalCommas = decimal === ',' || (/\d\s+[-\d]/.test(row) && !/,\s/.test(row));
  const separator = row.includes(';') ? ';' : row.includes(',') && !hasDecimalCommas ? ',' : /\s+/;
  const values = row.split(separator).map((value) => value.trim());
  const known = values.slice(0, VALUES_EXAMINED).filter((value) => !isMissing(value));
  const numbers = known.filter(isNumber).length;
  // A lone line of a log has words among its numbers, and a lone pair may be a time and its value.
  const share = known.every((value) => /\d/.test(value)) ? 0.5 : 0.9;
  return numbers > share * known.length && (values.length > 2 || row !== all) ? values : undefined;
}

const asColumn = (values: string[]): string => values.map((value) => value || 'NA').join('\n');

function textOf(text: string): Text {
  const bytes = textEncoder().encode(text);
  async function* chunks(): Chunks {
    yield bytes;
  }
  const sample = takeSample(bytes.subarray(0, SAMPLE_BYTES), bytes.length <= SAMPLE_BYTES);
  return { sample, chunks: chunks() };
}

/** The sample as a column, if it is such a list. */
export function sampleAsColumn(sample: Sample, choices: TraceChoices): Sample {
  const values = valuesOf(sample, choices);
  return values ? textOf(asColumn(sample.isWhole ? values : values.slice(0, -1))).sample : sample;
}

const byValue = (message: string): string => message.replace(/\bline (?=\d)/g, 'value ');

/** Reads such a list as a column, whose lines are then called values, and any other text as it is. */
export async function readListOrTable<File extends { notes: string[] }>(
  text: Text,
  choices: TraceChoices,
  read: (text: Text, choices: TraceChoices) => Promise<File>,
): Promise<File> {
  if (!valuesOf(text.sample, choices)) return read(text, choices);
  const whole = takeSample(await gather(text.chunks, 'a row of numbers', MAX_ROW_BYTES), true);
  const values = valuesOf(whole, choices);
  if (!values) return read(textOf(whole.text), choices);
  try {
    const file = await read(textOf(asColumn(values)), {
      ...choices,
      table: { ...choices.table, header: false },
    });
    return { ...file, notes: file.notes.map(byValue) };
  } catch (error) {
    if (error instanceof JumbledError) error.message = byValue(error.message);
    throw error;
  }
}

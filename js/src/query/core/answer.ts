// What a question gives, and that as tab-separated text or JSON. Rows are made as they are printed, so any number of
// them takes constant memory.

export type Row = Record<string, string | number | boolean | null>;

export interface Table {
  /** Empty for BED, which has none. */
  header: string[];
  /** The rows of each target, with the cells that say which target it is. */
  groups: Iterable<[place: Row, rows: Iterable<Row>]>;
  /** Whether a row is a find, for the exit status. By default each is. */
  isFind?(row: Row): boolean;
}

export interface Answer {
  /** In the order of printing. Facts are printed as a name and a value on each line. */
  blocks: (Table | { facts: Row } | string)[];
  /** The whole answer in JSON, where that is not simply its blocks. */
  json?: object;
  /** By default, whether a table has a find. It is settled once the answer has been printed. */
  isFound?: boolean;
}

/** Enough per write that the system call costs little. */
const CHUNK_CHARACTERS = 2 ** 16;
const NOT_ASCII = /[^ -~]/;

export const tableOf = (rows: Iterable<Row>, header: string[] = []): Table => ({
  header,
  groups: [[{}, rows]],
});

/** Text from a file or its name must not act on a terminal, or break a line into more columns. */
export function plain(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`,
  );
}

/** JSON.stringify leaves some control characters as they are. */
const toJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[\x7f-\x9f]/g, (hidden) => `\\u00${hidden.charCodeAt(0).toString(16)}`);

function toCells(row: Row): string {
  let cells = '';
  let separator = '';
  for (const name in row) {
    const cell = row[name];
    cells += separator + (typeof cell === 'string' ? plain(cell) : (cell ?? 'NA'));
    separator = '\t';
  }
  return cells;
}

function* tableText({ header, groups, isFind }: Table, answer: Answer, isJson: boolean): Generator<string> {
  let text = isJson ? '[' : header.length ? `${header.join('\t')}\n` : '';
  let separator = '\n';
  for (const [place, rows] of groups) {
    const start = Object.keys(place).length ? `${toCells(place)}\t` : '';
    for (const row of rows) {
      if (answer.isFound === undefined && (isFind?.(row) ?? true)) answer.isFound = true;
      text += isJson ? separator + toJson({ ...place, ...row }) : `${start}${toCells(row)}\n`;
      separator = ',\n';
      if (text.length < CHUNK_CHARACTERS) continue;
      yield text;
      text = '';
    }
  }
  yield isJson ? `${text}\n]\n` : text;
}

export function* textOf(answer: Answer, isJson = false): Generator<string> {
  if (isJson && answer.json) return yield `${toJson(answer.json)}\n`;
  for (const block of answer.blocks) {
    if (typeof block === 'string') yield block;
    else if ('groups' in block) yield* tableText(block, answer, isJson);
    else if (isJson) yield `${toJson(block.facts)}\n`;
    else
      yield Object.entries(block.facts).reduce(
        (text, [name, value]) => `${text}${toCells({ name, value })}\n`,
        '',
      );
  }
}

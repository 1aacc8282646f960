// The candidates for a time that fills cells: one column, a run of them, a date with a clock, or named parts.

import { spread } from '../../base/arrays.js';
import { textEncoder } from '../../base/codec.js';
import type { SampleRow } from '../rows/row.js';
import { holdsNumbers, knownCells, type SampledTable } from '../rows/table.js';
import { isMissing } from '../sample/cells.js';
import type { ReaderOptions } from '../sample/options.js';
import { type Evidence, epochUnit, examinedRows, isShared, isSinceEpoch, weigh } from './evidence.js';
import { PLAIN } from './finder.js';
import { isMonthName } from './names.js';
import { isDateOrClock, patternOf, patternsAt } from './recognise.js';

/** What is sought, and where it cannot be. */
export interface Search {
  table: SampledTable;
  options: ReaderOptions;
  isEvents: boolean;
  /** The columns that the caller has named as the time. */
  given: number[];
  /** The column of a series' values, if it is named. */
  taken?: number;
}

const ROWS_PROPOSING = 6;
/** A timestamp may span this many cells, as in Tue, Mar, 5, 10:00:00, PM, EST, 2024. */
const LONGEST_RUN = 7;
/** No table has its time further on among columns of times, and each candidate costs a pass over the sample. */
const MOST_CANDIDATES = 32;
/** A line may have a million cells. A time that is not this near to one of its ends has to be named. */
const COLUMNS_FROM_AN_END = 250;

const TIME_NAME =
  /(^|[^a-z])(t|ts|time\w*|date\w*|epoch|secs?|seconds|[mnu]s|year|month|week|day|hour|minute)($|[^a-z])|_at$|time(stamp)?$/i;
const DATE_NAME = /(^|[^a-z])(date\w*|datum|day|ymd|yyyymmdd\w*)($|[^a-z])/i;
const CLOCK_NAME = /^((local|utc)[ _]?)?(time|(uhr)?zeit|heure|hora)\b/i;

/** The columns that hold one part of a time, by their names. */
const FIELD_NAMES: Record<string, RegExp> = {
  '%Y': /^#?(y|yr|yy|yyyy|year|jahr|jaar|ann[ée]e|a[ñn]o)$/i,
  '%m': /^(MM|[mM]([oO][nN]?|onth|ONTH|onat|aand|ois|es)?)$/,
  '%d': /^(d|dd|da|dy|day|date|tag|dag|jour|d[ií]a)$/i,
  '%j': /^(doy|yday|jday|julian[ _]?day|day[ _]?of[ _]?year)$/i,
  '%H': /^(h|hh|hr|hour|stunde|uur|heure|hora)$/i,
  '%M': /^(mi|mn|min|minute|mm)$/i,
  '%S': /^(ss|sec|second|sekunde)$/i,
};
const FIELDS_IN_ORDER = ['%Y', '%m', '%d', '%H', '%M', '%S'];

interface TimeColumn {
  columns: number[];
  pattern: string;
}

const joined = (...timeColumns: TimeColumn[]): TimeColumn => ({
  columns: timeColumns.flatMap(({ columns }) => columns),
  pattern: timeColumns.map(({ pattern }) => pattern).join(' '),
});

export const textIn = ({ cells }: SampleRow, columns: number[]): string =>
  columns.map((at) => cells[at] ?? '').join(' ');

const columnsSearched = ({ names }: SampledTable): number[] =>
  [...names.keys()].filter((at) => Math.min(at, names.length - 1 - at) < COLUMNS_FROM_AN_END);

export const isTimeName = (name: string): boolean => TIME_NAME.test(name);

export const isNamedAsTime = ({ names }: SampledTable, at: number): boolean => isTimeName(names[at]);

/** Such as "Month" or "hr". */
export const isNameOfDateField = (name: string): boolean =>
  Object.values(FIELD_NAMES).some((form) => form.test(name));

/** 20240131 is a date only under a name that says so. Twelve digits or more are no count of anything. */
function patternInColumn({ table, options }: Search, column: number, cell: string): string | undefined {
  const mayBeDate = !options.unit && (cell.length >= 12 || DATE_NAME.test(table.names[column]));
  return !/^[\d.]+$/.test(cell) || mayBeDate || /\..*\./.test(cell) ? patternOf(cell) : undefined;
}

/** The longest time that begins with a cell and ends with a later one. */
function runAt(cells: string[], first: number, taken: number | undefined): TimeColumn | undefined {
  const run = cells.slice(
    first,
    taken !== undefined && taken > first ? Math.min(taken, first + LONGEST_RUN) : first + LONGEST_RUN,
  );
  if (run.length < 2 || !run[0] || /^-?\d*\.\d+$/.test(run[0])) return undefined;
  const encoder = textEncoder();
  const bytes = encoder.encode(`${run.join(' ')}\n`);
  const hasDate = (cell: string): boolean =>
    /%[Yy]|%[dj].*%[HI]/.test((isDateOrClock(cell) && patternOf(cell)) || '');
  const ends = run.map((_, at) => encoder.encode(run.slice(0, at + 1).join(' ')).length);
  const found = patternsAt(bytes, 0, bytes.length - 1).find(({ end, pattern }) => {
    const last = ends.indexOf(end);
    // A number before a cell that has its own date is no part of that.
    return last > 0 && !(/^%[dY] /.test(pattern) && run.slice(1, last + 1).some(hasDate));
  });
  return (
    found && {
      columns: ends.slice(0, ends.indexOf(found.end) + 1).map((_, at) => first + at),
      pattern: found.pattern,
    }
  );
}

function patternedColumns(search: Search): TimeColumn[] {
  const { table, taken } = search;
  const rows = spread(table.rows, ROWS_PROPOSING);
  return columnsSearched(table).flatMap((column) => {
    if (column === taken) return [];
    const singles = spread(knownCells(table, column), ROWS_PROPOSING).flatMap(
      (cell) => patternInColumn(search, column, cell) ?? [],
    );
    const runs = rows.flatMap(({ cells }) => runAt(cells, column, taken) ?? []);
    return [...runs, ...singles.map((pattern) => ({ columns: [column], pattern }))];
  });
}

/** A month may be a name, and a year may have two digits. */
function partIn(table: SampledTable, column: number, code: string): TimeColumn {
  const [cell = ''] = knownCells(table, column);
  const pattern =
    code === '%m' && isMonthName(cell) ? '%b' : code === '%Y' && cell.length === 2 ? '%y' : code;
  return { columns: [column], pattern };
}

/** Each way of going on from `start` with the named columns of these parts, in their order. */
function withParts(search: Search, start: TimeColumn[], codes: string[]): TimeColumn[] {
  const { table, taken } = search;
  const [code, ...later] = codes;
  const used = joined(...start).columns;
  // mm is also rain, and min also stands beside max, so minutes must follow their hours.
  const isInPlace = (at: number): boolean =>
    !/%[MS]/.test(code) ||
    (at === (used.at(-1) as number) + 1 && (table.names[at] !== 'mm' || table.names[at - 1] === 'hh'));
  const column = code
    ? table.names.findIndex(
        (name, at) => at !== taken && !used.includes(at) && FIELD_NAMES[code].test(name) && isInPlace(at),
      )
    : -1;
  if (column < 0) return [];
  const timeColumns = [...start, partIn(table, column, code)];
  return [joined(...timeColumns), ...withParts(search, timeColumns, later)];
}

function datesInFields(search: Search): TimeColumn[] {
  const named = [
    ['%Y', '%m', '%d'],
    ['%Y', '%j'],
  ].flatMap((codes) => withParts(search, [], codes).slice(1));
  // A typical year, as weather files have it, has no year of its own.
  if (named.length === 0) named.push(...withParts(search, [], FIELDS_IN_ORDER.slice(1)).slice(2));
  const { names, rows } = search.table;
  const beginsWithYear =
    !names.some(Boolean) && names.length > 3 && /^(1[89]|20)\d\d$/.test(rows[0]?.cells[0] ?? '');
  return beginsWithYear && (search.taken ?? 3) > 2 ? [{ columns: [0, 1, 2], pattern: '%Y %m %d' }] : named;
}

/** The pattern of the columns that the caller has named, by their cells, their names or their order. */
function givenColumns(search: Search): TimeColumn[] {
  const { table, given: columns } = search;
  const texts = spread(
    table.rows.map((row) => textIn(row, columns)).filter((text) => !isMissing(text.trim())),
    ROWS_PROPOSING,
  );
  const patternIn = (text: string): string | undefined =>
    columns.length > 1 ? patternOf(text) : patternInColumn(search, columns[0], text);
  const wholes = texts.flatMap((text) => patternIn(text) ?? []).map((pattern) => ({ columns, pattern }));
  if (wholes.length || columns.length === 1) return wholes;
  const timeColumns: TimeColumn[] = [];
  for (const column of columns) {
    const sofar = joined(...timeColumns)
      .pattern.replace('%b', '%m')
      .replace('%y', '%Y')
      .replace('%j', '%m%d');
    const isNew = (code: string): boolean => !sofar.includes(code);
    const named = Object.keys(FIELD_NAMES).find(
      (code) => isNew(code) && FIELD_NAMES[code].test(table.names[column]),
    );
    const spelled = patternOf(knownCells(table, column)[0] ?? '');
    timeColumns.push(
      spelled
        ? { columns: [column], pattern: spelled }
        : partIn(table, column, named ?? FIELDS_IN_ORDER.find(isNew) ?? '%f'),
    );
  }
  return [joined(...timeColumns)];
}

function weighAll({ table }: Search, timeColumns: TimeColumn[]): Evidence[] {
  const distinct = new Map(
    timeColumns.map((timeColumn) => [`${timeColumn.columns} ${timeColumn.pattern}`, timeColumn]),
  );
  // Of two patterns that read the same, the fuller says more.
  const ordered = [...distinct.values()].sort((a, b) =>
    `${a.columns}` === `${b.columns}` ? b.pattern.length - a.pattern.length : 0,
  );
  return ordered
    .slice(0, MOST_CANDIDATES)
    .map(({ columns, pattern }) => weigh(table, { columns, patterns: [pattern], isSearched: false }));
}

function knownRows({ table }: Search, { columns }: Evidence): number {
  return examinedRows(table).filter((row) => !columns.some((at) => isMissing(row.text(at)))).length;
}

/**
 * A typo in a column of dates is refused at its line. But plain numbers are taken for dates only if all are
 * valid ones.
 */
function isBelieved(search: Search, time: Evidence): boolean {
  const isOfNumbers =
    /^(%\w ?)+$/.test(time.patterns[0]) || !/%[djuH]/.test(time.patterns[0].replace('%I', '%H'));
  const known = knownRows(search, time);
  return isOfNumbers && !search.given.length ? time.finds.length >= known : 2 * time.finds.length > known;
}

/** A clock without colons, such as 0930, is one only where a column's name or a leading 0 says so. */
function bareClocks({ table, taken }: Search, isBesideDate: (name: string) => boolean): TimeColumn[] {
  return columnsSearched(table).flatMap((at) => {
    const name = table.names[at];
    const cells = at !== taken && (isBesideDate(name) || CLOCK_NAME.test(name)) ? knownCells(table, at) : [];
    const pattern = { 4: '%H%M', 6: '%H%M%S' }[cells[0]?.length];
    const areAlike = cells.every((cell) => cell.length === cells[0].length && /^\d+$/.test(cell));
    return pattern && areAlike && (isBesideDate(name) || cells.some((cell) => cell[0] === '0'))
      ? [{ columns: [at], pattern }]
      : [];
  });
}

/** A date that many rows share goes on with a clock in another column, or with the hours and minutes. */
function withClocks(search: Search, found: Evidence[]): TimeColumn[] {
  const { table, isEvents } = search;
  const timeColumnOf = ({ columns, patterns }: Evidence): TimeColumn => ({ columns, pattern: patterns[0] });
  const nameOf = ({ columns }: Evidence): string => table.names[columns[0]];
  return found
    .filter(({ hasClock, patterns }) => !hasClock && /%[dju]/.test(patterns[0]))
    .flatMap((date) => {
      const isOfMany = isShared(table, date);
      // As acq_time stands beside acq_date.
      const isBesideDate = (name: string): boolean =>
        /.time|time./i.test(name) &&
        name.replace(/time/i, 'date').toLowerCase() === nameOf(date).toLowerCase();
      const belongs = (name: string): boolean => !name || CLOCK_NAME.test(name) || isBesideDate(name);
      const clocks = found.filter((each) => each.kind === 'clock' && belongs(nameOf(each))).map(timeColumnOf);
      const all = isOfMany || isEvents ? [...clocks, ...bareClocks(search, isBesideDate)] : [];
      const hours = isOfMany ? withParts(search, [timeColumnOf(date)], ['%H', '%M', '%S']) : [];
      return [...all.map((clock) => joined(timeColumnOf(date), clock)), ...hours];
    });
}

/** A count since 1970 under a time's name is a rival of written times, if it is in more rows than any of those. */
function epochsInMoreRows(search: Search, written: Evidence[]): Evidence[] {
  const most = Math.max(...written.map(({ finds }) => finds.length));
  if (most === examinedRows(search.table).length) return [];
  return countedTimes(search)
    .filter(
      (time) =>
        time.finds.length > most && isSinceEpoch(time) && isNamedAsTime(search.table, time.columns[0]),
    )
    .map((time) => ({ ...time, isVouchedFor: true }));
}

const isRising = ({ finds }: Evidence): boolean =>
  finds.every(({ time }, at) => at === 0 || time >= finds[at - 1].time);

/** Plain numbers are times if they rise and are named as times are, or come first with no name; or count from 1970. */
export function countedTimes(search: Search, pattern = PLAIN): Evidence[] {
  const { table, taken, isEvents } = search;
  const { names, options } = table;
  const hasNames = names.some(Boolean);
  const isPlaced = (at: number): boolean =>
    isNamedAsTime(table, at) ||
    (at === (table.onlyColumn ?? 0) && !names[at] && (!hasNames || table.onlyColumn !== undefined));
  const columns = columnsSearched(table).filter(
    (at) =>
      at !== taken &&
      (isPlaced(at) || (isEvents && epochUnit(Number(knownCells(table, at)[0])))) &&
      holdsNumbers(table, at),
  );
  return weighAll(
    search,
    columns.map((at) => ({ columns: [at], pattern })),
  ).filter((time) => {
    // Two numbers with a comma between them may as well be one.
    const isPlainlyCounted =
      isPlaced(time.columns[0]) && (hasNames || options.separator !== ',') && isRising(time);
    return (
      time.finds.length > 0 && (isPlainlyCounted || (isSinceEpoch(time) && (isEvents || isRising(time))))
    );
  });
}

/** With the caller's patterns, only their place is sought. */
function placesOfPatterns({ table, options, taken }: Search): Evidence[] {
  const patterns = options.timeFormats;
  const words = Math.max(...patterns.map((pattern) => pattern.trim().split(/\s+/).length));
  const [row = { cells: [] }] = table.rows;
  const runs = columnsSearched(table).flatMap((first) =>
    Array.from({ length: words }, (_, more) => Array.from({ length: more + 1 }, (__, at) => first + at)),
  );
  return runs
    .filter((columns) =>
      columns.every((at) => at !== taken && at < Math.max(table.names.length, row.cells.length)),
    )
    .map((columns) => weigh(table, { columns, patterns, isSearched: false }))
    .filter(({ finds }) => finds.length)
    .slice(0, MOST_CANDIDATES);
}

/** Orders candidates by column, but puts a written date before one that is put together from numbers. */
function byPlace(a: Evidence, b: Evidence): number {
  const isOfFields = ({ patterns }: Evidence): number => Number(/^%[Yy] %[mbj]/.test(patterns[0]));
  return isOfFields(a) - isOfFields(b) || Math.min(...a.columns) - Math.min(...b.columns);
}

export function candidatesInCells(search: Search): Evidence[] {
  const { table, options, given, isEvents } = search;
  const { timeFormats } = options;
  const isCounted = timeFormats.length === 1 && /^%[#s]$/.test(timeFormats[0]);
  const columns = isEvents && !given.length && table.onlyColumn !== undefined ? [table.onlyColumn] : given;
  const believed = (all: Evidence[]): Evidence[] =>
    all.filter((time) => isBelieved({ ...search, given: columns }, time));
  if (columns.length) {
    const inColumns = (patterns: string[]): Evidence[] =>
      believed([weigh(table, { columns, patterns, isSearched: false })]);
    if (timeFormats.length) return inColumns(timeFormats);
    const spelled = weighAll(search, givenColumns({ ...search, given: columns })).filter(
      ({ finds }) => finds.length,
    );
    const plain = inColumns([PLAIN]);
    return plain.length && !believed(spelled).length ? plain : spelled;
  }
  if (timeFormats.length && !isCounted)
    return placesOfPatterns(search).filter((time) => 2 * time.finds.length > knownRows(search, time));
  const found = isCounted
    ? []
    : believed(weighAll(search, [...patternedColumns(search), ...datesInFields(search)]));
  if (found.length) {
    const written = [...believed(weighAll(search, withClocks(search, found))), ...found].sort(byPlace);
    return [...epochsInMoreRows(search, written), ...written];
  }
  const numbers = columnsSearched(table).filter((at) => holdsNumbers(table, at));
  return isEvents || numbers.length > 1 ? countedTimes(search, timeFormats[0]) : [];
}

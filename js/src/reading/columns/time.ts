// Chooses the timestamp among the candidates, and gives the options and the findings that go with the choice.

import { badArgument, show } from '../../base/checks.js';
import { type Finding, ignoredOption, type Remedy, warning } from '../../base/diagnostics.js';
import { JumbledError } from '../../base/errors.js';
import type { AllReadOptions } from '../../base/reading-types.js';
import { Row, type SampleRow } from '../rows/row.js';
import { columnError, columnNoun, knownCells, optionFor, placeOf, type SampledTable } from '../rows/table.js';
import { oneOrMany, type ReaderOptions } from '../sample/options.js';
import { surroundingsOf } from '../timestamps/continuations.js';
import {
  choose,
  type Evidence,
  isSinceEpoch,
  matchesWhole,
  withOtherPatterns,
} from '../timestamps/evidence.js';
import { PLAIN, TimeFinder, type TimePlace } from '../timestamps/finder.js';
import { candidatesInCells, isNamedAsTime, type Search, textIn } from '../timestamps/in-cells.js';
import { Pattern } from '../timestamps/pattern.js';
import { patternOf } from '../timestamps/recognise.js';
import { DAY, MONTH } from '../timestamps/steps.js';
import { warnings } from '../timestamps/warnings.js';

/** How a format's rows hold their times. */
export interface Locator {
  candidates(search: Search): Evidence[];
  /** The pattern of a row that the chosen time does not fit. */
  patternIn(row: SampleRow, time: Evidence): string | undefined;
  /** Whether a plain number there needs no note. */
  isExpected(time: Evidence, table: SampledTable): boolean;
  warnings?(time: Evidence): Finding[];
}

export const IN_CELLS: Locator = {
  candidates: candidatesInCells,
  patternIn: (row, { columns }) => patternOf(textIn(row, columns)),
  isExpected: (time, table) =>
    table.onlyColumn !== undefined ||
    (table.paths !== undefined && isNamedAsTime(table, time.columns[0]) && isSinceEpoch(time)),
};

export interface FoundTime {
  evidence?: Evidence;
  place: TimePlace;
  options: AllReadOptions;
  notes: Finding[];
}

/** Android's 03-05 and glog's 0305 have the month first, as ISO 8601 has, and so have named columns. */
const MONTH_FIRST = /^(%a,? )?%m[- ]?%d[ ,T_-]+%[HI]/;

const swapped = (pattern: string): string =>
  pattern.replace(/%[dm]/g, (code) => (code === '%d' ? '%m' : '%d'));

/** Undefined where the sample's rows read either way, or contradict each other, which the reader then reports. */
function isDayFirstIn(table: SampledTable, place: TimePlace): boolean | undefined {
  const finder = new TimeFinder(place);
  const orders = new Set<boolean>();
  const inHand = new Row();
  for (const row of table.rows) {
    if (!finder.find(inHand.fill(row)) || !finder.pattern.isEitherOrder) continue;
    const { fields: parts, isDayFirst } = finder.pattern;
    if (parts[DAY] > 12 !== parts[MONTH] > 12) orders.add(parts[DAY] > 12 === isDayFirst);
  }
  return orders.size === 1 ? [...orders][0] : undefined;
}

function withDayOrder({ table, options }: Search, place: TimePlace): TimePlace {
  const compiled = place.patterns.map((pattern) => Pattern.lenient(pattern, false));
  const either = place.patterns.filter((_, at) => compiled[at].isEitherOrder);
  if (either.length === 0) return place;
  const isDayFirst =
    options.dayFirst ?? isDayFirstIn(table, place) ?? (MONTH_FIRST.test(either[0]) ? false : undefined);
  if (isDayFirst === undefined) return { ...place, patterns: either, isOrderOpen: true };
  const isTurned = ({ isEitherOrder, isDayFirst: own }: Pattern): boolean =>
    isEitherOrder && own !== isDayFirst;
  return {
    ...place,
    patterns: place.patterns.map((pattern, at) => (isTurned(compiled[at]) ? swapped(pattern) : pattern)),
  };
}

function checkPatterns(patterns: string[]): void {
  const compiled = patterns.map((pattern) => Pattern.lenient(pattern, false));
  const wrong = compiled.findIndex(({ isTime, kind }) => !isTime || kind !== compiled[0].kind);
  if (wrong < 0) return;
  const wanted = compiled[wrong].isTime
    ? 'patterns that all have a year, or a day, or neither'
    : "a pattern such as '%Y-%m-%d %H:%M:%S'";
  throw badArgument('timeFormat', wanted, patterns[wrong]);
}

/** The options that choose this candidate. A pattern is named only where the place alone does not say which. */
function optionsFor(search: Search, time: Evidence, option: string): object {
  const { patterns, isOrderOpen } = withDayOrder(search, time);
  const columns = oneOrMany(time.columns.map((at) => optionFor(search.table, at)));
  if (columns !== undefined) return { [option]: columns };
  return isOrderOpen ? {} : { timeFormat: oneOrMany(patterns) };
}

function choiceNote(search: Search, time: Evidence, rival: Evidence | undefined, option: string): Finding {
  const nameOf = ({ isSearched, finds, columns }: Evidence): string =>
    isSearched ? show(finds[0].context().text) : placeOf(search.table, columns);
  const cause = `${nameOf(time)} ${!time.isSearched && time.columns.length > 1 ? 'are' : 'is'} read as the times`;
  const choice = (action: string, candidate: Evidence): Remedy => {
    const options = optionsFor(search, candidate, option);
    return [action, Object.keys(options).length ? options : option];
  };
  const other: Remedy = rival ? choice(`choose ${nameOf(rival)}`, rival) : ['choose another', option];
  return warning('time-guessed', cause, other, choice('confirm it', time));
}

/** `option` is the one that names the time's columns. Undefined if the sample shows no time. */
export function findTime(search: Search, locator: Locator, option: 'column' | 'time'): FoundTime | undefined {
  const { table, options: callerOptions, given } = search;
  const isGuessed = callerOptions.timeFormats.length === 0;
  checkPatterns(callerOptions.timeFormats);
  // A row may leave out its seconds or its clock, but a pattern that no row fills is the wrong one.
  const candidates = locator.candidates(search).filter((each) => isGuessed || matchesWhole(table, each));
  const { best, rival } = choose(candidates);
  if (!best) return undefined;
  const evidence = isGuessed ? withOtherPatterns(table, best, (row) => locator.patternIn(row, best)) : best;
  const { columns, patterns, isSearched, isInComments } = evidence;
  const found: TimePlace = {
    ...{ columns, patterns, isSearched, isInComments },
    surroundings: isSearched ? surroundingsOf(evidence.finds.map((find) => find.context().after)) : undefined,
    patternIn: isGuessed && best.kind !== 'number' ? (row) => locator.patternIn(row, best) : undefined,
  };
  const place = isGuessed ? withDayOrder(search, found) : found;
  const isUnexpected = isGuessed && best.kind === 'number' && !locator.isExpected(best, table);
  const notes =
    given.length === 0 && (rival || isUnexpected) ? [choiceNote(search, best, rival, option)] : [];
  if (isGuessed && !(best.kind === 'number' && callerOptions.unit))
    notes.push(...warnings(table, best), ...(locator.warnings?.(best) ?? []));
  const options = {
    [option]: oneOrMany(columns.map((at) => optionFor(table, at))),
    timeFormat: place.isOrderOpen ? undefined : oneOrMany(place.patterns),
    unit: best.kind === 'number' ? callerOptions.unit : undefined,
  };
  if (callerOptions.unit && best.kind !== 'number') notes.push(ignoredOption('unit', 'the times are dates'));
  return { evidence, place, options, notes };
}

/** A file without rows is read with any time. */
export const anyTime = (columns: number[]): FoundTime => ({
  place: { columns: columns.length ? columns : [0], patterns: [PLAIN], isSearched: false },
  options: {},
  notes: [],
});

export function noTimeError({ table, options, given }: Search, option: string): Error {
  const [pattern] = options.timeFormats;
  const what = pattern ? `times like ${show(pattern)}` : 'times in a known pattern';
  if (given.length === 0)
    return columnError(
      table,
      `None plainly holds ${what}`,
      ['give their pattern', 'timeFormat'],
      [`choose the ${columnNoun(table)}`, option],
    );
  const cell = given.map((at) => knownCells(table, at)[0] ?? '').join(' ');
  const cause = `${show(cell)} in ${placeOf(table, given)} is not one of the ${what}`;
  return columnError(table, cause, ['give its pattern', 'timeFormat'], ['choose another', option]);
}

export const noTimesForBound = ({ since }: AllReadOptions | ReaderOptions): JumbledError =>
  new JumbledError('BAD_INPUT', 'needs times, and none are found in the file', {
    subject: since === undefined ? 'until' : 'since',
    advice: [
      ['name their column', 'time'],
      ['give their pattern', 'timeFormat'],
    ],
  });

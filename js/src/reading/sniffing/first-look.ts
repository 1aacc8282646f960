// A question that names no column is refused where the choice is open. A first look chooses, and says so.

import { show } from '../../base/checks.js';
import { type Finding, warning } from '../../base/diagnostics.js';
import { isDetailOfLog, likeliestMeasurement } from '../columns/measurement.js';
import { knownCells, optionFor, placeOf, type SampledTable, typeOf } from '../rows/table.js';
import type { Column, ReaderOptions } from '../sample/options.js';
import type { Sample } from '../sample/sample.js';
import { describeSample } from './formats.js';
import { tryAnyKind } from './kind.js';

export interface FirstLook {
  column: Column;
  finding: Finding;
}

const COLUMNS_LISTED = 12;

const varies = (table: SampledTable, column: number): boolean => new Set(knownCells(table, column)).size > 1;

function choiceNote(table: SampledTable, chosen: number, others: number[]): Finding {
  const names = others.slice(0, COLUMNS_LISTED).map((at) => show(optionFor(table, at)));
  const more = others.length > COLUMNS_LISTED ? ` and ${others.length - COLUMNS_LISTED} more` : '';
  const rest = others.length ? `; there are also numbers in ${names.join(', ')}${more}` : '';
  const cause = `${placeOf(table, [chosen])} is read, as the likeliest measurement${rest}`;
  return warning(
    'column-guessed',
    cause,
    ['choose another', 'column'],
    ['confirm it', { column: optionFor(table, chosen) }],
  );
}

/** Undefined where the file is best read as it would be for any question. */
export function measurementIn(
  sample: Sample,
  options: ReaderOptions,
  isSeries: boolean,
): FirstLook | undefined {
  const { table, numbers = [], time, refusal } = describeSample(sample, options, 'series');
  if (numbers.length === 0 || table.onlyColumn !== undefined) return undefined;
  const usual = tryAnyKind(sample, options);
  const kind = isSeries ? 'series' : (usual?.description.kind ?? 'symbols');
  const isOpen = kind === 'series' ? refusal !== undefined : !usual || usual.refusal !== undefined;
  const hasRealBits = table.names.some((_, at) => typeOf(table, at) === 'bit' && varies(table, at));
  // JSON lines with words among their values, and words between blanks with no header, are usually a log.
  const hasWords = table.names.some(
    (_, at) => !time?.columns.includes(at) && typeOf(table, at) === 'text' && varies(table, at),
  );
  const isLines = table.dialect
    ? table.dialect.separator === ' ' && !table.options.header
    : sample.text.trimStart()[0] === '{' && !sample.jsonNotes;
  const staysAsItIs =
    kind === 'series' ||
    (kind === 'symbols' && !time && hasRealBits) ||
    (kind === 'events' && isLines && hasWords);
  if (staysAsItIs && !isOpen) return undefined;
  const fallback =
    isOpen && !hasRealBits ? (numbers.find((at) => varies(table, at)) ?? numbers[0]) : undefined;
  const chosen = likeliestMeasurement(table, numbers) ?? fallback;
  if (chosen === undefined || (kind !== 'series' && isDetailOfLog(table, chosen))) return undefined;
  return {
    column: optionFor(table, chosen),
    finding: choiceNote(
      table,
      chosen,
      numbers.filter((at) => at !== chosen),
    ),
  };
}

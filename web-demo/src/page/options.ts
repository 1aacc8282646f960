// The controls that settle how an input is read and built.
import type { Choices, Input } from '../protocol.js';
import { byId, field } from './dom.js';

interface Control {
  id: string;
  /** The option, from the control's text. An empty control leaves it open. */
  read?(text: string): unknown;
  /** Whether it is about one file's layout, and so is cleared for the next file. */
  isOfOneFile?: boolean;
}

const isTrue = (text: string): boolean => text === 'true';
const asColumn = (text: string): string | number => (/^\d+$/.test(text) ? Number(text) : text);

/** By the option that each sets. */
export const CONTROLS: Partial<Record<keyof Choices, Control>> = {
  kind: { id: 'file-kind' },
  format: { id: 'format', isOfOneFile: true },
  separator: { id: 'separator', isOfOneFile: true },
  skip: { id: 'skip', read: asColumn, isOfOneFile: true },
  header: { id: 'header', read: isTrue },
  column: { id: 'column', read: Number },
  time: { id: 'time', read: (text) => text.split(/ *, */).map(asColumn), isOfOneFile: true },
  timeFormat: { id: 'time-format', isOfOneFile: true },
  unit: { id: 'unit', isOfOneFile: true },
  dayFirst: { id: 'day-first', read: isTrue },
  decimal: { id: 'decimal' },
  every: { id: 'every' },
  combine: { id: 'combine' },
  missing: { id: 'missing', isOfOneFile: true },
  by: { id: 'by', read: asColumn, isOfOneFile: true },
  weights: { id: 'weights' },
  ones: { id: 'ones' },
  alphabet: { id: 'alphabet' },
  unknown: { id: 'unknown' },
};

export function readChoices(input: Input): Choices {
  const engine = field('engine').value as Choices['engine'];
  const isTypedGrammar = input.kind === 'grammar' || input.kind === 'morphism';
  // A short grammar is there to show the paper's construction, whichever engine would be quicker.
  const isLesson = isTypedGrammar && engine === 'auto' && input.text.length < 2000;
  const given = Object.entries(CONTROLS).flatMap(([option, { id, read = String }]) => {
    const text = field(id).value.trim();
    return text ? [[option, read(text)]] : [];
  });
  return {
    ...Object.fromEntries(given),
    ...(input.kind === 'morphism' && { format: 'morphism', kind: 'symbols' }),
    engine: isLesson ? 'grammar' : engine,
    matchCase: field('match-case').checked,
    circular: field('circular').checked,
    tolerance: Number(field('tolerance').value),
  };
}

/** Without `columns` the menu stays as it is, so that a choice that failed can be changed. */
export function offerColumns(columns: readonly string[] | undefined): void {
  if (!columns?.length) return;
  const menu = byId<HTMLSelectElement>('column');
  const chosen = menu.value;
  const options = columns.map((name, at) => new Option(name || `column ${at + 1}`, String(at + 1)));
  menu.replaceChildren(menu.options[0], ...options);
  menu.value = chosen;
  byId('column-field').hidden = false;
}

export function forgetLayout(): void {
  for (const { id, isOfOneFile } of Object.values(CONTROLS)) if (isOfOneFile) field(id).value = '';
  byId('column').replaceChildren(new Option('guessed', ''));
  byId('column-field').hidden = true;
}

/** A note may ask for a column of a text that was not read as a table. */
export function offerColumnsOfNotes(notes: readonly string[]): void {
  const note = notes.find((each) => /with column(: 1)?$/.test(each));
  const count = Number(/^the rows of (\d+) values/.exec(note ?? '')?.[1] ?? 1);
  if (note && byId('column-field').hidden) offerColumns(new Array<string>(count).fill(''));
}

/** Such as `with skip: 2`, at the end of a message or before `, or` in its advice. */
const ADVICE = new RegExp(
  `with (${Object.keys(CONTROLS).join('|')})(?:: (?:'[^']*'|[-+\\w.]+))?(?=$|, or [\\w ,]+$)`,
  'g',
);

const MENUS: Record<string, string> = { column: 'in the Column menu', by: 'in the menu Records by' };

/** The library's messages name its options, which have labels here. */
export function inPlainWords(message: string): string {
  return message
    .replace(ADVICE, (_, option) => MENUS[option] ?? 'under Options')
    .replace(/^morphism (?=line)/, '')
    .replace(/^ones must/, 'what counts as 1 must')
    .replace(/^timeFormat must/, "the time's pattern must")
    .replace(/set unknown to .*/, 'to accept it, change what an N or an empty cell means under Options');
}

// The controls that settle how an input is read and built.
import type { Choices, Input } from '../protocol.js';
import { byId, field } from './dom.js';

const TRUTHS: Record<string, boolean> = { true: true, false: false };

export function readChoices(input: Input): Choices {
  const engine = field('engine').value as Choices['engine'];
  const isTypedGrammar = input.kind === 'grammar' || input.kind === 'morphism';
  // A short grammar is there to show the paper's construction, whichever engine would be quicker.
  const isLesson = isTypedGrammar && engine === 'auto' && input.text.length < 2000;
  return {
    engine: isLesson ? 'grammar' : engine,
    ones: field('ones').value.trim() || undefined,
    matchCase: field('match-case').checked,
    alphabet: (field('alphabet').value || undefined) as Choices['alphabet'],
    column: Number(field('column').value) || undefined,
    header: TRUTHS[field('header').value],
    unknown: field('unknown').value as Choices['unknown'],
    kind: (field('file-kind').value || undefined) as Choices['kind'],
    dayFirst: TRUTHS[field('day-first').value],
    decimal: (field('decimal').value || undefined) as Choices['decimal'],
    every: field('every').value.trim() || undefined,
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
  menu.replaceChildren(new Option('guessed', ''), ...options);
  menu.value = chosen;
  byId('column-field').hidden = false;
}

/** A column belongs to one file. */
export function forgetColumns(): void {
  byId('column').replaceChildren(new Option('guessed', ''));
  byId('column-field').hidden = true;
}

/** A note may ask for a column of a text that was not read as a table. */
export function offerColumnsOfNotes(notes: readonly string[]): void {
  const note = notes.find((each) => /with column(: 1)?$/.test(each));
  const count = Number(/^the rows of (\d+) values/.exec(note ?? '')?.[1] ?? 1);
  if (note && byId('column-field').hidden) offerColumns(new Array<string>(count).fill(''));
}

/** The library's messages name its options, which have labels here. */
export function inPlainWords(message: string): string {
  return message
    .replace(
      /with (ones|header: \w+|alphabet: '\w+'|dayFirst|every|decimal(: '.')?|unknown: '\w+')$/,
      'under Options',
    )
    .replace(/with column(: \d+)?$/, 'in the Column menu')
    .replace(/; choose (one|another( column)?) with time$/, '')
    .replace(/^ones must/, 'what counts as 1 must')
    .replace(/set unknown to .*/, 'to accept it, change what an N or an empty cell means under Options');
}

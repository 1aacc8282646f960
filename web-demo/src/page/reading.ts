// Shows how a file is read: its first rows, and each guess in the control that overrules it.

import type { Description } from '../../../js/src/index.js';
import { KIND_NAMES } from '../../../js/src/query/core/request.js';
import { byId, make } from './dom.js';
import { CONTROLS, columnValue, offerColumns } from './options.js';

const SEPARATOR_NAMES: Record<string, string> = { '\t': 'tab', ' ': 'space' };

function showGuess(control: HTMLElement, guess: unknown): void {
  const text = [guess ?? []].flat().join(', ');
  if (control instanceof HTMLInputElement) {
    control.dataset.example ??= control.placeholder;
    control.placeholder = SEPARATOR_NAMES[text] ?? (text || control.dataset.example);
    return;
  }
  const [open, ...choices] = (control as HTMLSelectElement).options;
  if (!open?.text.startsWith('guessed')) return;
  const label = choices.find(({ value }) => value === text)?.text ?? text;
  open.text = label && open.selected ? `guessed: ${label}` : 'guessed';
}

function showRows({ kind, rows }: Description): void {
  const hasTimes = rows.some(({ time }) => time !== undefined);
  const rowOf = (tag: string, line: string, time: string, value: string): HTMLElement =>
    make(
      'tr',
      ...[line, ...(hasTimes ? [time] : []), ...(kind === 'events' ? [] : [value])].map((cell) =>
        make(tag, cell),
      ),
    );
  byId('first-rows').replaceChildren(
    make('thead', rowOf('th', 'Line', 'Time', 'Value')),
    make(
      'tbody',
      ...rows.map(({ line, time = '', value = 'unknown' }) => rowOf('td', String(line), time, String(value))),
    ),
  );
}

/** The calendar's periods give way to a column of that name. */
function offerGroups({ columns, rows, options }: Description): void {
  const menu = byId<HTMLSelectElement>('by');
  const chosen = menu.value;
  const isDated = rows.some(({ time }) => time?.includes('T'));
  const periods = isDated
    ? ['year', 'year-oct', 'month', 'day'].filter(
        (each) => !columns.some(({ name }) => name.toLowerCase() === each),
      )
    : [];
  const named = columns.map(
    ({ name }, at) =>
      new Option(name || `field ${at + 1}`, String(columnValue(name, at, options.format === 'log'))),
  );
  menu.replaceChildren(menu.options[0], ...periods.map((each) => new Option(each)), ...named);
  menu.value = chosen;
}

export function showReading(description: Description | undefined): void {
  const { kind, options, columns = [], rows = [] } = description ?? {};
  const isMorphism = options?.format === 'morphism';
  if (!isMorphism)
    offerColumns(
      columns.map(({ name }) => name),
      options?.format === 'log',
    );
  const guesses: Record<string, unknown> = { ...options, as: kind };
  for (const [option, { id }] of Object.entries(CONTROLS)) showGuess(byId(id), guesses[option]);
  byId('reading').hidden = rows.length === 0 || isMorphism;
  if (!description) return;
  byId('reading-kind').textContent =
    `Read as ${KIND_NAMES[description.kind][0]}. Each guess can be changed under Options.`;
  showRows(description);
  if (rows.length) offerGroups(description);
}

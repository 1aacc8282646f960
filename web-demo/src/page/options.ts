// The controls that settle how an input is read and built.

import { FORMATS } from '../../../js/src/base/formats.js';
import { type Flags, parseColumn } from '../../../js/src/query/core/flags.js';
import type { Input } from '../protocol.js';
import { byId, field } from './dom.js';

interface Control {
  id: string;
  /** The option, from the control's text. An empty control leaves it open. */
  read?(text: string): unknown;
  /** Whether it is about one file's layout, and so is cleared for the next file. */
  isOfOneFile?: boolean;
}

const isTrue = (text: string): boolean => text === 'true';

/** By the option that each sets. */
export const CONTROLS: Partial<Record<keyof Flags, Control>> = {
  as: { id: 'file-kind', isOfOneFile: true },
  format: { id: 'format', isOfOneFile: true },
  separator: { id: 'separator', isOfOneFile: true },
  skip: { id: 'skip', read: parseColumn, isOfOneFile: true },
  pattern: { id: 'pattern', isOfOneFile: true },
  header: { id: 'header', read: isTrue },
  column: { id: 'column', read: (text) => JSON.parse(text) },
  time: { id: 'time', read: (text) => text.split(/ *, */).map(parseColumn), isOfOneFile: true },
  timeFormat: { id: 'time-format', read: (text) => text.split(' or '), isOfOneFile: true },
  unit: { id: 'unit', isOfOneFile: true },
  dayFirst: { id: 'day-first', read: isTrue },
  decimal: { id: 'decimal' },
  every: { id: 'every' },
  combine: { id: 'combine' },
  missing: { id: 'missing', isOfOneFile: true },
  by: { id: 'by', read: parseColumn, isOfOneFile: true },
  since: { id: 'since', isOfOneFile: true },
  until: { id: 'until', isOfOneFile: true },
  weights: { id: 'weights' },
  ones: { id: 'ones' },
  alphabet: { id: 'alphabet' },
  unknown: { id: 'unknown' },
  matchCase: { id: 'match-case', read: isTrue },
  circular: { id: 'circular', read: isTrue },
  engine: { id: 'engine' },
  tolerance: { id: 'tolerance', read: Number },
};

for (const [format, name] of Object.entries(FORMATS))
  if (format !== 'saved') byId('format').append(new Option(name, format));

const textIn = (control: HTMLInputElement): string =>
  control.type === 'checkbox' ? (control.checked ? 'true' : '') : control.value.trim();

/** A fix's value as its control holds it. */
function textFor(name: string, value: unknown): string {
  if (name === 'column') return JSON.stringify(value);
  return [value].flat().join(name === 'timeFormat' ? ' or ' : ', ');
}

/** Such as "The first row is: data". */
export function fixInWords(fix: object): string {
  const settings = Object.entries(fix).map(([name, value]) => {
    const control = field(CONTROLS[name as keyof Flags]?.id as string);
    const label = [...(control.labels?.[0].childNodes ?? [])].filter((node) => node instanceof Text);
    const choice = [...control.querySelectorAll('option')].find(
      (option) => option.value === textFor(name, value),
    );
    const words = label
      .map(({ data }) => data)
      .join('')
      .trim();
    return control.type === 'checkbox' ? words : `${words}: ${choice?.text ?? [value].flat().join(', ')}`;
  });
  return settings.join('; ');
}

/** Sets the controls, which builds again. */
export function applyFix(fix: object): void {
  for (const [name, value] of Object.entries(fix)) {
    const [control, text] = [field(CONTROLS[name as keyof Flags]?.id as string), textFor(name, value)];
    if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === text))
      control.add(new Option([value].flat().join(', '), text));
    Object.assign(control, control.type === 'checkbox' ? { checked: value } : { value: text });
    if (name === 'column') byId('column-field').hidden = false;
  }
  byId('options').dispatchEvent(new Event('change'));
}

export function readControls(input: Input): Flags {
  const given = Object.entries(CONTROLS).flatMap(([option, { id, read = String }]) => {
    const text = textIn(field(id));
    return text ? [[option, read(text)]] : [];
  });
  const flags: Flags = Object.fromEntries(given);
  // What the controls say of a user's file is not meant for these examples.
  if (input.kind === 'log') return { as: 'events', by: flags.by, since: flags.since, until: flags.until };
  if (input.kind === 'bits' || (input.kind === 'lambda' && !flags.weights)) flags.as = 'symbols';
  if (input.kind === 'morphism') Object.assign(flags, { format: 'morphism', as: 'symbols' });
  // A short grammar is there to show the paper's construction, whichever engine would be quicker.
  if ((input.kind === 'grammar' || input.kind === 'morphism') && input.text.length < 2000)
    flags.engine ??= 'grammar';
  return flags;
}

/** A log's named fields have no number. */
export const columnValue = (name: string, at: number, isLog: boolean): string | number =>
  isLog && name ? name : at + 1;

/** Without `columns` the menu stays as it is, so that a choice that failed can be changed. */
export function offerColumns(columns: readonly string[] | undefined, isLog = false): void {
  if (!columns?.length) return;
  const menu = byId<HTMLSelectElement>('column');
  const chosen = menu.value;
  const options = columns.map(
    (name, at) => new Option(name || `column ${at + 1}`, JSON.stringify(columnValue(name, at, isLog))),
  );
  // A fix may have chosen a column by its name.
  const kept = [...menu.selectedOptions].filter(
    ({ value }) => value && !options.some((each) => each.value === value),
  );
  menu.replaceChildren(menu.options[0], ...options, ...kept);
  menu.value = chosen;
  byId('column-field').hidden = false;
}

export function forgetLayout(): void {
  for (const { id, isOfOneFile } of Object.values(CONTROLS)) if (isOfOneFile) field(id).value = '';
  byId('column').replaceChildren(new Option('guessed', ''));
  byId('column-field').hidden = true;
}

// The menu of records, and the ring switch beside it.
import { grouped } from '../numbers.js';
import type { Summary } from '../protocol.js';
import { byId, field } from './dom.js';

export const chosenRecord = (): number | undefined =>
  field('record').value ? Number(field('record').value) : undefined;

/** The chosen record, or else all. */
export const chosenScope = (summary: Summary): { longestWindow: number; name?: string } =>
  summary.menu.find(({ number }) => number === chosenRecord()) ?? summary;

export function offerRecords({ records, menu, circular, ms }: Summary, keepsChoice: boolean): void {
  const select = byId<HTMLSelectElement>('record');
  const chosen = keepsChoice ? select.value : '';
  const all = `all ${grouped(records)}${menu.length < records ? ` (the longest ${grouped(menu.length)} are listed)` : ''}`;
  const options = menu.map(
    ({ number, name, length }) => new Option(`${name} (${grouped(length)})`, String(number)),
  );
  select.replaceChildren(new Option(all, ''), ...options);
  select.value = menu.some(({ number }) => String(number) === chosen) ? chosen : '';
  byId('record-field').hidden = records < 2;
  // A saved index is a ring, or not, as it was built.
  Object.assign(field('circular'), { checked: circular, disabled: ms === undefined });
}

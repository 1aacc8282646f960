// The controls that say what is asked: all records, one of them, or a region.

import type { Stretch } from '../../../js/src/index.js';
import { grouped } from '../numbers.js';
import type { Chosen, Summary, TimedSummary } from '../protocol.js';
import type { Client } from './client.js';
import { byId, field, Latest } from './dom.js';

/** An index with the part of it that is asked. */
export interface Shown {
  client: Client;
  summary: Summary | TimedSummary;
  chosen: Chosen;
}

const choosing = new Latest('region-error');

export function offerRecords(summary: Summary | TimedSummary, keepsChoice: boolean): void {
  const { records, menu } = summary;
  const select = byId<HTMLSelectElement>('record');
  const name = keepsChoice && select.value ? select.selectedOptions[0].text : undefined;
  const all = `all ${grouped(records)}${menu.length < records ? ` (the longest ${grouped(menu.length)} are listed)` : ''}`;
  const options = menu.map(
    ({ number, name: own, length }) => new Option(`${own} (${grouped(length)})`, String(number)),
  );
  const kept = options.find(({ value, text }) => value === select.value && text === name);
  select.replaceChildren(new Option(all, ''), ...options);
  select.value = kept?.value ?? '';
  byId('record-field').hidden = records < 2;
  if (!keepsChoice) field('region').value = '';
  field('region').placeholder =
    `${records > 1 ? `${menu[0].name}:` : ''}1-${grouped(Math.min(menu[0]?.length ?? 0, 2000))}`;
  byId(summary.kind === 'symbols' ? 'facts' : 'trace-facts').after(byId('scope'));
  // A saved index is a ring, or not, as it was built.
  if (summary.kind === 'symbols')
    Object.assign(field('circular'), { checked: summary.circular, disabled: summary.ms === undefined });
}

/** A file with times is asked by period, and any other by region. Its lists then show times in place of rows. */
export function showScope({ summary, chosen: { axis } }: Shown): void {
  const hasPeriod = Boolean(axis && (axis.dates || axis.kind === 'events'));
  byId('period').hidden = !hasPeriod;
  byId('region-field').hidden = hasPeriod;
  if (summary.kind !== 'symbols')
    [field('since').placeholder, field('until').placeholder] = [summary.first ?? '', summary.last ?? ''];
  byId('listing').classList.toggle('dated', Boolean(axis?.dates));
  byId('listing').classList.toggle('lone', Boolean(axis) && summary.records < 2);
}

/** Chooses the record in its menu, or else names it as a region. */
export function setRecord(name: string, number: number): void {
  const menu = byId<HTMLSelectElement>('record');
  if ([...menu.options].some(({ value }) => value === String(number))) {
    menu.value = String(number);
    menu.dispatchEvent(new Event('input'));
  } else {
    setRegion(name);
  }
}

/** A region that is refused leaves the answers as they were. A new index has none yet, and then shows all. */
export function chooseTarget(client: Client, isNew: boolean, onChosen: (chosen: Chosen) => void): void {
  const record = field('record').value ? Number(field('record').value) : undefined;
  byId('region-error').textContent = '';
  choosing.run(async (signal) => {
    try {
      onChosen(await client.call('choose', { record, region: field('region').value.trim() }, { signal }));
    } catch (error) {
      if (isNew && !signal.aborted) onChosen(await client.call('choose', { record, region: '' }, { signal }));
      throw error;
    }
  });
}

/** As if it had been typed. Without a stretch, the whole record. */
export function setRegion(name: string, stretch?: Stretch): void {
  const range = stretch ? `:${grouped(stretch.start + 1)}-${grouped(stretch.end)}` : '';
  field('region').value = (/^$|[:{]/.test(name) ? `{${name}}` : name) + range;
  field('region').dispatchEvent(new Event('change'));
}

// The matches of one query: how many, where along the text, and a page at a time.
import type { Place } from 'jumbled-index';
import { counted, grouped } from '../numbers.js';
import type { Query } from '../protocol.js';
import type { Client } from './client.js';
import { byId, Latest, make } from './dom.js';

const PAGE_ROWS = 10;
/** The strip's size in its own units. */
const BINS = 200;
const HEIGHT = 20;

const paging = new Latest('query-error');

function drawStrip(bins: number[]): void {
  const highest = Math.max(...bins);
  const width = BINS / bins.length;
  const bars = bins.map((count, at) =>
    count ? `M${at * width} ${HEIGHT}v${-2 - ((HEIGHT - 2) * count) / highest}h${width}V${HEIGHT}z` : '',
  );
  byId('strip-bars').setAttribute('d', bars.join(''));
}

/** `starts` holds where each page so far begins. */
async function showPage(client: Client, query: Query, starts: Place[], signal: AbortSignal): Promise<void> {
  const found = await client.call(
    'page',
    { ...query, from: starts[starts.length - 1], limit: PAGE_ROWS + 1 },
    { signal },
  );
  const rows = found.slice(0, PAGE_ROWS).map(({ name, place: { start }, text }) => {
    const row = make(
      'tr',
      ...[name, grouped(start), grouped(start + query.m), text].map((cell) => make('td', cell)),
    );
    (row.firstChild as HTMLElement).title = name;
    return row;
  });
  byId('matches').replaceChildren(...rows);
  const before = PAGE_ROWS * (starts.length - 1);
  byId('page').textContent = `${grouped(before + 1)} to ${grouped(before + rows.length)}`;
  const moves = {
    previous: starts.length > 1 && starts.slice(0, -1),
    next: found.length > PAGE_ROWS && [...starts, found[PAGE_ROWS].place],
  };
  for (const [id, target] of Object.entries(moves)) {
    // A disabled button would drop the keyboard's focus.
    byId(id).ariaDisabled = String(!target);
    byId(id).onclick = () => target && paging.run((turning) => showPage(client, query, target, turning));
  }
}

export function hideMatches(): void {
  paging.stop();
  byId('listing').hidden = true;
}

export async function showMatches(
  client: Client,
  query: Query,
  length: number,
  signal: AbortSignal,
): Promise<void> {
  paging.stop();
  await showPage(client, query, [{ record: 0, start: 0 }], signal);
  byId('total').textContent = 'Counting…';
  byId('strip-end').textContent = grouped(length);
  drawStrip([]);
  byId('listing').hidden = false;
  const { total, bins } = await client.call('survey', { ...query, bins: BINS }, { signal });
  byId('total').textContent = `${counted(total, 'matching window')}, along the text:`;
  drawStrip(bins);
}

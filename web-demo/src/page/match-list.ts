// What one query lists: how much, where, and a page at a time.
import type { Place } from '../../../js/src/index.js';
import { grouped, percent } from '../numbers.js';
import type { MatchRow, Query } from '../protocol.js';
import { byId, Latest, make, whileBusy } from './dom.js';
import { figure } from './duration-plots.js';
import type { Shown } from './selection.js';
import { showTracks } from './tracks.js';
import { totalInWords } from './wording.js';

/** Where a page begins, and how many rows come before it, which a jump leaves unknown. */
interface Page {
  from: Place;
  before?: number;
}

const PAGE_ROWS = 10;
const FIRST_PAGE: Page = { from: { record: 0, start: 0 }, before: 0 };

const paging = new Latest('query-error');

function rowOf(
  { name, place, end, total, text, lastTime = '' }: MatchRow,
  { from, before }: Page,
  isShare: boolean,
): HTMLElement {
  const length = end - place.start;
  const measure =
    total === undefined
      ? grouped(length)
      : isShare
        ? `${grouped(total)} (${percent(total / length)})`
        : figure(total);
  const row = make(
    'tr',
    ...[name, grouped(place.start), grouped(end), measure, text, lastTime].map((cell) => make('td', cell)),
  );
  (row.firstChild as HTMLElement).title = name;
  if (before === undefined && place.record === from.record && place.start === from.start)
    row.ariaCurrent = 'true';
  return row;
}

/** `pages` leads to the one that is shown. Returns whether it has any row. */
async function showPage(shown: Shown, query: Query, pages: Page[], signal: AbortSignal): Promise<boolean> {
  const page = pages[pages.length - 1];
  const { from, before } = page;
  const found = await shown.client.call('page', { ...query, from, limit: PAGE_ROWS + 1 }, { signal });
  const rows = found.slice(0, PAGE_ROWS).map((row) => rowOf(row, page, shown.summary.kind === 'symbols'));
  const isRanked = found[0]?.total !== undefined;
  byId('matches').replaceChildren(...rows);
  byId('measure').textContent = isRanked
    ? byId('counted').textContent
    : shown.summary.kind === 'symbols'
      ? 'Length'
      : shown.summary.kind === 'events' && !shown.chosen.axis?.hasAmounts
        ? 'Events'
        : 'Rows';
  byId('paging').hidden = isRanked;
  byId('page').textContent =
    before === undefined
      ? `from ${shown.chosen.axis?.dates ? found[0]?.text : grouped(from.start)}`
      : `${grouped(before + 1)} to ${grouped(before + rows.length)}`;
  const moves = {
    previous: pages.length > 1 && pages.slice(0, -1),
    next: found.length > PAGE_ROWS && [
      ...pages,
      { from: found[PAGE_ROWS].place, before: before === undefined ? undefined : before + PAGE_ROWS },
    ],
  };
  for (const [id, target] of Object.entries(moves)) {
    // A disabled button would drop the keyboard's focus.
    byId(id).ariaDisabled = String(!target);
    byId(id).onclick = () => target && turnTo(shown, query, target);
  }
  return rows.length > 0;
}

function turnTo(shown: Shown, query: Query, pages: Page[]): void {
  paging.run(async (signal) => {
    await showPage(shown, query, pages, signal);
    byId('matches').querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
  });
}

export function hideMatches(): void {
  paging.stop();
  byId('listing').hidden = true;
}

export async function showMatches(shown: Shown, query: Query, signal: AbortSignal): Promise<void> {
  paging.stop();
  byId('listing').hidden = !(await whileBusy(['listing'], showPage(shown, query, [FIRST_PAGE], signal)));
  byId('total').textContent = 'Counting…';
  byId('tracks').inert = true;
  const survey = await whileBusy(['tracks', 'tracks-help'], shown.client.call('survey', query, { signal }));
  byId('total').textContent = totalInWords(query, survey, shown);
  byId('tracks').inert = false;
  showTracks(survey, (from) => turnTo(shown, query, [FIRST_PAGE, { from }]));
}

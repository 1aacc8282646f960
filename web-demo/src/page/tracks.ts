// Where the matches lie: a track for each record that has any.

import type { Place } from '../../../js/src/index.js';
import { grouped } from '../numbers.js';
import type { Survey, Track } from '../protocol.js';
import { byId, make } from './dom.js';
import { setRegion } from './selection.js';
import { LEAST_DRAG_PIXELS } from './values.js';

const SVG = 'http://www.w3.org/2000/svg';
/** A bar is at least half as high as the track, so that a single match shows. */
const HEIGHT = 20;
/** A short record's track is still wide enough to click. */
const LEAST_WIDTH = 0.15;

function draw({ bins, length }: Track, longest: number): SVGElement {
  const bars = bins.map((bin, at) =>
    bin ? `M${at} ${HEIGHT}v${(-HEIGHT / 2) * (1 + Math.min(bin.covered, 1))}h1V${HEIGHT}z` : '',
  );
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', `0 0 ${bins.length} ${HEIGHT}`);
  svg.setAttribute('preserveAspectRatio', 'none');
  svg.style.width = `${100 * Math.max(LEAST_WIDTH, length / longest)}%`;
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', bars.join(''));
  return svg;
}

function nearestStart({ bins }: Track, share: number): number {
  const distance = (at: number): number => Math.abs(at + 0.5 - share * bins.length);
  const [nearest] = [...bins.keys()].filter((at) => bins[at]).sort((a, b) => distance(a) - distance(b));
  return bins[nearest]?.start ?? 0;
}

const extentInWords = ({ times, start, length }: Track): string =>
  (times ?? [start, start + length].map(grouped)).join(' to ');

export function showTracks({ tracks, records }: Survey, onPick: (place: Place) => void): void {
  const longest = Math.max(...tracks.map(({ length }) => length));
  const buttons = tracks.map((track) => {
    const svg = draw(track, longest);
    const title = `${track.name}, ${extentInWords(track)}`;
    let pressedAt = 0;
    const onpointerdown = ({ clientX }: PointerEvent): void => {
      pressedAt = clientX;
    };
    const onclick = ({ clientX, detail }: MouseEvent): void => {
      const { left, width } = svg.getBoundingClientRect();
      const [start, end] = [pressedAt, clientX]
        .map((x) => track.start + Math.round(track.length * Math.min(1, Math.max(0, (x - left) / width))))
        .sort((a, b) => a - b);
      if (detail && !track.times && Math.abs(clientX - pressedAt) >= LEAST_DRAG_PIXELS && start < end) {
        setRegion(track.name, { start, end });
        return;
      }
      // A key has no position, and goes to the record's first match.
      onPick({ record: track.record, start: nearestStart(track, detail ? (clientX - left) / width : 0) });
    };
    return Object.assign(make('button', make('span', track.name), svg), {
      className: 'track',
      title,
      ariaLabel: `Go to ${title}`,
      onclick,
      onpointerdown,
    });
  });
  byId('tracks').replaceChildren(...buttons);
  const widest = tracks.find(({ length }) => length === longest);
  const more =
    records > tracks.length
      ? ` These are ${tracks.length} of ${grouped(records)} records with a match; the Record menu has the others.`
      : '';
  byId('tracks-help').textContent = widest
    ? `The ${tracks.length > 1 ? 'longest ' : ''}track runs from ${extentInWords(widest)}. Click to go there${widest.times ? '' : ', or drag for a region'}.${more}`
    : '';
}

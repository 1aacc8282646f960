// The paper's blocks and bitvectors.
import { grouped } from '../numbers.js';
import type { Summary } from '../protocol.js';
import type { Client } from './client.js';
import { byId, field, Latest, make, showFacts } from './dom.js';

/** The slider stops where the blocks would be more than about this many. */
const MOST_BLOCKS = 2 ** 18;
/** Neighbouring identities get hues that are far apart. */
const GOLDEN_ANGLE = 137.5;
const LONGEST_BLOCK_REM = 2;

const latest = new Latest('error');

function showBlocks(client: Client, rules: number, blockLength: number, isEngines: boolean): void {
  field('block-length').ariaValueText = String(blockLength);
  latest.run(async (signal) => {
    const { count, distinct, shown } = await client.call('blocks', blockLength, { signal });
    showFacts('grammar-facts', {
      'Rules, g': grouped(rules),
      ℓ: `${grouped(blockLength)}${isEngines ? ' (as built)' : ''}`,
      Blocks: grouped(count),
      'Distinct blocks': grouped(distinct),
    });
    const spans = shown.map(({ identity, length, text }) => {
      const span = make('span', text || String(identity));
      span.title = `Block ${identity}, of length ${grouped(length)}`;
      span.style.background = `hsl(${identity * GOLDEN_ANGLE} 70% 78%)`;
      if (!text) span.style.width = `${(LONGEST_BLOCK_REM * length) / blockLength}rem`;
      return span;
    });
    byId('blocks').replaceChildren(...spans);
    byId('blocks-help').textContent =
      `${count > shown.length ? `The first ${shown.length} blocks. ` : ''}Blocks of one colour are the same.`;
  });
}

export function showPaper(client: Client, { rules, vectors, length, stats }: Summary): void {
  const hasBlocks = rules !== undefined && length > 0;
  byId('paper').hidden = !hasBlocks && !vectors;
  byId('grammar-part').hidden = !hasBlocks;
  byId('vectors-part').hidden = !vectors;
  byId('b-max').textContent = vectors?.max ?? '';
  byId('b-min').textContent = vectors?.min ?? '';
  if (!hasBlocks) return;
  const built = stats.grammar?.blockLength;
  const least = Math.max(0, Math.ceil(Math.log2(length / MOST_BLOCKS)));
  const first = Math.max(2 ** least, built ?? Math.round((length / Math.max(rules, 1)) ** (2 / 3)));
  const slider = field('block-length');
  Object.assign(slider, {
    min: least,
    max: Math.ceil(Math.log2(length)),
    value: Math.round(Math.log2(first)),
  });
  slider.oninput = () =>
    showBlocks(client, rules, 2 ** slider.valueAsNumber, 2 ** slider.valueAsNumber === built);
  showBlocks(client, rules, first, first === built);
}

import { type Finding, info } from '../../../js/src/base/diagnostics.js';
import { byteSize, grouped, percent } from '../numbers.js';
import type { Summary } from '../protocol.js';
import { byId, showFacts } from './dom.js';
import { showFindings } from './findings.js';

/** Says how far a morphism's prefix speaks for the infinite word. */
export function exactnessFindings(length: number, exactUpTo: number | undefined): Finding[] {
  if (exactUpTo === undefined) return [];
  const proved = `Up to length ${grouped(exactUpTo)}, these ${grouped(length)} letters are proved to hold every window of the infinite word.`;
  return [info('prefix-proved', `${proved} Longer windows are only the prefix's.`)];
}

export function showSummary(
  title: string,
  { records, length, unknown, ones, entropy, tolerance, stats, ms, findings, exactUpTo }: Summary,
): void {
  const known = length - unknown;
  const hasTable = stats.tableBytes > 0 || known === 0;
  byId('title').textContent = title;
  byId('approximate').hidden = !tolerance;
  byId('approximate').textContent =
    `This index is approximate: the fewest and the most are outer bounds, each within ${percent(tolerance)} of the window's length. Listed matches are exact.`;
  showFindings('notes', [...findings, ...exactnessFindings(length, exactUpTo)]);
  showFacts('facts', {
    Length: grouped(length),
    Records: records > 1 && grouped(records),
    Unknown: unknown > 0 && grouped(unknown),
    Ones: `${grouped(ones)} (${percent(ones / (known || 1))})`,
    Engine: hasTable && stats.engine,
    Time:
      ms === undefined
        ? 'opened as saved'
        : ms < 1000
          ? `${Math.ceil(ms)} ms`
          : `${(ms / 1000).toFixed(1)} s`,
    Table: hasTable ? byteSize(stats.tableBytes) : 'slow to build, so each length takes a pass',
    '2nH₀': byteSize((2 * known * entropy) / 8),
  });
}

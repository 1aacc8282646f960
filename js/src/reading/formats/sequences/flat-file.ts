// GenBank, EMBL and UniProt entries. They differ in their keywords, and no keyword means two things.

import { show } from '../../../base/checks.js';
import { badLine } from '../../../base/errors.js';
import type { LineConverter } from './lines.js';

interface Entry {
  name: string;
  /** A version names it better than an accession, and that better than a locus. */
  nameRank: number;
  version: string;
  stated: number | undefined;
  /** Undefined until the sequence begins. */
  found: number | undefined;
  isCircular: boolean;
}

const NAME_RANKS: Record<string, number | undefined> = { ACCESSION: 1, AC: 1, VERSION: 2, SV: 2 };

function entryOf(line: string, name: string): Entry {
  const stated = /(\d+) +(?:bp|aa)\b/i.exec(line)?.[1];
  const version = /; SV (\d+);/.exec(line)?.[1];
  return {
    name,
    nameRank: version ? 2 : 0,
    version: version ? `.${version}` : '',
    stated: stated === undefined ? undefined : Number(stated),
    found: undefined,
    isCircular: /[ ;]circular\b/i.test(line.slice(line.indexOf(name) + name.length)),
  };
}

function lettersIn(line: string, number: number): string {
  const letters = line.replace(/[\s\d]+/g, '');
  if (/[^a-z.*?-]/i.test(letters)) throw badLine(number, `expected letters or //, but found ${show(line)}`);
  return letters;
}

/** An entry's letters without the entry. */
export const numberedLines = (): LineConverter => ({
  convert: (line, number) => (/^\s*(ORIGIN|\/\/)$/.test(line) ? '' : lettersIn(line, number)),
  end() {},
});

export class FlatFileConverter implements LineConverter {
  #entry: Entry | undefined;
  #hasEntry = false;
  #circular: string[];

  /** The names of the circular records are added to `circular`. */
  constructor(circular: string[]) {
    this.#circular = circular;
  }

  convert(line: string, number: number): string {
    const entry = this.#entry;
    const [, keyword = '', word = ''] = /^(\/\/|[A-Z]+(?= |$)) *([^\s;]*)/.exec(line) ?? [];
    if (keyword === '//' || keyword === 'LOCUS' || keyword === 'ID') {
      this.#close(number);
      if (keyword !== '//') this.#entry = entryOf(line, word);
      return '';
    }
    if (!entry) return '';
    if (entry.found !== undefined) {
      if (keyword === 'CONTIG' || keyword === 'XX') return '';
      const letters = lettersIn(line, number);
      entry.found += letters.length;
      return letters;
    }
    if (keyword === 'ORIGIN' || keyword === 'SQ') {
      entry.found = 0;
      return `>${entry.name}${entry.version}`;
    }
    const rank = NAME_RANKS[keyword] ?? 0;
    // Programs that have no accession to give write a dot, or "unknown".
    if (rank > entry.nameRank && /^\w/.test(word) && !/^unknown$/i.test(word))
      [entry.name, entry.nameRank] = [word, rank];
    return '';
  }

  end(number: number): void {
    this.#close(number);
    if (!this.#hasEntry) throw badLine(1, 'no entry begins with LOCUS or ID');
  }

  #close(number: number): void {
    if (!this.#entry) return;
    this.#hasEntry = true;
    const { name, version, stated, found, isCircular } = this.#entry;
    const record = `record ${show(name + version)}`;
    if (!found && stated !== 0)
      throw badLine(
        number,
        `${record} has no sequence: it is cut off, or only refers to others, so fetch it whole`,
      );
    if (stated !== undefined && (found ?? 0) !== stated)
      throw badLine(number, `${record} has ${found} letters, but its first line says ${stated}`);
    if (isCircular) this.#circular.push(name + version);
    this.#entry = undefined;
  }
}

// The questions of a text that keeps its letters: of all its records, one, or a part of one.

import { badArgument, isObject } from '../base/checks.js';
import { RecordNames } from '../base/record-names.js';
import { endToEnd, type Records } from '../base/records.js';
import { countAtMost } from '../base/search.js';
import type { MassOptions, RecordStretch, Stretch } from '../base/types.js';
import type { LetterSet, LetterText } from '../reading/files/letter-text.js';
import { parikhHost } from '../running/parikh-build.js';
import { type Arena, withArena } from '../wasm/arena.js';
import type { ParikhExports, Pointer } from '../wasm/exports.js';
import { Handle } from '../wasm/handle.js';
import { BATCH } from '../wasm/instance.js';
import { checkWord, inBatches, windowsInBatches } from './batches.js';
import type { LetterQuery } from './conditions.js';
import { type MassQuery, readMassQuery } from './masses.js';
import { checkSubrange } from './track.js';

export type Peptide = RecordStretch & { mass: number; sought: number };

interface Kept extends Pick<LetterText, 'alphabet' | 'spell'> {
  handle: Handle<ParikhExports>;
  names: RecordNames;
  /** Where each record begins in the C library's array of letters. */
  starts: Uint32Array;
}

const BYTES_PER_LETTER = 4;
const PEPTIDE_WORDS = 6;

export class LetterScan {
  readonly #kept: Kept;
  /** Among all letters. */
  readonly #extent: Stretch;

  private constructor(kept: Kept, extent: Stretch) {
    this.#kept = kept;
    this.#extent = extent;
  }

  static of({ alphabet, codes, records, spell }: LetterText): LetterScan {
    const instance = parikhHost.instanceFor(BYTES_PER_LETTER * codes.length);
    const { c, result } = instance;
    const pointer = withArena(instance, (memory) =>
      instance.take(c.jumbled_letters_create(memory.bytes(codes), codes.length, alphabet.known, result)),
    );
    const handle = new Handle(instance, pointer, c.jumbled_letters_free);
    const { starts } = endToEnd(records, 1);
    const names = new RecordNames(Object.freeze(records.map((record) => Object.freeze(record))));
    return new LetterScan({ alphabet, spell, handle, names, starts }, { start: 0, end: codes.length });
  }

  get records(): Records {
    return this.#kept.names.records;
  }

  /** Throws once disposed. */
  get alphabet(): LetterSet {
    this.#kept.handle.checkAlive();
    return this.#kept.alphabet;
  }

  record(number: number): LetterScan {
    const start = this.#kept.starts[number];
    return new LetterScan(this.#kept, { start, end: start + this.records[number].length });
  }

  /** A subrange of a record, by the record's own positions. */
  within(from: number, to: number): LetterScan {
    const { start } = this.#extent;
    return new LetterScan(this.#kept, { start: start + from, end: start + to });
  }

  count(query: LetterQuery): number {
    const { instance, pointer } = this.#kept.handle;
    if (query.m === 0) return 0;
    return withArena(instance, (memory) =>
      instance.take(
        instance.c.jumbled_letters_count(
          pointer,
          this.#write(memory, query, this.#extent.start),
          instance.result,
        ),
      ),
    );
  }

  *search(query: LetterQuery, isMerged: boolean): Generator<RecordStretch> {
    const { handle } = this.#kept;
    const fetch = (from: number, size: number): number => {
      const { instance, pointer } = handle;
      const { c, scratch, result } = instance;
      const search = isMerged ? c.jumbled_letters_regions : c.jumbled_letters_locate;
      return (
        query.m &&
        withArena(instance, (memory) =>
          instance.take(search(pointer, this.#write(memory, query, from), scratch, size, result)),
        )
      );
    };
    for (const [start, end] of windowsInBatches(
      handle,
      { m: query.m, first: this.#extent.start, isMerged },
      fetch,
    ))
      yield this.#stretch(start, end, {});
  }

  withMass(masses: number | readonly number[], options: MassOptions | undefined): IterableIterator<Peptide> {
    return this.#peptides(readMassQuery(this.alphabet, masses, options));
  }

  distinct(m: number): number {
    const { instance, pointer } = this.#kept.handle;
    const { start, end } = this.#extent;
    return instance.take(
      instance.c.jumbled_letters_distinct(pointer, start, end, checkWord('size', m), instance.result),
    );
  }

  letters(stretch: RecordStretch): string {
    const { handle, names, spell } = this.#kept;
    handle.checkAlive();
    if (!isObject(stretch)) throw badArgument('stretch', '{ record, start, end }', stretch);
    const number = names.numberOf(stretch);
    const { start, end } = checkSubrange(stretch.start, stretch.end, {
      start: 0,
      end: names.records[number].length,
    });
    return spell(number, start, end);
  }

  dispose(): void {
    this.#kept.handle.dispose();
    this.#kept.spell = () => '';
  }

  *#peptides({ masses, ranges, sought, measure }: MassQuery): Generator<Peptide> {
    const { handle } = this.#kept;
    let last: Uint32Array | undefined;
    const fetch = (size: number): number => {
      const { instance, pointer } = handle;
      return withArena(instance, (memory) => {
        const lists = [masses, ranges].map(({ buffer }) => memory.bytes(new Uint8Array(buffer)));
        const query = memory.words([this.#extent.start, this.#extent.end, ...lists, sought.length]);
        return instance.take(
          instance.c.jumbled_letters_with_mass(
            pointer,
            query,
            last ? memory.words(last) : 0,
            instance.scratch,
            size,
            instance.result,
          ),
        );
      });
    };
    const sum = new Float64Array(1);
    const sumWords = new Uint32Array(sum.buffer);
    for (const words of inBatches(handle, PEPTIDE_WORDS, BATCH / 4, fetch)) {
      last = words;
      [sumWords[0], sumWords[1]] = words;
      yield this.#stretch(words[2], words[3], { mass: measure(sum[0]), sought: sought[words[4]] });
    }
  }

  #stretch<More extends object>(start: number, end: number, more: More): RecordStretch & More {
    const { names, starts } = this.#kept;
    const number = countAtMost(starts, start) - 1;
    const stretch = {
      record: names.records[number].name,
      start: start - starts[number],
      end: end - starts[number],
    };
    return names.mark(Object.assign(stretch, more), number);
  }

  /** Writes the query into linear memory, as a `jumbled_letter_windows`. */
  #write(memory: Arena<ParikhExports>, { m, conditions }: LetterQuery, from: number): Pointer {
    const { numbers } = this.#kept.alphabet;
    const words = conditions.flatMap(({ letters, atLeast, atMost }) => {
      const present = [...letters].flatMap((letter) => numbers.get(letter) ?? []);
      return [memory.bytes(Uint8Array.from(present)), present.length, atLeast, atMost];
    });
    return memory.words([from, this.#extent.end, m, memory.words(words), conditions.length]);
  }
}

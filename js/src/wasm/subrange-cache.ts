// A part of a record is asked as a copy. An index keeps the last one, which is why views have nothing to dispose.
import type { Pointer } from './exports.js';

export interface Subrange {
  readonly record: number | undefined;
  readonly from: number;
  readonly to: number;
}

export interface Copier {
  /**
   * If more than a few lengths are going to be asked, it builds a table where the index itself has one. The copy
   * serves until `goodFor` lengths have been asked.
   */
  copy(lengths: number): { pointer: Pointer; goodFor: number };
  free(pointer: Pointer): void;
}

/** A table costs as much as about this many passes. */
export const FEW_LENGTHS = 16;

export class SubrangeCache {
  #held:
    | { subrange: Subrange; pointer: Pointer; free: Copier['free']; lengths: number; goodFor: number }
    | undefined;

  /** `lengths` is how many the caller is about to ask. Once they add up, the copy is made again with a table. */
  pointerTo(subrange: Subrange, lengths: number, copier: Copier): Pointer {
    const held = this.#held;
    const isHeld =
      held &&
      held.subrange.from === subrange.from &&
      held.subrange.to === subrange.to &&
      held.subrange.record === subrange.record;
    const asked = lengths + (isHeld ? held.lengths : 0);
    if (isHeld && asked <= held.goodFor) {
      held.lengths = asked;
      return held.pointer;
    }
    this.clear();
    const { record, from, to } = subrange;
    const { pointer, goodFor } = copier.copy(asked);
    this.#held = { subrange: { record, from, to }, pointer, free: copier.free, lengths: asked, goodFor };
    return pointer;
  }

  clear(): void {
    this.#held?.free(this.#held.pointer);
    this.#held = undefined;
  }
}

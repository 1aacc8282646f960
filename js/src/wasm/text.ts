// A checked text as plain data, and its way into and out of linear memory.
import { type Arena, withArena } from './arena.js';
import type { Pointer } from './exports.js';
import type { Instance } from './instance.js';

export interface Rules {
  pairs: Uint32Array;
  top: Uint32Array;
}

export interface GrammarData extends Rules {
  length: number;
  ones: number;
}

export type TextData =
  | { form: 'packed'; length: number; packed: Uint8Array }
  | { form: 'runs'; length: number; codes: Uint8Array; first: number }
  | ({ form: 'rules'; length: number } & Rules);

/** Writes a run in LEB128, and returns where the next one goes. */
export function writeCode(codes: Uint8Array, from: number, run: number): number {
  let at = from;
  let rest = run;
  for (; rest > 0x7f; rest >>>= 7) codes[at++] = rest | 0x80;
  codes[at] = rest;
  return at + 1;
}

export function twoRuns(length: number, ones: number): TextData {
  const codes = new Uint8Array(10);
  writeCode(codes, writeCode(codes, 0, ones), length - ones);
  return { form: 'runs', length, codes, first: 1 };
}

/** With this much to spare, the place of a text's copy fits the next bitvector, and fewer fresh pages are touched. */
const SPARE_SHARE = 0.08;

/** A `jumbled_text` that lives as long as the arena. */
export function createText(arena: Arena, text: TextData): Pointer {
  const { c, result, error } = arena.instance;
  const pointer = withArena(arena.instance, (copies) => {
    if (text.form === 'packed') {
      const packed = copies.bytes(text.packed, Math.ceil(SPARE_SHARE * text.packed.length));
      return arena.instance.take(c.jumbled_text_from_packed(packed, text.length, result, error));
    }
    if (text.form === 'runs') {
      const codes = copies.bytes(text.codes);
      return arena.instance.take(
        c.jumbled_text_from_coded_runs(codes, text.codes.length, text.first, result, error),
      );
    }
    const rules = [copies.words(text.pairs), text.pairs.length / 2, copies.words(text.top), text.top.length];
    return arena.instance.take(c.jumbled_text_from_rules(copies.words(rules), result, error));
  });
  return arena.hold(pointer, c.jumbled_text_free);
}

export function readGrammar(instance: Instance, text: Pointer): GrammarData {
  instance.check(instance.c.jumbled_text_rules(text, instance.result));
  const [pairs, ruleCount, top, topCount] = instance.words(instance.result, 4);
  return {
    pairs: instance.copyWords(pairs, 2 * ruleCount),
    top: instance.copyWords(top, topCount),
    length: instance.c.jumbled_text_length(text),
    ones: instance.c.jumbled_text_ones(text),
  };
}

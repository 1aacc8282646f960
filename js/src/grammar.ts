import { allocate, badArgument, checkOptions, checkWhole } from './base/checks.js';
import { badRequest, JumbledError } from './base/errors.js';
import type { LetterOptions } from './base/types.js';
import { checked } from './reading/formats/grammars/check.js';
import { morphismRules, withOnes } from './reading/formats/grammars/morphism.js';
import { type MorphismOptions, readMorphism } from './reading/formats/grammars/morphism-text.js';
import { copyRules } from './reading/formats/grammars/pairs.js';
import { parseGrammar } from './reading/formats/grammars/parse.js';
import { prefixLength } from './reading/formats/grammars/prefix.js';
import { readRePair } from './reading/formats/grammars/repair.js';
import { rePairRules } from './reading/formats/grammars/repair-text.js';
import { writeRules } from './reading/formats/grammars/syntax.js';
import { readOptions, readPrefix } from './reading/sample/options.js';
import { GRAMMAR_TEXT, readBits } from './reading/symbols/bits.js';
import { Pacer } from './running/jobs/pacer.js';
import { compressorSteps } from './running/jobs/steps.js';
import { withArena, withAsyncArena } from './wasm/arena.js';
import { instanceFor } from './wasm/module.js';
import { createText, type GrammarData, type Rules, readGrammar, type TextData } from './wasm/text.js';

/** A binary text, in any of five forms. */
export type Bits =
  /** '0' and '1'; white space is skipped. */
  | string
  /** One element per symbol, each 0, 1, false or true. */
  | ArrayLike<number | boolean>
  /** Symbol i is `(packed[i >> 3] >> (i & 7)) & 1`. */
  | { packed: Uint8Array; length: number }
  /** Alternating run lengths. */
  | { runs: ArrayLike<number>; first: 0 | 1 }
  | Grammar;

/** A grammar that generates one binary text. It is a plain immutable value, with nothing to dispose. */
export class Grammar {
  readonly length: number;
  readonly ones: number;
  /** g: the binary rules in Chomsky normal form, not counting unused ones. */
  readonly size: number;
  readonly #rules: Rules;

  private constructor(data: GrammarData) {
    if (!data?.pairs) throw badRequest('make a grammar with `Grammar.parse` or the like');
    this.length = data.length;
    this.ones = data.ones;
    this.size = data.pairs.length / 2 + Math.max(data.top.length - 1, 0);
    this.#rules = { pairs: data.pairs, top: data.top };
    Object.freeze(this);
  }

  /** Reads rules such as `S -> A B^1000 0110`, one per line. By default the start is the rule that no other uses. */
  static parse(text: string, options?: { start?: string }): Grammar {
    const { start } = checkOptions(options);
    if (typeof text !== 'string') throw badArgument('text', 'a string', text);
    if (start !== undefined && typeof start !== 'string') throw badArgument('start', "a rule's name", start);
    return new Grammar(checked(parseGrammar(text, start)));
  }

  /** Symbols 0 and 1 are terminals; pairs[2k] and pairs[2k + 1] define symbol k + 2. Default top: the last rule. */
  static fromRules(pairs: ArrayLike<number>, top?: ArrayLike<number>): Grammar {
    return new Grammar(checked(copyRules(pairs, top)));
  }

  /** A prefix of the fixed point that begins with `start`, after `coding`. Its text starts with the first rule's letter. */
  static fromMorphism(morphism: Record<string, string> | string, options: MorphismOptions): Grammar {
    const given = checkOptions(options);
    const coded = withOnes(readMorphism(morphism, given), given.ones);
    const { length = given.prefix, exactUpTo } = given;
    const wanted = readPrefix({
      prefix: exactUpTo === undefined ? checkWhole('length', length) : length,
      exactUpTo,
    });
    return new Grammar(checked(morphismRules(coded, prefixLength(instanceFor(0), coded, wanted))));
  }

  /** From a .R and a .C file. A grammar has no gaps, so with `ones` an unknown letter is 0 by default. */
  static fromRePair(rules: Uint8Array, sequence: Uint8Array, options?: LetterOptions): Grammar {
    const given = checkOptions(options);
    const callerOptions = readOptions({
      ...given,
      unknown: given.unknown ?? (given.ones ? 'zero' : 'split'),
    });
    return new Grammar(checked(rePairRules(readRePair(rules, sequence), callerOptions)));
  }

  /** Finds a grammar in linear time, one in which repeats get the same rules. */
  static async compress(bits: Bits): Promise<Grammar> {
    const text = readBits(bits);
    const pacer = new Pacer();
    const instance = instanceFor(4 * text.length);
    const { c, result } = instance;
    return withAsyncArena(instance, async (arena) => {
      const status = c.jumbled_compressor_create(createText(arena, text), result);
      const compressor = arena.hold(instance.take(status), c.jumbled_compressor_free);
      const compressed = await pacer.run(compressorSteps(instance, compressor));
      return new Grammar(readGrammar(instance, arena.hold(compressed, c.jumbled_text_free)));
    });
  }

  /** One element per symbol. */
  expand(): Uint8Array {
    const symbols = allocate(Uint8Array, this.length);
    const byteCount = Math.ceil(this.length / 8);
    const instance = instanceFor(2 * byteCount + 32 * this.size);
    withArena(instance, (arena) => {
      const pointer = arena.allocate(byteCount);
      instance.check(instance.c.jumbled_text_pack(createText(arena, this[GRAMMAR_TEXT]()), pointer));
      const packed = instance.bytes(pointer, byteCount);
      for (let at = 0; at < symbols.length; at++) symbols[at] = (packed[at >>> 3] >>> (at & 7)) & 1;
    });
    return symbols;
  }

  /** The text cut as the grammar engine cuts it, into blocks of at most `blockLength`. Equal blocks share an identity. */
  blocks(blockLength: number): { identities: Uint32Array; lengths: Uint32Array } {
    const limit = Math.min(checkWhole('blockLength', blockLength, 1), this.length || 1);
    const capacity = Math.min(this.length, 2 * Math.ceil(this.length / limit) + 1);
    const instance = instanceFor(this.length / 8 + 16 * capacity + 64 * this.size);
    return withArena(instance, (arena) => {
      const [identities, lengths] = [arena.allocate(4 * capacity), arena.allocate(4 * capacity)];
      const text = createText(arena, this[GRAMMAR_TEXT]());
      const count = instance.take(
        instance.c.jumbled_text_blocks(text, limit, identities, lengths, capacity, instance.result),
      );
      return {
        identities: instance.copyWords(identities, count),
        lengths: instance.copyWords(lengths, count),
      };
    });
  }

  /** Text that `parse` reads back. */
  toString(): string {
    try {
      return writeRules(this.#rules);
    } catch (cause) {
      throw new JumbledError('TOO_LARGE', `a string cannot hold ${this.size} rules`, { cause });
    }
  }

  /** @internal */
  [GRAMMAR_TEXT](): TextData {
    return { form: 'rules', length: this.length, ...this.#rules };
  }
}

// Whatever a collection is read from: a file's bytes, a grammar, or a pair of RePair files.

import { isObject } from '../../base/checks.js';
import type { RePairFiles } from '../../base/types.js';
import type { Pacer } from '../../running/jobs/pacer.js';
import { instanceFor } from '../../wasm/module.js';
import { CHUNK_BYTES, type OpenSource, openSource } from '../bytes/source.js';
import { checked } from '../formats/grammars/check.js';
import { morphismRules, withOnes } from '../formats/grammars/morphism.js';
import { prefixLength } from '../formats/grammars/prefix.js';
import { Expansion, type LetterGrammar, readRePair } from '../formats/grammars/repair.js';
import { binaryRules, isFasta, meaningsOf } from '../formats/grammars/repair-text.js';
import type { ReaderOptions } from '../sample/options.js';
import { isGrammar, readBits } from '../symbols/bits.js';
import type { Contents } from '../symbols/contents.js';
import { UNKNOWN } from '../symbols/letters.js';
import { grammarFile, type ReadFile, readFile } from './symbols.js';

export interface Input extends Pick<OpenSource, 'size' | 'close'> {
  /** From 0 to 1, where the size is known. */
  shareRead(): number;
  read(options: ReaderOptions, pacer: Pacer): Promise<ReadFile>;
}

async function* chunksOf(grammar: LetterGrammar): AsyncGenerator<Uint8Array> {
  const expansion = new Expansion(grammar);
  for (let chunk = expansion.take(CHUNK_BYTES); chunk.length; chunk = expansion.take(CHUNK_BYTES))
    yield chunk;
}

async function readChecked(source: OpenSource, options: ReaderOptions, pacer: Pacer): Promise<ReadFile> {
  const file = await readFile(source, options, pacer);
  const { rules, morphism } = file.format === 'saved' ? ({} as Partial<Contents>) : file.contents;
  const { notes } = file;
  if (!morphism) return rules ? grammarFile({ form: 'rules', ...checked(rules) }, notes) : file;
  const coded = withOnes(morphism, options.ones);
  // A letter without a bit is refused before a proof is sought.
  morphismRules(coded, 1);
  const word = checked(morphismRules(coded, prefixLength(instanceFor(0), coded, options, notes)));
  return { ...grammarFile({ form: 'rules', ...word }, notes), format: 'morphism' };
}

/** A text with records, gaps or columns is read as the file that it was. Any other stays a grammar. */
async function readRePairFiles(
  { rules, sequence }: RePairFiles,
  options: ReaderOptions,
  pacer: Pacer,
): Promise<ReadFile> {
  const grammar = readRePair(rules, sequence);
  if (options.columns.length === 0 && !isFasta(grammar)) {
    const notes = [...options.notes];
    const meanings = meaningsOf(grammar, false, options, notes);
    if (![...meanings.values()].includes(UNKNOWN))
      return grammarFile({ form: 'rules', ...checked(binaryRules(grammar, meanings)) }, notes);
  }
  return readChecked(openSource(chunksOf(grammar)), options, pacer);
}

export function openInput(source: unknown, signal: AbortSignal | undefined): Input {
  const unopened = { size: 0, shareRead: (): number => 0, close: (): void => {} };
  if (isGrammar(source))
    return { ...unopened, read: async ({ notes }) => grammarFile(readBits(source), notes) };
  if (isObject(source) && 'rules' in source && 'sequence' in source)
    return {
      ...unopened,
      read: (options, pacer) => readRePairFiles(source as unknown as RePairFiles, options, pacer),
    };
  const opened = openSource(source, signal);
  return {
    size: opened.size,
    shareRead: () => Math.min(opened.bytesRead / opened.size, 1),
    close: opened.close,
    read: (options, pacer) => readChecked(opened, options, pacer),
  };
}

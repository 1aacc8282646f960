// Grammars as text. RePair's files come in pairs and are named as such, so they need no describing.

import { tooLarge } from '../../../base/errors.js';
import type { Description } from '../../../base/reading-types.js';
import { concatenate } from '../../bytes/chunks.js';
import { decode } from '../../bytes/encoding.js';
import type { Reader } from '../../bytes/stream.js';
import { hasRules, isRule } from '../../sample/rule-lines.js';
import { firstLines, type Sample } from '../../sample/sample.js';
import { onesIgnored } from '../../symbols/alphabet.js';
import { type Family, FIT } from '../family.js';
import { parseGrammar } from './parse.js';
import { readRules } from './syntax.js';

const MAX_GRAMMAR_BYTES = 2 ** 28;
export const LONGEST_SHOWN = 60;

/** Rules come in any order, so they are read once all are there. */
export function wholeTextReader(take: (text: string) => void): Reader {
  const parts: Uint8Array[] = [];
  let size = 0;
  return {
    isInRow: true,
    read(chunk) {
      size += chunk.length;
      if (size > MAX_GRAMMAR_BYTES)
        throw tooLarge(`the grammar is longer than the limit of ${MAX_GRAMMAR_BYTES} bytes`);
      parts.push(chunk.slice());
    },
    end() {
      take(decode(concatenate(parts.splice(0))));
    },
  };
}

function rulesIn({ text, isWhole }: Sample): Description['rows'] {
  if (isWhole) parseGrammar(text, undefined);
  const rules = readRules(isWhole ? text : text.slice(0, text.lastIndexOf('\n') + 1));
  const lines = text.split('\n');
  return Array.from(rules, ({ line }) => ({ line, value: lines[line - 1].trim().slice(0, LONGEST_SHOWN) }));
}

export const grammars: Family = {
  formats: ['grammar'],
  symbols(sample, { ones, columns }) {
    // A table's title may look like a rule, but then its rows follow.
    const last = firstLines(sample).at(-1);
    const fit =
      columns.length || !hasRules(sample) ? FIT.none : last && isRule(last) ? FIT.likely : FIT.plausible;
    const notes = ones && ones !== '1' ? [onesIgnored(ones)] : [];
    return {
      fit,
      describe: () => ({
        options: { format: 'grammar' },
        notes,
        reader: (contents) =>
          wholeTextReader((text) => {
            contents.rules = parseGrammar(text, undefined);
          }),
        firstRows: () => rulesIn(sample),
      }),
    };
  },
};

import { withArena } from '../../../wasm/arena.js';
import { instanceFor } from '../../../wasm/module.js';
import { createText, type GrammarData, type Rules, readGrammar } from '../../../wasm/text.js';

/** Has the C library check the rules, and drop those that are not used. */
export function checked(rules: Rules): GrammarData {
  const instance = instanceFor(4 * (rules.pairs.byteLength + rules.top.byteLength));
  return withArena(instance, (arena) =>
    readGrammar(instance, createText(arena, { form: 'rules', length: 0, ...rules })),
  );
}

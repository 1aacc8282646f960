// The text form of a grammar, line by line.

import { show } from '../../../base/checks.js';
import { JumbledError } from '../../../base/errors.js';
import type { Rules } from '../../../wasm/text.js';
import { RULE_HEAD } from '../../sample/rule-lines.js';

export interface Item {
  /** A rule's name, or a string of 0s and 1s. */
  text: string;
  isName: boolean;
  count: number;
}

export interface WrittenRule {
  name: string;
  line: number;
  items: Item[];
}

/** Each is an object on the JavaScript heap, and running out of that cannot be caught. */
const MAX_WRITTEN_RULES = 3e6;
const MAX_ITEMS = 8e6;

const ITEM =
  /(?:([\p{L}_][\p{L}\p{M}\p{N}_]{0,999}'*)|([01]+)|'([01]*)'|"([01]*)")(?:\s*\^\s*(\d+))?(?:\s+|$)/uy;

export function badRule(line: number, cause: string): JumbledError {
  return new JumbledError('BAD_GRAMMAR', `grammar line ${line}: ${cause}`, { line });
}

function tooMany(line: number, limit: string): JumbledError {
  return new JumbledError('TOO_LARGE', `grammar line ${line}: grammar text may have at most ${limit}`, {
    line,
  });
}

function readRule(content: string, line: number, capacity: number): WrittenRule {
  const head = RULE_HEAD.exec(content);
  if (!head) throw badRule(line, `expected a rule such as 'A -> B 01', found ${show(content)}`);
  const items: Item[] = [];
  for (let at = head[0].length; at < content.length; at = ITEM.lastIndex) {
    if (items.length === capacity) throw tooMany(line, `${MAX_ITEMS} names and literals`);
    ITEM.lastIndex = at;
    const match = ITEM.exec(content);
    if (!match) {
      const found = show(content.slice(at).split(/\s/, 1)[0]);
      throw badRule(
        line,
        `rule ${head[1]} has ${found}, which is not a name or 0s and 1s, with an optional ^count`,
      );
    }
    const [, name, bare, singleQuoted, doubleQuoted, count = '1'] = match;
    items.push({
      text: name ?? bare ?? singleQuoted ?? doubleQuoted,
      isName: name !== undefined,
      count: Number(count),
    });
  }
  return { name: head[1], line, items };
}

export function* readRules(text: string): Generator<WrittenRule> {
  let [line, rules, items] = [0, 0, 0];
  for (const [, written] of text.matchAll(/([^\r\n#]*)[^\r\n]*(?:\r\n?|\n|$)/g)) {
    line++;
    const content = written.trim().normalize();
    if (!content) continue;
    if (++rules > MAX_WRITTEN_RULES) throw tooMany(line, `${MAX_WRITTEN_RULES} rules`);
    const rule = readRule(content, line, MAX_ITEMS - items);
    items += rule.items.length;
    yield rule;
  }
}

export function writeRules({ pairs, top }: Rules): string {
  const nameOf = (symbol: number): string => (symbol < 2 ? String(symbol) : `R${symbol}`);
  const lines = [['S ->', ...Array.from(top, nameOf)].join(' ')];
  for (let at = pairs.length - 2; at >= 0; at -= 2) {
    lines.push(`${nameOf(at / 2 + 2)} -> ${nameOf(pairs[at])} ${nameOf(pairs[at + 1])}`);
  }
  return `${lines.join('\n')}\n`;
}

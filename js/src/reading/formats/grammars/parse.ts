// Turns written rules into binary ones.

import { MAX_LENGTH, show } from '../../../base/checks.js';
import { JumbledError } from '../../../base/errors.js';
import type { Rules } from '../../../wasm/text.js';
import { checkRuleCount, EMPTY, RuleList } from './rule-list.js';
import { badRule, type Item, readRules, type WrittenRule } from './syntax.js';

interface Definition extends WrittenRule {
  state: 'new' | 'open' | 'done';
  nextItem: number;
  isUsed: boolean;
  symbol: number;
}

const NAMES_SHOWN = 6;

function listNames(names: string[], separator: string): string {
  return [...names.slice(0, NAMES_SHOWN), ...(names.length > NAMES_SHOWN ? ['…'] : [])].join(separator);
}

function define(text: string): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  for (const { name, line, items } of readRules(text)) {
    const earlier = definitions.get(name);
    if (earlier) throw badRule(line, `rule ${name} is already defined on line ${earlier.line}`);
    definitions.set(name, { name, line, items, state: 'new', nextItem: 0, isUsed: false, symbol: EMPTY });
  }
  if (definitions.size === 0) throw new JumbledError('BAD_GRAMMAR', 'the grammar has no rules');
  return definitions;
}

function undefinedName(rule: Definition, name: string, definitions: Map<string, Definition>): JumbledError {
  const isRunTogether = [...name].every((letter) => definitions.has(letter) || '01'.includes(letter));
  const hint = isRunTogether ? '; put spaces between the names' : '';
  return badRule(rule.line, `rule ${rule.name} uses ${name}, which is not defined${hint}`);
}

/** The rules under `roots` that are still new, each after the rules that it uses. */
function inOrder(roots: Iterable<Definition>, definitions: Map<string, Definition>): Definition[] {
  const ordered: Definition[] = [];
  for (const root of roots) {
    const path = root.state === 'new' ? [root] : [];
    for (let rule = path.at(-1); rule; rule = path.at(-1)) {
      rule.state = 'open';
      const item = rule.items[rule.nextItem++];
      if (!item) {
        rule.state = 'done';
        ordered.push(rule);
        path.pop();
      } else if (item.isName) {
        const used = definitions.get(item.text);
        if (!used) throw undefinedName(rule, item.text, definitions);
        if (used.state === 'open') {
          const cycle = [rule, ...path.slice(path.indexOf(used))].map(({ name }) => name);
          throw badRule(rule.line, `rule ${rule.name} is part of a cycle: ${listNames(cycle, ' -> ')}`);
        }
        used.isUsed = true;
        if (used.state === 'new') path.push(used);
      }
    }
  }
  return ordered;
}

function findStart(definitions: Map<string, Definition>, name: string | undefined): Definition {
  if (name !== undefined) {
    const named = definitions.get(name.normalize());
    if (!named) throw new JumbledError('BAD_GRAMMAR', `the start rule ${show(name)} is not defined`);
    return named;
  }
  const unused = [...definitions.values()].filter(({ isUsed }) => !isUsed);
  if (unused.length === 1) return unused[0];
  const names = listNames(
    unused.map((rule) => `${rule.name} (line ${rule.line})`),
    ', ',
  );
  throw badRule(
    unused[1].line,
    `the start is unclear, since no rule uses ${names}; keep one, or name the start`,
  );
}

export function parseGrammar(text: string, startName: string | undefined): Rules {
  const definitions = define(text);
  const ordered = inOrder(definitions.values(), definitions);
  const start = findStart(definitions, startName);
  checkRuleCount(
    ordered.reduce(
      (sum, { items }) => items.reduce((more, item) => more + (item.isName ? 1 : item.text.length), sum),
      0,
    ),
  );
  const list = new RuleList();

  const symbolOf = ({ text: written, isName, count }: Item): number => {
    let symbol = isName ? (definitions.get(written) as Definition).symbol : EMPTY;
    for (let at = 0; !isName && at < written.length; at++) symbol = list.join(symbol, Number(written[at]));
    // A count past the limit is too large whatever it is, and may be too large to halve exactly.
    return list.repeat(symbol, Math.min(count, MAX_LENGTH + 1));
  };

  let top: number[] = [];
  for (const rule of ordered) {
    const symbols = rule.items.map(symbolOf);
    rule.symbol = list.joinAll(symbols);
    if (rule === start) top = symbols;
  }
  if (list.lengthOf(start.symbol) > MAX_LENGTH) throw tooLong(start, definitions, list);
  return list.finish(top);
}

/** Names the innermost rule that is too long. */
function tooLong(start: Definition, definitions: Map<string, Definition>, list: RuleList): JumbledError {
  let rule = start;
  for (let inner: Definition | undefined = start; inner; ) {
    rule = inner;
    inner = rule.items
      .map((item) => (item.count > 0 ? definitions.get(item.text) : undefined))
      .find((used) => used && list.lengthOf(used.symbol) > MAX_LENGTH);
  }
  const cause = `rule ${rule.name} is longer than the limit of ${MAX_LENGTH} symbols`;
  return new JumbledError('TOO_LARGE', `grammar line ${rule.line}: ${cause}`, { line: rule.line });
}

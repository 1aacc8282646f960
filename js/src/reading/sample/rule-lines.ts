// Whether a sample has lines that look like a grammar's rules.
import { firstLines, type Line, type Sample } from './sample.js';

/** A rule's name and its arrow, as in `S -> `. */
export const RULE_HEAD = /^([\p{L}_][\p{L}\p{M}\p{N}_]{0,999}'*)\s*(?:->|→|::=|=)\s*/u;

const ARROW = /(->|→|::=)\s*$/;
/** A title such as `rate = 0.5`, or the `sep=;` with which Excel names its separator. */
const SETTING = /^sep=|=\s*[01]*[2-9.]/;

export function isRule({ text }: Line): boolean {
  const head = RULE_HEAD.exec(text.normalize());
  return head !== null && (ARROW.test(head[0]) || !SETTING.test(text.split('#')[0]));
}

export const hasRules = (sample: Sample): boolean => firstLines(sample).some(isRule);

// Everything that goes to standard error.

/** A failure that the user can put right; it is shown without a stack. */
export class UserError extends Error {}

const NOT_ASCII = /[^ -~]/;

/** Text from a file or its name must not act on a terminal, or break a line into more columns. */
export function plain(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`,
  );
}

export function say(message: string): void {
  process.stderr.write(`jumbled: ${plain(message)}\n`);
}

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (upper) => `-${upper.toLowerCase()}`)}`;

/** Such as `with column`, `with skip: 2` or `with timeFormat: '%d.%m.'`, at the end or before `, or` in the advice. */
const ADVICE =
  /with (ones|column|alphabet|unknown|decimal|every|time|timeFormat|format|separator|skip|unit|missing|combine|by|weights|prefix|exactUpTo)(?:: ('[^']*'|[-+\w.]+))?(?=$|, or [\w ,]+$)/g;

/** The library's messages end by naming an option, which is a flag here. */
export function withFlags(message: string): string {
  return message
    .replace(/with header: (true|false)$/, (_, value) => `with --${value === 'true' ? '' : 'no-'}header`)
    .replace(/say which with dayFirst$/, 'say which with --day-first or --month-first')
    .replace(
      ADVICE,
      (_, option, value) =>
        `with ${flagOf(option)}${value ? ` ${value.replace(/^'([\w.,]+)'$/, '$1')}` : ''}`,
    )
    .replace(/with circular: true$/, 'with --circular')
    .replace(/^(ones|column|every|separator|timeFormat|by|weights|side)(?= must)/, flagOf)
    .replace(/set unknown to (?='split')/, 'set --unknown to ')
    .replace(/without a tolerance$/, 'without --tolerance')
    .replace(/with listing (?='none')/, 'with --listing ');
}

/** Node's message for a failed system call, less the code before it and the call after. */
export function systemCause(error: unknown): string {
  return String((error as Error).message).replace(/^E[A-Z]+: |, \w+( '.*)?$/gs, '');
}

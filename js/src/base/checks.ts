import { JumbledError, tooLarge } from './errors.js';

export const MAX_LENGTH = 2 ** 31 - 1;

const LONGEST_QUOTE = 40;

/** A value as a message shows it: short, and with nothing that a terminal would act on or hide. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    const short = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
    return `'${short.replace(/\p{C}/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`)}'`;
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  return isObject(value) ? `a value of type ${typeName(value)}` : String(value);
}

/** Unlike `instanceof`, this also knows values from another realm, such as a test runner's sandbox. */
export function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isWhole(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

export function isBytes(value: unknown): value is Uint8Array {
  return typeName(value) === 'Uint8Array';
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return isObject(value) && isWhole(value.length);
}

export function badArgument(name: string, expected: string, value: unknown): JumbledError {
  return new JumbledError('BAD_ARGUMENT', `must be ${expected}, not ${show(value)}`, { subject: name });
}

export function checkWhole(name: string, value: unknown, least = 0, most = Infinity): number {
  if (isWhole(value) && value >= least && value <= most) return value;
  const range = Number.isFinite(most) ? `from ${least} to ${most}` : `of at least ${least}`;
  throw badArgument(name, `a whole number ${range}`, value);
}

export function checkChoice<Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw badArgument(name, `one of ${choices.map(show).join(', ')}`, value);
}

export function checkOptions<Options extends object>(options: Options | undefined): Partial<Options> {
  if (options !== undefined && !isObject(options)) throw badArgument('options', 'an object', options);
  return options ?? {};
}

export function checkLength(what: string, length: number): void {
  if (length <= MAX_LENGTH) return;
  const count = Number.isSafeInteger(length) ? length : 'more than 2^53';
  throw tooLarge(`${what} has ${count} symbols; the limit is ${MAX_LENGTH}`);
}

/** A typed array, or `OUT_OF_MEMORY` where the platform refuses one. */
export function allocate<Result>(Type: new (length: number) => Result, length: number): Result {
  try {
    return new Type(length);
  } catch (cause) {
    throw new JumbledError('OUT_OF_MEMORY', `there is no memory for an array of ${length} elements`, {
      cause,
    });
  }
}

export function copyOf(bytes: Uint8Array): Uint8Array {
  const copy = allocate(Uint8Array, bytes.length);
  copy.set(bytes);
  return copy;
}

/** JUMBLED_MAX_VALUES. */
export const MAX_VALUES = 1e8;

export function checkCount(what: string, count: number): void {
  if (count > MAX_VALUES) throw tooLarge(`there are more than ${MAX_VALUES} ${what}, which is the limit`);
}

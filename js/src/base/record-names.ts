// Between the records' names, which answers carry, and their numbers, which tell repeated names apart.
import { badArgument, checkWhole, isObject, show } from './checks.js';
import { badRequest } from './errors.js';
import type { Records } from './records.js';

const NAMES_SHOWN = 5;

const someOf = (items: (string | number)[]): string =>
  items.slice(0, NAMES_SHOWN).map(show).join(', ') + (items.length > NAMES_SHOWN ? ', …' : '');

/** Genomes call one chromosome `1` or `chr1`, and the mitochondrion `MT` or `chrM`. */
const withoutStyle = (name: string): string => name.toLowerCase().replace(/^chr/, '').replace(/^mt$/, 'm');

export class RecordNames {
  readonly records: Records;
  #byName: Map<string, number> | undefined;
  #sources = new WeakMap<object, number>();

  constructor(records: Records) {
    this.records = records;
  }

  /**
   * Each name's record, or -1 if several have that name. It is made on first use, since many questions never
   * need it.
   */
  get #numbers(): Map<string, number> {
    if (this.#byName) return this.#byName;
    const numbers = new Map<string, number>();
    for (const [number, { name }] of this.records.entries())
      numbers.set(name, numbers.has(name) ? -1 : number);
    this.#byName = numbers;
    return numbers;
  }

  /** Returns the answer, and remembers its record if the name alone does not say which that is. */
  mark<Answer extends { record: string }>(answer: Answer, number: number): Answer {
    const hasRepeats = this.#numbers.size < this.records.length;
    if (hasRepeats && this.#numbers.get(answer.record) === -1) this.#sources.set(answer, number);
    return answer;
  }

  isRepeated(name: string): boolean {
    return this.#numbers.get(name) === -1;
  }

  has(name: string): boolean {
    return this.#numbers.has(name);
  }

  numberOf(which: unknown): number {
    if (isObject(which) && 'record' in which) return this.#sources.get(which) ?? this.numberOf(which.record);
    if (typeof which === 'number') return checkWhole("a record's number", which, 0, this.records.length - 1);
    if (typeof which !== 'string') throw badArgument('a record', 'a name, or a number counted from 0', which);
    const number = this.#numbers.get(which);
    if (number === undefined) {
      const near = this.records.find(({ name }) => withoutStyle(name) === withoutStyle(which));
      const advice = near
        ? `here it is called ${show(near.name)}`
        : `the names are ${someOf(this.records.map(({ name }) => name))}`;
      throw badRequest(`no record is named ${show(which)}; ${advice}`);
    }
    if (number >= 0) return number;
    const numbers = this.records.flatMap(({ name }, at) => (name === which ? [at] : []));
    throw badRequest(
      `several records are named ${show(which)}; give a number instead, one of ${someOf(numbers)}`,
    );
  }
}

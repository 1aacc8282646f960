// The query layer stands between the public classes and their two front ends, the command and the page. A Request
// holds a file with its flags. An Adapter (kinds/) opens it as a Dataset, from which `select` picks Targets, and a
// Question (questions/) turns those into an Answer of rows. `ask` takes a request through these steps.

import type { Finding } from '../../base/diagnostics.js';
import { withAdvice } from '../../base/errors.js';
import { OPTION_NAMES } from '../../base/option-names.js';
import {
  type AllReadOptions,
  type Description,
  describe,
  type FileKind,
  JumbledError,
  type ReadOptions,
  type WatchOptions,
} from '../../index.js';
import { chooseMeasurement } from '../../reading/files/first-look.js';
import { readerWithinPeriod } from '../../reading/files/period.js';
import { FILE_KEY, PERIOD_READER } from '../../reading/sample/options.js';
import { descriptionOf } from '../../reading/sniffing/preview.js';
import type { DataKind, Flags } from './flags.js';
import type { InputFile } from './input-file.js';

/** What each kind holds, and the question to begin with. */
export const KIND_NAMES: Record<DataKind, [holds: string, firstQuestion: string]> = {
  symbols: ['0s and 1s', 'range'],
  series: ['a series of numbers', 'sums'],
  events: ['the times of events', 'events'],
  letters: ['letters', 'match'],
};

export class Request {
  readonly file: InputFile;
  readonly flags: Flags;
  readonly findings: Finding[] = [];
  readonly #onFinding: (finding: Finding) => void;
  readonly #looks = new Map<FileKind | undefined, Description | undefined>();

  constructor(file: InputFile, flags: Flags, onFinding: (finding: Finding) => void = () => {}) {
    this.file = file;
    this.flags = { ...flags };
    this.#onFinding = onFinding;
  }

  /** The flags that the library knows, as its options. */
  get options(): AllReadOptions & Omit<ReadOptions, 'column'> {
    const known = Object.entries(this.flags).filter(([name]) => OPTION_NAMES.includes(name));
    const internal = { [PERIOD_READER]: readerWithinPeriod, [FILE_KEY]: this };
    return { ...Object.fromEntries(known), ...internal, ...(this.flags.monthFirst && { dayFirst: false }) };
  }

  /** An option that the library and the flag table both find useless is reported once. */
  report(...findings: Finding[]): void {
    for (const finding of findings) {
      const { code, subject } = finding;
      if (subject && this.findings.some((each) => each.code === code && each.subject === subject)) continue;
      this.findings.push(finding);
      this.#onFinding(finding);
    }
  }

  async describe(kind = this.flags.as): Promise<Description> {
    if (await this.file.grammar()) return descriptionOf('grammar');
    return describe(this.file.bytes(true), { ...this.options, kind });
  }

  /** The same, but undefined where the file cannot be described. Reading it then says why. */
  async look(kind = this.flags.as): Promise<Description | undefined> {
    const guessed = this.#looks.get(undefined);
    if (guessed && guessed.kind === kind) return guessed;
    if (!this.#looks.has(kind)) this.#looks.set(kind, await this.file.run(() => this.#tryToDescribe(kind)));
    return this.#looks.get(kind);
  }

  /** For a first look: if the file is a table of measurements and no flag says what to read, chooses its column. */
  async chooseColumn(): Promise<void> {
    const { file, flags } = this;
    const isOpen = [flags.column, flags.ones, flags.weights, flags.alphabet].every(
      (flag) => flag === undefined,
    );
    if (!isOpen || (flags.as ?? 'series') !== 'series' || file.isIndexOrGrammar) return;
    const { kind, options, diagnostics = [] } = (await this.look()) ?? {};
    const isSettled = kind === 'series' && diagnostics.every(({ code }) => code !== 'unreadable');
    if (isSettled || !/table|json|bits/.test(options?.format ?? 'table')) return;
    const choice = await file.run(() =>
      chooseMeasurement(file.bytes(true), { ...this.options, kind: flags.as }),
    );
    if (!choice) return;
    Object.assign(flags, { column: choice.column, as: 'series' });
    this.#looks.clear();
    this.report(choice.finding);
  }

  /** Runs a reader. If it refuses a file that is plainly of another kind, the error says what to ask instead. */
  read<Result>(kind: DataKind, reader: (watch: WatchOptions) => Promise<Result>): Promise<Result> {
    return this.file.run((watch) =>
      // The warning of a slow build offers a tolerance, which only symbols have.
      reader(kind === 'symbols' && !this.flags.tolerance ? watch : { ...watch, onSlow: undefined }).catch(
        async (error) => {
          const other =
            error?.code === 'BAD_INPUT' && !this.flags.as && (await this.#tryToDescribe(undefined));
          const isOther =
            other && other.kind !== (kind === 'letters' ? 'symbols' : kind) && other.rows.length > 0;
          if (!isOther || other.diagnostics.some(({ code }) => code === 'unreadable')) throw error;
          const [holds, question] = KIND_NAMES[other.kind];
          throw withAdvice(error, [`since this looks like ${holds}, ask \`jumbled ${question}\``]);
        },
      ),
    );
  }

  #tryToDescribe(kind: FileKind | undefined): Promise<Description | undefined> {
    return this.describe(kind).catch((error) => {
      if (!(error instanceof JumbledError)) throw error;
      return undefined;
    });
  }
}

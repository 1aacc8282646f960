// Warnings and errors as data. A Finding says what was found, and its Remedies say what to do about it. `explain`
// puts both into a sentence, in which the library, the command and the page each spell options in their own way.
import type { Diagnostic, Fix } from './reading-types.js';

/**
 * An action, and the option that it needs: by name where only the user knows the value, or else with the value.
 * `['if it is data, say so', { header: false }]` reads "if it is data, say so with header: false".
 */
export type Remedy = [action: string, option?: string | object, preposition?: 'without'];

export interface Explanation {
  /** The argument or option that `cause` is about, as in "ones" + "must be letters". */
  subject?: string;
  cause: string;
  advice: Remedy[];
}

/** A Diagnostic with its advice. */
export type Finding = Explanation & Pick<Diagnostic, 'code' | 'level' | 'line'>;

/** How one interface refers to options. @internal */
export interface Wording {
  subject(name: string): string;
  /** What follows a remedy's action, such as "with --skip 2". */
  means(option: string | object, preposition: string): string;
}

function asCode(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(asCode).join(', ')}]`;
  return typeof value === 'string' ? `'${value.replace(/['\\]/g, '\\$&')}'` : String(value);
}

const IN_CODE: Wording = {
  subject: (name) => name,
  means(option, preposition) {
    if (typeof option === 'string') return `${preposition} ${option}`;
    const settings = Object.entries(option).map(([name, value]) => `${name}: ${asCode(value)}`);
    return `${preposition} ${settings.join(', ')}`;
  },
};

/** @internal */
export function explain({ subject, cause, advice }: Explanation, wording = IN_CODE): string {
  const found = subject ? `${wording.subject(subject)} ${cause}` : cause;
  const remedies = advice.map(([action, option, preposition = 'with']) =>
    option ? `${action} ${wording.means(option, preposition)}` : action,
  );
  return remedies.length ? `${found}; ${remedies.join(', or ')}` : found;
}

/** The options of the first remedy that has values. @internal */
export const fixIn = (advice: Remedy[]): Fix | undefined =>
  advice.map(([, option]) => option).find((option) => typeof option === 'object');

/** @internal */
export function warning(code: string, cause: string, ...advice: Remedy[]): Finding {
  return { code, level: 'warning', cause, advice };
}

/** For what cannot change an answer. @internal */
export function info(code: string, cause: string, ...advice: Remedy[]): Finding {
  return { code, level: 'info', cause, advice };
}

/** @internal */
export const atLine = (line: number, finding: Finding): Finding => ({ ...finding, line });

/** @internal */
export const ignoredOption = (subject: string, reason: string): Finding => ({
  ...warning('option-ignored', `has no effect: ${reason}`),
  subject,
});

/** For something that may happen on many rows: the first occurrence stands for the rest. @internal */
export function addOnce(findings: Finding[], finding: Finding): void {
  if (!findings.some(({ code }) => code === finding.code)) findings.push(finding);
}

/** What was noticed about a file and its options, as data and as sentences. */
export interface Diagnosed {
  readonly diagnostics: readonly Diagnostic[];
  /** The same findings as sentences, advice included. */
  readonly notes: readonly string[];
}

const findingsByList = new WeakMap<Diagnosed['diagnostics'], Finding[]>();

/** @internal */
export function publish(findings: Finding[]): Diagnosed {
  const diagnostics = findings.map(({ code, level, line, subject, cause, advice }) => {
    const [message, fix] = [explain({ subject, cause, advice: [] }), fixIn(advice)];
    return { code, level, message, ...(line !== undefined && { line }), ...(fix && { fix }) };
  });
  findingsByList.set(diagnostics, findings);
  const notes = findings.map((finding) => explain(finding));
  return { diagnostics: Object.freeze(diagnostics), notes: Object.freeze(notes) };
}

/** The inverse of `publish`, for an interface that words the advice in its own way. @internal */
export const findingsOf = ({ diagnostics }: Diagnosed): Finding[] => findingsByList.get(diagnostics) ?? [];

// The box for typed input, with line numbers that can mark a mistake.
import type { Input, TypedKind } from '../protocol.js';
import { byId, field, make } from './dom.js';

const HELP: Record<TypedKind, [placeholder: string, help: string]> = {
  text: ['0110100110010110', '0s and 1s, DNA, a protein or FASTA.'],
  grammar: ['S -> A B A^1000 0110\nA -> B 0\nB -> 0 1', 'One rule per line, in any order. A^1000 repeats A.'],
  morphism: [
    '0 -> 01\n1 -> 0',
    'One image per line, on any letters; the word begins with the first. A line such as a = 1 gives a letter its bit.',
  ],
};

/** A pasted genome needs no number on each of its lines. */
const MOST_LINE_NUMBERS = 2000;
/** A pause in typing that is long enough to build in. */
const PAUSE_MS = 400;

const text = byId<HTMLTextAreaElement>('text');
const gutter = byId('gutter');
const drafts: Record<string, string> = {};
let timer: ReturnType<typeof setTimeout> | undefined;

const kind = (): TypedKind => field('kind').value as TypedKind;

function refresh(): void {
  [text.placeholder, byId('text-help').textContent] = HELP[kind()];
  byId('prefix-field').hidden = kind() !== 'morphism';
  drafts[kind()] = text.value;
  markLine(undefined);
}

export function markLine(line: number | undefined): void {
  const lines = text.value.split('\n', MOST_LINE_NUMBERS);
  gutter.replaceChildren(...lines.map((_, at) => make('div', String(at + 1))));
  const marked = gutter.children[(line ?? 0) - 1];
  marked?.classList.add('wrong');
  text.ariaInvalid = String(line !== undefined);
  gutter.scrollTop = text.scrollTop;
}

/** Another input has been chosen, so typing that has not been built yet must not replace it. */
export function showInEditor(input: Input): void {
  clearTimeout(timer);
  if (!('text' in input)) return;
  field('kind').value = input.kind;
  text.value = input.text;
  if (input.prefix) field('prefix').value = input.prefix;
  refresh();
}

export function watchEditor(build: (input: Input) => void): void {
  const submit = (): void => {
    clearTimeout(timer);
    if (text.value.trim()) build({ kind: kind(), text: text.value, prefix: field('prefix').value });
  };
  byId('typed').addEventListener('submit', (event) => {
    event.preventDefault();
    if (!text.value.trim()) byId('error').textContent = 'Type or paste something first.';
    submit();
  });
  byId('typed').addEventListener('input', ({ target }) => {
    if (target === field('kind')) text.value = drafts[kind()] ?? '';
    refresh();
    clearTimeout(timer);
    timer = setTimeout(submit, PAUSE_MS);
  });
  text.addEventListener('scroll', () => {
    gutter.scrollTop = text.scrollTop;
  });
  refresh();
}

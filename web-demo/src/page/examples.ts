import type { Input } from '../protocol.js';

export interface Example {
  label: string;
  title: string;
  input: Input;
  /** The window length that it opens with. */
  length: string;
  count?: string;
}

const morphism = (prefix: string, ...lines: string[]): Input => ({
  kind: 'morphism',
  text: lines.join('\n'),
  prefix,
});

export const EXAMPLES: Record<string, Example> = {
  lambda: {
    label: 'Lambda',
    title: 'Phage lambda, with G and C as ones',
    input: { kind: 'lambda' },
    length: '200',
    count: '60%..',
  },
  fibonacci: {
    label: 'Fibonacci',
    title: 'The Fibonacci word',
    input: morphism('144', '0 -> 01', '1 -> 0'),
    length: '10',
  },
  'thue-morse': {
    label: 'Thue–Morse',
    title: 'The Thue–Morse word',
    input: morphism('65536', '0 -> 01', '1 -> 10'),
    length: '12',
  },
  paperfolding: {
    label: 'Paperfolding',
    title: 'The paperfolding word',
    input: morphism(
      '1048576',
      'a -> ab',
      'b -> cb',
      'c -> ad',
      'd -> cd',
      'a = 1',
      'b = 1',
      'c = 0',
      'd = 0',
    ),
    length: '11',
  },
  tribonacci: {
    label: 'Tribonacci',
    title: 'The Tribonacci word',
    input: morphism('65536', 'a -> ab', 'b -> ac', 'c -> a'),
    length: '',
  },
  protein: {
    label: 'A protein',
    title: 'A made-up protein',
    input: { kind: 'text', text: '>made-up\nMKWELPSAMREGHTDFYNQVCIKRAEMPLSTTGDWQHNYFVKICD', prefix: '' },
    length: '',
  },
  trace: {
    label: 'Bursty trace',
    title: 'A simulated event trace with bursts',
    input: { kind: 'bits' },
    length: '500',
  },
  log: { label: 'Server log', title: 'A simulated log of requests', input: { kind: 'log' }, length: '' },
  grammar: {
    label: 'A small grammar',
    title: 'A small grammar',
    input: { kind: 'grammar', text: 'S -> A B A^6 0110 A^3\nA -> B B 1\nB -> C 0 C\nC -> 01', prefix: '' },
    length: '8',
  },
};

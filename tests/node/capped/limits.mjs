// Asks for too much in the way that its argument names, and prints the error. With no argument, lists the ways.
import { gzipSync } from 'node:zlib';
import { Grammar, JumbledCollection, JumbledIndex, ParikhIndex } from 'jumbled-index';

const doubling = Array.from({ length: 2000 }, (_, at) => [at + 1, at + 1]).flat();
const doublingRules = Array.from({ length: 2000 }, (_, at) => `R${at + 1} -> R${at} R${at}`);
const doublingText = [...doublingRules, 'R0 -> 1'].join('\n');

function endless(first, repeated, encode = gzipSync) {
  const chunk = encode(Buffer.from(repeated.repeat(Math.ceil(2 ** 20 / repeated.length))));
  return JumbledCollection.read(
    (async function* stream() {
      yield encode(Buffer.from(first));
      for (;;) yield chunk;
    })(),
  );
}

const WAYS = {
  'rules that double 2,000 times': () => Grammar.fromRules(doubling),
  'grammar text that doubles 2,000 times': () => Grammar.parse(doublingText),
  'a huge count': () => Grammar.parse('S -> A^99999999999999999999\nA -> 01'),
  'a count past every number': () => Grammar.parse(`S -> 0^${'9'.repeat(400)}`),
  'a huge literal': () => Grammar.parse(`S -> ${'01'.repeat(2 ** 25)}1`),
  'too many rules as numbers': () => Grammar.fromRules({ length: 2 ** 28 }),
  'too many written rules': () =>
    Grammar.parse(Array.from({ length: 3e6 + 1 }, (_, at) => `R${at}=`).join('\n')),
  'too many written items': () => Grammar.parse(`S ->${' 0'.repeat(8e6 + 1)}`),
  'runs that sum past 2^32': () => JumbledIndex.build({ runs: [2 ** 31 - 1, 2 ** 31 - 1, 7], first: 0 }),
  'a run past 2^32': () => JumbledIndex.build({ runs: [2 ** 32 + 5], first: 0 }),
  'an array past the limit': () => JumbledIndex.build({ length: 2 ** 31 }),
  'a packed length past 2^32': () => JumbledIndex.build({ packed: new Uint8Array(1), length: 2 ** 32 + 8 }),
  'a morphism that never grows': () => Grammar.fromMorphism({ 0: '0' }, { start: '0', length: 1e9 }),
  'a prefix past the limit': () => Grammar.fromMorphism({ 0: '01', 1: '0' }, { start: '0', length: 2 ** 31 }),
  'all substrings of a long string': () => ParikhIndex.fromString('ab'.repeat(1e6)),
  'endless gzipped blanks': () => endless('', ' '),
  'endless gzipped blank lines in a record': () => endless('>a\nACGT\n', '\n'),
  'an endless gzipped header': () => endless('>a\nACGT\n>b ', 'x'),
  'an endless gzipped name': () => endless('>a\nACGT\n>', 'x'),
  'an endless gzipped gap': () => endless('>a\nACGT', 'N'),
  'an endless gzipped record': () => endless('>a\n', 'ACGT'),
  'endless gzipped records': () => endless('>a\nACGT\n', '>\n'),
  'an endless gzipped grammar': () => endless('S -> 0\n', '# and so on\n'),
  'endless padding after gzip': () =>
    endless('>a\nACGT\n', '\0', (bytes) => (bytes[0] ? gzipSync(bytes) : bytes)),
  'gzip inside gzip, five deep': () =>
    JumbledCollection.read([1, 2, 3, 4, 5].reduce((file) => gzipSync(file), '01')),
};

if (process.argv[2])
  await (async () => WAYS[process.argv[2]]())().catch((error) =>
    console.log(`${error.code} ${error.message}`),
  );
else console.log(Object.keys(WAYS).join('\n'));

// Indexes the bundled genome, or a FASTA file of one record, and prints a few rows of its table.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { JumbledIndex } from '../index.js';

const bytes = readFileSync(process.argv[2] ?? new URL('../tests/data/lambda.fa.gz', import.meta.url));
const fasta = String(bytes[0] === 0x1f ? gunzipSync(bytes) : bytes);
const bits = fasta.replace(/^>.*/, '').replace(/[GC]/gi, '1').replace(/[AT]/gi, '0');
const start = performance.now();
const index = await JumbledIndex.build(bits);
console.error(`built in ${(performance.now() - start).toFixed(1)} ms; table ${index.stats.tableBytes} bytes`);
console.log('length\tmin\tmax');
for (const m of [10, 100, 1000, 10000])
  if (m <= index.length) console.log(`${m}\t${index.min(m)}\t${index.max(m)}`);

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

export const LAMBDA_PATH = fileURLToPath(new URL('../data/lambda.fa.gz', import.meta.url));

/** Phage lambda, NCBI NC_001416.1, with G and C as ones. The hashes are of whole little-endian columns. */
export const LAMBDA = {
  length: 48502,
  ones: 24182,
  rows: [
    [1, 0, 1],
    [10, 0, 10],
    [20, 0, 18],
    [100, 20, 72],
    [1000, 301, 614],
    [10000, 4083, 5796],
    [40000, 19376, 20231],
  ],
  minSha256: 'b30641820ceafb2fd2ef83f5153fe0b9aa004224d973e1bbe9525ed234e5ebbb',
  maxSha256: '11c510aa4ab676dfc1dae53fddd513a52ef1f068759c4ab2324106827d4a45eb',
};

/** E. coli K-12 MG1655, which the benchmark recognises by its length. */
export const E_COLI = {
  length: 4639675,
  minSha256: '9f0ee3d1a7b71e8904a252bfb7c4940b948c4d315cb49b24d79ed15a7525a623',
  maxSha256: 'c25ac208b0994fc6ea67720074ab56eeeea1d0ef37eb55b6bce8323df1490275',
};

/** The letters of a clean FASTA file, without the package's reader. */
export function readBases(path) {
  const bytes = readFileSync(path);
  return String(bytes[0] === 0x1f ? gunzipSync(bytes) : bytes)
    .replace(/^>.*|\s/gm, '')
    .toUpperCase();
}

export const gcBits = (bases) => Uint8Array.from(Buffer.from(bases), (code) => code === 71 || code === 67);

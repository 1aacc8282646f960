// Inputs that are easy to misread give the right value, or say what is in doubt.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { commandIn } from '../support/command.mjs';
import { scratchFolder } from '../support/files.mjs';
import { misreads } from '../support/misreads.mjs';

const { jumbled } = commandIn(scratchFolder());

/** Of the cases that may either be read or get a word, these get the word. */
const ONLY_SAID = ['oneHugeValue', 'twoChromosomes', 'residueNameAsOnes', 'phylip', 'mega'];

for (const [name, { input, args, right, says }] of Object.entries(misreads)) {
  test(name, () => {
    const { status, out, err } = jumbled(args, input);
    if (!right || ONLY_SAID.includes(name)) return assert.match(err, says);
    assert.equal(status, 0, err);
    const cells = out.trimEnd().split('\n').at(-1).split('\t');
    for (const [column, value] of Object.entries(right)) assert.equal(cells[column], value, out + err);
  });
}

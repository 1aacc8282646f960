// Inputs that are easy to answer wrongly get the right answer, or a warning or an error that says what is in doubt.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { commandIn } from '../support/command.mjs';
import { scratchFolder } from '../support/files.mjs';
import { wrongAnswers } from '../support/wrong-answers.mjs';

const { jumbled, write } = commandIn(scratchFolder());

/** Of the cases that may either be answered or get a word, these get the word. */
const ONLY_SAID = [
  'patternOverTwoColumns',
  'dateInAQuery',
  'repeatedMessage',
  'lateStackTrace',
  'rivalIsNotNamed',
  'raggedTabs',
  'onlyALaterLetterGrows',
  'secondTable',
];

function checkCell(cell, expected, context) {
  if (expected instanceof RegExp) assert.match(cell, expected, context);
  else assert.equal(typeof expected === 'number' ? Number(cell) : cell, expected, context);
}

for (const [name, { input, files = {}, args, right, rows, says, quiet }] of Object.entries(wrongAnswers)) {
  test(name, () => {
    for (const file of Object.entries(files)) write(...file);
    const { status, out, err } = jumbled(args, input);
    if (!(right || rows) || ONLY_SAID.includes(name)) return assert.match(err, says, out + err);
    assert.equal(status, 0, err);
    const lines = out.trimEnd().split('\n');
    if (rows)
      assert.deepEqual(
        lines.map((line) => line.replaceAll('\t', ' ')),
        rows,
      );
    const cells = lines.at(-1).split('\t');
    for (const [column, value] of Object.entries(right ?? {})) checkCell(cells[column], value, out + err);
    if (quiet) assert.equal(err, '');
  });
}

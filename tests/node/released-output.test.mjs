// Whatever the released command answered, it still answers with the same output and exit status.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { COMMAND } from '../support/command.mjs';
import { FILES, outputsOf, RECORD_PATH } from '../support/command-cases.mjs';

const recorded = Object.entries(JSON.parse(readFileSync(RECORD_PATH, 'utf8')));

for (const file of Object.keys(FILES).filter((name) => !name.endsWith('.bed')))
  test(`the released answers on ${file}`, async () => {
    const expected = Object.fromEntries(recorded.filter(([words]) => words.split(' ')[1] === file));
    assert.notDeepEqual(expected, {});
    assert.deepEqual(await outputsOf(COMMAND, Object.keys(expected)), expected);
  });

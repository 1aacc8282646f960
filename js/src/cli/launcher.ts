#!/usr/bin/env node
// Starts the command's bundle from V8's code cache, since to parse it takes longer than to answer for a small file.
// The cache is made with the bundle, so only that version of Node has one. Any other parses the bundle as usual.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

function cachedData(): Buffer | undefined {
  try {
    return readFileSync(`${__dirname}/command.${process.version}-${process.arch}.cache`);
  } catch {
    return undefined;
  }
}

const filename = `${__dirname}/command.js`;
// The bundle is one function, and is all ASCII.
new Script(readFileSync(filename, 'latin1'), { filename, cachedData: cachedData() }).runInThisContext()(
  require,
  __dirname,
);

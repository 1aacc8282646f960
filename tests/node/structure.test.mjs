// What the compilers cannot check: that the C folders form no circle, and that TypeScript declares C's functions rightly.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { filesUnder, root } from '../../js/scripts/project.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');

function circleIn(edges) {
  const done = new Set();
  const visit = (path) => {
    const last = path.at(-1);
    if (path.indexOf(last) < path.length - 1) return path;
    if (done.has(last)) return undefined;
    done.add(last);
    return edges
      .flatMap(([from, to]) => (from === last && to !== from && visit([...path, to])?.join(' → ')) || [])[0]
      ?.split(' → ');
  };
  return edges.map(([from]) => visit([from])).find(Boolean);
}

test('C includes form no circle of files or of folders', () => {
  const includes = filesUnder('c/src').flatMap((file) =>
    Array.from(read(file).matchAll(/^#include "(.*\/.*)"/gm), ([, header]) => [file, `c/src/${header}`]),
  );
  assert.equal(circleIn(includes), undefined);
  assert.equal(circleIn(includes.map((pair) => pair.map(dirname))), undefined);
  assert.equal(circleIn(includes.map((pair) => pair.map((file) => file.split('/')[2]))), undefined);
  assert.ok(circleIn([...includes, ['c/src/base/base.h', 'c/src/index/index.h']]));
});

test('wasm/exports.ts declares each exported function with the arguments that C gives it', () => {
  const headers = filesUnder('c', 'wasm')
    .filter((file) => /\.h$|^wasm.*\.c$/.test(file))
    .map(read)
    .join('');
  const declared = read('js/src/wasm/exports.ts');
  const names = filesUnder('wasm')
    .filter((file) => file.endsWith('-exports.txt'))
    .flatMap((file) => read(file).split('\n'))
    .filter((name) => /^j(b|umbled)_/.test(name));
  const split = (list) => list.split(',').filter((each) => each.trim() && each !== 'void');
  for (const name of names) {
    const inC = new RegExp(`[ *]${name}\\(([^)]*)\\)`).exec(headers)[1];
    const alias = new RegExp(`${name}: (?:\\w+\\[')?(\\w+)`).exec(declared)?.[1] ?? name;
    const inTypeScript = new RegExp(`\\b${alias}(?: = )?\\(([^)]*)\\)`).exec(declared)?.[1];
    assert.deepEqual(
      inTypeScript && split(inTypeScript).map((argument) => argument.includes('bigint')),
      inTypeScript === '' ? '' : split(inC).map((argument) => /int64_t \w/.test(argument)),
      name,
    );
  }
  assert.deepEqual(new Set(declared.match(/(?<=^ {2})j(b|umbled)_\w+/gm)), new Set(names));
});

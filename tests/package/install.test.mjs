// The package as it is installed, with no C toolchain: in Node, and bundled for Chromium.
import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { root } from '../../js/scripts/project.mjs';
import { launch, serve } from '../support/browser.mjs';
import { copyProject, output, writeFiles } from '../support/checkout.mjs';
import { scratchFolder } from '../support/files.mjs';
import { LAMBDA_PATH } from '../support/genomes.mjs';
import { IN_BROWSER } from '../support/in-browser-outcome.mjs';

const folder = scratchFolder();
const tool = (name) => join(root, 'tests/node_modules/.bin', name);
const tsc = join(root, 'node_modules/.bin/tsc');

const TOOLCHAIN = ['cc', 'gcc', 'clang', 'make', 'cmake', 'emcc', 'emcmake'];
const decoys = writeFiles(
  join(folder, 'decoys'),
  Object.fromEntries(TOOLCHAIN.map((name) => [name, '#!/bin/sh\nexit 1\n'])),
);
for (const name of TOOLCHAIN) chmodSync(join(decoys, name), 0o755);
const npm = (cwd, ...args) => output(cwd, 'npm', args, { PATH: decoys + delimiter + process.env.PATH });

function install(name, what) {
  const program =
    "JumbledIndex.build('0110100110010110').then((index) => console.log(index.locate(4, 3).join()));";
  const app = writeFiles(join(folder, name), {
    'package.json': '{ "private": true }',
    'use.mjs': `import { JumbledIndex } from 'jumbled-index';\n${program}`,
    'use.cjs': `const { JumbledIndex } = require('jumbled-index');\n${program}`,
  });
  npm(app, 'install', '--prefer-offline', '--no-audit', '--no-fund', what);
  return app;
}

const source = copyProject(join(folder, 'source'));
const started = npm(source, 'start', '--silent');
const tarball = join(source, npm(source, 'pack', '--silent').trim());
const app = install('packed', tarball);
const browser = await launch();

test('npm start needs only Node', () => {
  assert.match(
    started,
    /^length\tmin\tmax\n10\t0\t10\n100\t20\t72\n1000\t301\t614\n10000\t4083\t5796\n.*built in \d+ ms.*bytes\n$/s,
  );
  assert.ok(readdirSync(join(source, 'node_modules')).length < 20, 'the tools of the tests are left out');
});

for (const [name, installed] of [
  ['npm pack', () => app],
  ['a git URL', () => install('cloned', `git+${pathToFileURL(source)}`)],
]) {
  test(`installed from ${name}, import, require and the command work`, () => {
    const cwd = installed();
    for (const file of ['use.mjs', 'use.cjs']) assert.equal(output(cwd, process.execPath, [file]), '1,11\n');
    assert.equal(
      output(cwd, 'node_modules/.bin/jumbled', ['range', LAMBDA_PATH, '1k']),
      'length\tmin\tmax\n1000\t301\t614\n',
    );
  });
}

test('installed globally from a git URL, the command works', () => {
  const prefix = join(folder, 'global');
  npm(
    folder,
    'install',
    '-g',
    '--prefix',
    prefix,
    '--prefer-offline',
    '--no-audit',
    `git+${pathToFileURL(source)}`,
  );
  assert.equal(output(folder, join(prefix, 'bin/jumbled'), ['has', LAMBDA_PATH, '1k', '614']), 'yes\n');
});

test('npm start, the script that a git install runs, and the library work on Node 20.0', () => {
  const name = `node-${process.platform}-${process.arch}`;
  const holder = writeFiles(join(folder, 'oldest'), { 'package.json': '{ "private": true }' });
  npm(holder, 'install', '--prefer-offline', '--no-audit', '--no-fund', `${name}@20.0.0`);
  const PATH = join(holder, 'node_modules', name, 'bin') + delimiter + process.env.PATH;
  assert.equal(output(source, 'node', ['--version'], { PATH }), 'v20.0.0\n');
  output(source, 'npm', ['run', 'prepare'], { PATH });
  assert.match(output(source, 'npm', ['start', '--silent'], { PATH }), /^1000\t301\t614$/m);
  for (const file of ['use.mjs', 'use.cjs']) assert.equal(output(app, 'node', [file], { PATH }), '1,11\n');
});

test('it has no install script and no dependency, and publint and attw pass', () => {
  const { scripts, dependencies } = JSON.parse(
    readFileSync(join(app, 'node_modules/jumbled-index/package.json')),
  );
  assert.deepEqual(
    [Object.keys(scripts).filter((name) => name.includes('install')), dependencies],
    [[], undefined],
  );
  output(folder, tool('publint'), ['run', '--strict', tarball]);
  output(folder, tool('attw'), [tarball]);
});

test("V8 accepts the command's code cache", () => {
  const dist = join(app, 'node_modules/jumbled-index/dist');
  const check = `const cachedData = fs.readFileSync('command.${process.version}-${process.arch}.cache');
    new vm.Script(fs.readFileSync('command.js', 'latin1'), { cachedData }).cachedDataRejected`;
  assert.equal(output(dist, process.execPath, ['-p', check]).trim(), 'false');
});

test('its types check in a strict project, for import and for require', () => {
  const text = `import { type Bits, JumbledIndex, ParikhIndex } from 'jumbled-index';
    export async function use(bits: Bits): Promise<number> {
      using index = await JumbledIndex.build(bits, { engine: 'prune' });
      // @ts-expect-error
      index.max('4');
      return index.max(4) + (await ParikhIndex.fromString('ab')).count({ a: 1 });
    }`;
  writeFiles(app, { 'typed.mts': text, 'typed.cts': text });
  output(app, tsc, [
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'typed.mts',
    'typed.cts',
  ]);
  // Nor do they need the DOM's types or Node's.
  const bare = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es2022', '--types', ''];
  output(app, tsc, [...bare, 'typed.mts', 'typed.cts']);
});

test('JumbledIndex alone takes at most 70 KB gzipped, even unminified', async () => {
  const stdin = { contents: "export { JumbledIndex } from 'jumbled-index';", resolveDir: app };
  const { outputFiles } = await esbuild.build({ stdin, bundle: true, format: 'esm', write: false });
  const size = gzipSync(outputFiles[0].contents).length;
  assert.ok(size <= 70000, `${size} bytes`);
});

test('a bundle carries only the modules of the classes that it uses', async () => {
  const marksIn = async (names) => {
    const stdin = { contents: `export { ${names} } from 'jumbled-index';`, resolveDir: app };
    const [{ text }] = (await esbuild.build({ stdin, bundle: true, format: 'esm', write: false }))
      .outputFiles;
    return ['jumbled_index_has', 'jumbled_series_top', 'New Year'].map((mark) => text.includes(mark));
  };
  assert.deepEqual(await marksIn('JumbledIndex, JumbledCollection, ParikhIndex, toSvg'), [
    true,
    false,
    false,
  ]);
  assert.deepEqual(await marksIn('EventIndex, SeriesIndex, describe'), [false, true, true]);
});

const page = '<!doctype html><script type="module" src="./main.js"></script>';
writeFiles(app, { 'index.html': page, 'main.js': readFileSync(join(root, 'tests/package/in-browser.mjs')) });

/** Neither may warn, as both do of a Node module in a browser's bundle. */
const BUNDLERS = {
  async esbuild(outdir) {
    const { warnings } = await esbuild.build({ entryPoints: [join(app, 'main.js')], bundle: true, outdir });
    writeFiles(outdir, { 'index.html': page });
    return warnings;
  },
  async Vite(outDir) {
    const warnings = [];
    const customLogger = { ...vite.createLogger('silent'), warn: (warning) => warnings.push(warning) };
    await vite.build({ root: app, base: './', build: { outDir }, customLogger });
    return warnings;
  },
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  test(`bundled by ${name}, it works in Chromium, also where workers are forbidden`, async () => {
    assert.deepEqual(await bundle(join(app, name)), []);
    const strict = { 'content-security-policy': "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'" };
    for (const headers of [undefined, strict]) {
      const tab = await browser.newPage();
      await tab.goto(await serve(join(app, name), headers));
      assert.deepEqual(await tab.evaluate(() => globalThis.outcome), {
        ...IN_BROWSER,
        usedWorkers: !headers,
      });
      await tab.close();
    }
  });
}

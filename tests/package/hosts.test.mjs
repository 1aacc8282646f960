// The package in hosts that differ from Node and Chromium, each with the real tool.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import * as esbuild from 'esbuild';
import { root } from '../../js/scripts/project.mjs';
import { output, writeFiles } from '../support/checkout.mjs';
import { scratchFolder } from '../support/files.mjs';

const app = scratchFolder();
const tool = (name) => join(root, 'tests/node_modules/.bin', name);
for (const name of ['package.json', 'dist'])
  cpSync(join(root, name), join(app, 'node_modules/jumbled-index', name), { recursive: true });

test('Jest with jsdom', () => {
  writeFiles(app, {
    'package.json': '{ "private": true }',
    'use.test.js': `const { JumbledCollection, JumbledIndex, ParikhIndex } = require('jumbled-index');
      test('it reads what jsdom has', async () => {
        expect(typeof document).toBe('object');
        expect((await JumbledIndex.build('0110')).extract(0, 4)).toBe('0110');
        const fasta = await JumbledCollection.read(new File(['>é\\nGGCA\\n'], 'a.fa'));
        expect([fasta.records[0].name, fasta.max(3)]).toEqual(['é', 3]);
        expect((await JumbledCollection.read(new Blob(['a,b\\n5,1\\n6,0\\n7,1\\n']))).ones).toBe(2);
        expect((await ParikhIndex.fromString('abcab')).count('ba')).toBe(2);
      });`,
  });
  const environment = join(root, 'tests/node_modules/jest-environment-jsdom');
  const cache = `--cacheDirectory=${join(app, 'cache')}`;
  const report = JSON.parse(output(app, tool('jest'), ['--json', cache, '--env', environment]));
  assert.deepEqual([report.numPassedTests, report.numFailedTests], [1, 0]);
});

/** Bundles as Wrangler does, with each .wasm file as a module of its own, and returns what workerd logs. */
async function inWorkerd(name, conditions, prelude) {
  const contents = `import { JumbledCollection, JumbledIndex, ParikhIndex } from 'jumbled-index';
    ${prelude}
    export default { async test() {
      const index = await JumbledIndex.build('0110100110010110');
      const fasta = await JumbledCollection.read(new Response('>a\\nGGCA\\n').body);
      console.log('answers', index.locate(4, 3).join(), fasta.max(3), (await ParikhIndex.fromString('abcab')).count('ba'));
    } };`;
  const outdir = join(app, name);
  const { metafile } = await esbuild.build({
    stdin: { contents, resolveDir: app },
    bundle: true,
    format: 'esm',
    conditions,
    loader: { '.wasm': 'copy' },
    assetNames: '[name]',
    metafile: true,
    logLevel: 'error',
    outfile: join(outdir, 'main.js'),
  });
  const modules = Object.keys(metafile.outputs)
    .map((path) => path.split('/').at(-1))
    .filter((file) => file.endsWith('.wasm'))
    .map((file) => `, (name = "${file}", wasm = embed "${file}")`);
  writeFiles(outdir, {
    'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "main.js", esModule = embed "main.js")${modules.join('')}],
        compatibilityDate = "2025-01-01"))]);`,
  });
  const { stdout, stderr } = spawnSync(tool('workerd'), ['test', 'config.capnp'], { cwd: outdir });
  return `${stdout}${stderr}`;
}

test('workerd, through its export condition', async () => {
  assert.match(await inWorkerd('condition', ['workerd'], ''), /answers 1,11 3 2/);
});

test('a host that forbids compiling bytes says so, and takes the exported modules', async () => {
  assert.match(await inWorkerd('forbidden', [], ''), /call useModule/);
  const prelude = `import { useModule } from 'jumbled-index';
    import core from 'jumbled-index/jumbled.wasm';
    import parikh from 'jumbled-index/parikh.wasm';
    useModule(core);
    useModule(parikh);`;
  assert.match(await inWorkerd('given', [], prelude), /answers 1,11 3 2/);
  assert.deepEqual(
    readFileSync(join(root, 'dist/jumbled.wasm')),
    readFileSync(join(root, 'wasm/jumbled.wasm')),
  );
});

// Installs what one of JOBS lacks. Messages go to standard error, so that `npm start` can be piped.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { undoLinkToClone } from './global-install.mjs';
import { filesUnder, hashFiles, root, run } from './project.mjs';

/** Debian package -> the command that it provides, or a test of whether it is there. */
const COMPILER = { cmake: 'cmake', make: 'make', emscripten: 'emcc' };
const TESTS = {
  ...COMPILER,
  'build-essential': 'c++',
  bsdutils: 'script',
  chromium: 'chromium',
  clang: 'clang',
  'libclang-rt-dev': hasLibFuzzer,
  'clang-format': 'clang-format',
  'clang-tidy': 'clang-tidy',
  'firefox-esr': 'firefox-esr',
  git: 'git',
  python3: 'python3',
  zsh: 'zsh',
};

/** @type {import('node:child_process').SpawnSyncOptions} */
const TO_STANDARD_ERROR = { stdio: ['ignore', 2, 2] };

/** @param {string} command */
function isOnPath(command) {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, command)));
}

function hasPandas() {
  return spawnSync('/usr/bin/python3', ['-c', 'import pandas']).status === 0;
}

function hasLibFuzzer() {
  const args = ['-fsanitize=fuzzer,address', '-x', 'c', '-o', devNull, '-'];
  return spawnSync('clang', args, { input: 'int LLVMFuzzerTestOneInput(void) { return 0; }' }).status === 0;
}

/** @param {Record<string, string | (() => boolean)>} packages */
function installDebianPackages(packages) {
  const missing = Object.entries(packages)
    .filter(([, sign]) => !(typeof sign === 'string' ? isOnPath(sign) : sign()))
    .map(([name]) => name);
  if (missing.length === 0) return;
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  const isRoot = process.getuid?.() === 0;
  if (!isOnPath('apt-get') || (!isRoot && spawnSync('sudo', ['-n', 'true']).status !== 0)) {
    console.error('Some tools are missing. On Debian, install them with:');
    console.error(`  sudo apt-get update && sudo apt-get ${install.join(' ')}`);
    process.exit(1);
  }
  console.error(`Installing Debian packages: ${missing.join(', ')}`);
  const aptGet = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];
  const [command, ...prefix] = isRoot ? aptGet : ['sudo', '-n', ...aptGet];
  run(command, [...prefix, 'update'], TO_STANDARD_ERROR);
  run(command, [...prefix, ...install], TO_STANDARD_ERROR);
}

/**
 * Runs `action` unless `stamp` shows that it has run on these very inputs and `product` is still there.
 * @param {{ stamp: string, product: string, inputs: string[] }} step
 * @param {() => void} action
 */
function whenStale({ stamp, product, inputs }, action) {
  const path = join(root, stamp);
  const hash = hashFiles(filesUnder(...inputs));
  if (existsSync(join(root, product)) && existsSync(path) && readFileSync(path, 'utf8') === hash) return;
  action();
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, hash);
}

/** @param {string} folder */
function installNpmPackages(folder) {
  console.error('Installing npm packages');
  // These two undo `npm install -g`, whose settings a script inherits.
  const here = ['--global=false', '--location=project'];
  const args = ['ci', ...here, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  run('npm', args, { ...TO_STANDARD_ERROR, cwd: join(root, folder), shell: process.platform === 'win32' });
}

/** @param {string} folder one with a lockfile of its own */
function setUpNpmPackages(folder) {
  const product = `${folder}/node_modules`;
  whenStale({ stamp: `${product}/.installed`, product, inputs: [`${folder}/package-lock.json`] }, () =>
    installNpmPackages(folder),
  );
}

function setUpPackage() {
  setUpNpmPackages('.');
  const inputs = ['js', 'wasm', 'package.json', 'package-lock.json'];
  whenStale({ stamp: 'build/bundled', product: 'dist/cli.js', inputs }, () =>
    run(process.execPath, ['js/scripts/bundle.mjs'], TO_STANDARD_ERROR),
  );
}

/** The link lets tests import the tools by name. A package.json in `tests` would hide this package's own name from them. */
function setUpTestTools() {
  setUpNpmPackages('tests/tools');
  const link = join(root, 'tests/node_modules');
  rmSync(link, { force: true, recursive: true });
  symlinkSync('tools/node_modules', link, 'junction');
}

/** @type {Record<string, Parameters<typeof installDebianPackages>[0]>} */
const JOBS = {
  package: {},
  bench: {
    'build-essential': 'cc',
    bedtools: 'bedtools',
    emboss: 'oddcomp',
    mawk: 'mawk',
    seqkit: 'seqkit',
    'python3-pandas': hasPandas,
  },
  compiler: COMPILER,
  tests: TESTS,
  coverage: { ...TESTS, gcovr: 'gcovr' },
};

const OLDEST_NODE = 20;
if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
  console.error(`This needs Node ${OLDEST_NODE} or later, and this is Node ${process.versions.node}.`);
  process.exit(1);
}

const job = process.argv[2];
if (job === 'prepare') {
  // npm installs a git dependency's own tools, except when the install is global.
  if (!existsSync(join(root, 'node_modules/esbuild'))) installNpmPackages('.');
  run(process.execPath, ['js/scripts/bundle.mjs'], TO_STANDARD_ERROR);
  undoLinkToClone();
} else {
  installDebianPackages(JOBS[job]);
  if (job !== 'compiler') setUpPackage();
  if (job !== 'compiler' && job !== 'package') setUpTestTools();
  // It is large, and only the benchmark needs it.
  if (job === 'bench') setUpNpmPackages('tests/bench/duckdb');
}

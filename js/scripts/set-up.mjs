// Installs what one of JOBS lacks. Messages go to standard error, so that `npm start` can be piped.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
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
  git: 'git',
};

/** @type {import('node:child_process').SpawnSyncOptions} */
const TO_STANDARD_ERROR = { stdio: ['ignore', 2, 2] };

/** @param {string} command */
function isOnPath(command) {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, command)));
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

function setUpPackage() {
  const stamp = 'node_modules/.installed';
  whenStale({ stamp, product: 'node_modules/esbuild', inputs: ['package-lock.json'] }, () => {
    console.error('Installing npm packages');
    const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
    run('npm', args, { ...TO_STANDARD_ERROR, shell: process.platform === 'win32' });
  });
  const inputs = ['js', 'wasm', 'package.json', 'package-lock.json'];
  whenStale({ stamp: 'build/bundled', product: 'dist/cli.js', inputs }, () =>
    run(process.execPath, ['js/scripts/bundle.mjs'], TO_STANDARD_ERROR),
  );
}

/** @type {Record<string, Parameters<typeof installDebianPackages>[0]>} */
const JOBS = {
  package: {},
  bench: { 'build-essential': 'cc' },
  compiler: COMPILER,
  tests: TESTS,
  coverage: { ...TESTS, gcovr: 'gcovr' },
};

const job = process.argv[2];
installDebianPackages(JOBS[job]);
if (job !== 'compiler') setUpPackage();

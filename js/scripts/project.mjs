// What the build and test scripts share. They are plain JavaScript so that they run before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Runs a command in the project's root, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  const { status, error, stderr } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (status === 0) return;
  if (stderr) process.stderr.write(stderr);
  console.error(`${[command, ...args].join(' ')} failed${error ? `: ${error.message}` : ''}`);
  process.exit(status ?? 1);
}

/**
 * The files at or under some paths, relative to the root and in a fixed order.
 * @param {string[]} paths
 * @returns {string[]}
 */
export function filesUnder(...paths) {
  return paths.flatMap((path) => {
    if (!existsSync(join(root, path))) return [];
    if (statSync(join(root, path)).isFile()) return [path];
    const names = readdirSync(join(root, path)).filter(
      (name) => !name.startsWith('.') && name !== 'node_modules',
    );
    return filesUnder(...names.sort().map((name) => `${path}/${name}`));
  });
}

/**
 * @param {string[]} files
 * @returns {string}
 */
export function hashFiles(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

/** pako's LICENSE leaves out that of its port of zlib, which it ships only at the top of each mapped source. */
function zlibLicence() {
  const map = JSON.parse(readFileSync(join(root, 'node_modules/pako/dist/pako.mjs.map'), 'utf8'));
  const notice = /^\/\/ \(C\) .*Mark Adler\n(\/\/.*\n)+/m.exec(map.sourcesContent.join('\n'));
  if (!notice) throw new Error("pako's sources no longer carry the Zlib licence");
  return `\nIts port of zlib is under the Zlib licence:\n\n${notice[0].replace(/^\/\/ ?/gm, '')}`;
}

/**
 * The notices that must travel with bundled packages.
 * @param {string[]} packages
 * @returns {string}
 */
export function licencesOf(packages) {
  return packages
    .map((name) => {
      const folder = join(root, 'node_modules', name);
      const [file] = readdirSync(folder).filter((each) => /^license$/i.test(each));
      const licence = readFileSync(join(folder, file), 'utf8');
      return `${name}\n\n${licence}${name === 'pako' ? zlibLicence() : ''}`;
    })
    .join('\n\n');
}

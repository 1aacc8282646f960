// During `npm install -g` of a git URL, npm prepares a temporary clone with a second npm. That one inherits -g, and
// so links the clone where the package belongs. The first then unpacks through the link, and deletes the clone.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './project.mjs';

/** Puts a folder back in place of that link. Any other link, as of `npm link`, stays. */
export function undoLinkToClone() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (!prefix || !name || !basename(root).startsWith('git-clone')) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  try {
    if (realpathSync(place) !== realpathSync(root)) return;
  } catch {
    return;
  }
  unlinkSync(place);
  mkdirSync(place);
}

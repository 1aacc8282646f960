// Writes web-demo/dist, which any static host can serve from any path.

import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { embed } from '../js/scripts/embed.mjs';
import { licencesOf, root } from '../js/scripts/project.mjs';

const outdir = process.argv[2] ?? join(root, 'web-demo/dist');
if (!process.argv[2]) rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: join(root, 'web-demo'),
  entryPoints: {
    index: 'index.html',
    style: 'style.css',
    page: 'src/page/main.ts',
    worker: 'src/worker/main.ts',
  },
  loader: { '.html': 'copy', '.gz': 'binary' },
  // The page uses the query layer, which the package does not export, so it is bundled from the source.
  plugins: [embed],
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'warning',

  outdir,
});
writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES.txt'), licencesOf(['leven', 'pako', 'uplot']));

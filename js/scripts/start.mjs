// `npm start`: the command, in the folder where npm was called. With no arguments it looks at phage lambda.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './project.mjs';

process.chdir(process.env.INIT_CWD ?? '.');
if (process.argv.length === 2) process.argv.push(join(root, 'tests/data/lambda.fa.gz'));
await import(pathToFileURL(join(root, 'dist/cli.js')).href);

// Serves web-demo/dist to this machine, on the first free port from 8000 or on PORT.
import { join } from 'node:path';
import { context } from 'esbuild';
import { root } from '../js/scripts/project.mjs';

const server = await context({});
const { port } = await server.serve({
  servedir: join(root, 'web-demo/dist'),
  host: '127.0.0.1',
  ...(process.env.PORT && { port: Number(process.env.PORT) }),
});
console.log(`The demo is at http://127.0.0.1:${port}/ (Ctrl-C stops it)`);

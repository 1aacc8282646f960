// Chromium, and a static host for it on this machine. Both stop when the test file ends.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { after } from 'node:test';
import { chromium } from 'playwright-core';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const SUB_PATH = '/some/where/';

export async function launch() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ],
  });
  after(() => browser.close());
  return browser;
}

/** Returns the folder's address, which is not the host's root. */
export async function serve(folder, headers = {}) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, url.slice(SUB_PATH.length) || 'index.html');
    if (!url.startsWith(SUB_PATH) || !existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      ...headers,
    });
    response.end(readFileSync(path));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
}

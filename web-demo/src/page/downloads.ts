import type { Query, Watch } from '../protocol.js';
import type { Client } from './client.js';
import { byId, Latest } from './dom.js';
import { withProgress } from './working.js';

/** The browser needs the address only until the download has begun. */
const KEEP_ADDRESS_MS = 60000;

export function download(
  name: string,
  prepare: (watch: Watch) => Promise<Blob>,
  errorId = 'download-error',
): void {
  const job = new Latest(errorId);
  byId(errorId).textContent = '';
  job.run(async (signal) => {
    const file = await withProgress(
      `Preparing ${name}`,
      () => job.stop(),
      (onProgress) => prepare({ signal, onProgress }),
    );
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_ADDRESS_MS);
  });
}

export function offerDownloads(
  client: Client,
  stem: string,
  title: string,
  asked: () => Query | undefined,
): void {
  byId('save-index').onclick = () =>
    download(`${stem}.jbi`, (watch) => client.call('indexFile', undefined, watch));
  byId('save-table').onclick = () =>
    download(`${stem}.tsv`, (watch) => client.call('tableFile', undefined, watch));
  byId('save-picture').onclick = () =>
    download(`${stem}.svg`, (watch) => client.call('pictureFile', { title }, watch));
  byId('save-track').onclick = () => {
    const m = asked()?.m;
    if (m) download(`${stem}-${m}.bedgraph`, (watch) => client.call('trackFile', m, watch));
  };
  byId('save-matches').onclick = () => {
    const query = asked();
    if (query)
      download(`${stem}-${query.m}-${query.mode}.bed`, (watch) => client.call('matchesFile', query, watch));
  };
}

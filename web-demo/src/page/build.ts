// Each build has a worker of its own, so that the last result stays whole if this one fails or is cancelled.

import type { Calls, Failure, Input } from '../protocol.js';
import { Client } from './client.js';
import { byId } from './dom.js';
import { markLine } from './editor.js';
import { pointsToOptions, withFixes } from './findings.js';
import { offerColumns, readControls } from './options.js';
import { showReading } from './reading.js';
import { withProgress } from './working.js';

let building: Client | undefined;

function offerTolerance(minutesLeft: number): void {
  byId('slow').hidden = false;
  byId('slow-text').textContent = `An exact index of this text may take another ${minutesLeft} minutes.`;
}

/** Undefined if it failed, was cancelled or was overtaken by another. */
export async function build(
  title: string,
  input: Input,
): Promise<{ client: Client; summary: Calls['build'][1] } | undefined> {
  building?.close();
  const client = new Client();
  building = client;
  const flags = readControls(input);
  byId('error').textContent = '';
  markLine(undefined);
  // The menu of a log's fields comes from its description.
  let isLog = false;
  try {
    const summary = await withProgress(
      `Indexing ${title}`,
      () => client.close(),
      async (onProgress) => {
        const description = await client.call('describe', { input, flags });
        showReading(description);
        isLog = description?.options.format === 'log';
        return client.call(
          'build',
          { input, flags, isMorphism: description?.options.format === 'morphism' },
          { onProgress, onSlow: offerTolerance },
        );
      },
    );
    if (!isLog) offerColumns(summary.columns);

    return { client, summary };
  } catch (error) {
    client.close();
    const {
      name,
      message,
      failure = { cause: message, advice: [] },
    } = error as Error & { failure?: Failure };
    if (name === 'AbortError') return undefined;
    if (!isLog) offerColumns(failure.columns);
    if (pointsToOptions(failure)) byId<HTMLDetailsElement>('more').open = true;
    byId('error').replaceChildren(`Cannot index ${title}: `, ...withFixes(failure));
    if ('text' in input) markLine(failure.line);
    else byId('error').scrollIntoView({ block: 'nearest' });
    return undefined;
  } finally {
    if (building === client) building = undefined;
    byId('slow').hidden = true;
  }
}

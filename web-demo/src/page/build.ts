// Each build has a worker of its own, so that the last result stays whole if this one fails or is cancelled.
import type { JumbledError } from 'jumbled-index';
import type { Calls, Input } from '../protocol.js';
import { Client } from './client.js';
import { byId } from './dom.js';
import { markLine } from './editor.js';
import { inPlainWords, offerColumns, offerColumnsOfNotes, readChoices } from './options.js';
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
  const choices = readChoices(input);
  byId('error').textContent = '';
  markLine(undefined);
  try {
    const summary = await withProgress(
      `Indexing ${title}`,
      () => client.close(),
      async (onProgress) => {
        const description = await client.call('describe', { input, choices });
        showReading(description);
        return client.call(
          'build',
          { input, description, choices: { ...choices, kind: choices.kind ?? description?.kind } },
          { onProgress, onSlow: choices.tolerance ? undefined : offerTolerance },
        );
      },
    );
    offerColumns(summary.columns);
    offerColumnsOfNotes(summary.notes);
    return { client, summary };
  } catch (error) {
    client.close();
    const { name, message, columns } = error as Error & Pick<JumbledError, 'columns'>;
    if (name === 'AbortError') return undefined;
    offerColumns(columns);
    if (inPlainWords(message).includes('under Options')) byId<HTMLDetailsElement>('more').open = true;
    byId('error').textContent = `Cannot index ${title}: ${inPlainWords(message)}`;
    const line = /\bline (\d+)/.exec(message);
    if ('text' in input) markLine(line ? Number(line[1]) : undefined);
    else byId('error').scrollIntoView({ block: 'nearest' });
    return undefined;
  } finally {
    if (building === client) building = undefined;
    byId('slow').hidden = true;
  }
}

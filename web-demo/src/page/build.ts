// Each build has a worker of its own, so that the last result stays whole if this one fails or is cancelled.
import type { Choices, Input, Summary } from '../protocol.js';
import { Client } from './client.js';
import { byId, field } from './dom.js';
import { markLine } from './editor.js';
import { withProgress } from './working.js';

let building: Client | undefined;

function readChoices(input: Input): Choices {
  const engine = field('engine').value as Choices['engine'];
  const isTypedGrammar = input.kind === 'grammar' || input.kind === 'morphism';
  // A short grammar is there to show the paper's construction, whichever engine would be quicker.
  const isLesson = isTypedGrammar && engine === 'auto' && input.text.length < 2000;
  return {
    engine: isLesson ? 'grammar' : engine,
    ones: field('ones').value.trim() || undefined,
    unknown: field('unknown').value as Choices['unknown'],
    tolerance: Number(field('tolerance').value),
  };
}

/** The library's messages name its options, which have labels here. */
function inPlainWords(message: string): string {
  return message
    .replace(/with ones$/, 'under Options')
    .replace(/^ones must/, 'the letters that count as 1 must')
    .replace(/set unknown to .*/, 'to accept it, change what a base such as N means under Options');
}

function offerTolerance(minutesLeft: number): void {
  byId('slow').hidden = false;
  byId('slow-text').textContent = `An exact index of this text may take another ${minutesLeft} minutes.`;
}

/** Undefined if it failed, was cancelled or was overtaken by another. */
export async function build(
  title: string,
  input: Input,
): Promise<{ client: Client; summary: Summary } | undefined> {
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
      (onProgress) =>
        client.call(
          'build',
          { input, choices },
          { onProgress, onSlow: choices.tolerance ? undefined : offerTolerance },
        ),
    );
    return { client, summary };
  } catch (error) {
    client.close();
    const { name, message } = error as Error;
    if (name === 'AbortError') return undefined;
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

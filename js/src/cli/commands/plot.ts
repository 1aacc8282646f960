import { basename } from 'node:path';
import { PICTURE_LENGTHS } from '../../drawing/curves.js';
import { toSvg } from '../../index.js';
import { openCollection } from '../input.js';
import { UserError } from '../messages.js';
import { partsOf } from '../parts.js';
import { checkOutput, deliver } from '../save.js';
import type { InputFile } from '../source.js';
import { kindOfFile, type QuestionFlags } from '../subject.js';
import { openEvents, openSeries } from '../traces.js';
import { explainNoWindow } from './table.js';

async function openWhole(file: InputFile, flags: QuestionFlags): Promise<Parameters<typeof toSvg>[0]> {
  const kind = await kindOfFile(file, flags);
  if (kind === 'symbols')
    return (await partsOf(await openCollection(file, flags, PICTURE_LENGTHS), flags)).whole;
  if (kind === 'series') return (await partsOf(await openSeries(file, flags, PICTURE_LENGTHS), flags)).whole;
  return (await partsOf(await openEvents(file, flags, PICTURE_LENGTHS), flags)).whole;
}

export async function plot(
  file: InputFile,
  flags: QuestionFlags & { output: string; title?: string; rate?: boolean },
): Promise<boolean> {
  if (/\.(png|pdf|jpe?g|eps|tiff?)$/i.test(flags.output))
    throw new UserError(`cannot write ${flags.output}: the picture is SVG, so end its name in .svg`);
  checkOutput(flags.output, file.path);
  const index = await openWhole(file, flags);
  const title =
    flags.title ??
    flags.region ??
    ('name' in index ? (index.name as string) : file.path === '-' ? '' : basename(file.path));
  if ('longestWindow' in index) explainNoWindow(index, 1);
  const picture = Buffer.from(toSvg(index, { title, rate: flags.rate }));
  await deliver(flags.output, (sink) => sink(picture));
  return ('longestWindow' in index ? index.longestWindow : index.length) > 0;
}

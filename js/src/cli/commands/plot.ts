import { basename } from 'node:path';
import { toSvg } from '../../index.js';
import { type Flags, openScope } from '../input.js';
import { UserError } from '../messages.js';
import { checkOutput, deliver } from '../save.js';
import type { InputFile } from '../source.js';
import { firstLook } from './describe.js';
import { explainNoWindow } from './table.js';
import { openEvents, openSeries, type TraceFlags } from './traces.js';

export async function plot(
  file: InputFile,
  flags: Flags & TraceFlags & { output: string; title?: string; rate?: boolean },
): Promise<boolean> {
  if (/\.(png|pdf|jpe?g|eps|tiff?)$/i.test(flags.output))
    throw new UserError(`cannot write ${flags.output}: the picture is SVG, so end its name in .svg`);
  checkOutput(flags.output, file.path);
  const kind = flags.as ?? (await firstLook(file, flags))?.kind ?? 'symbols';
  const index =
    kind === 'symbols'
      ? (await openScope(file, flags)).scope
      : await (kind === 'series' ? openSeries : openEvents)(file, flags, true);
  const title = flags.title ?? ('name' in index ? index.name : file.path === '-' ? '' : basename(file.path));
  if ('longestWindow' in index) explainNoWindow(index, 1);
  const picture = Buffer.from(toSvg(index, { title, rate: flags.rate }));
  await deliver(flags.output, (sink) => sink(picture));
  return ('longestWindow' in index ? index.longestWindow : index.length) > 0;
}

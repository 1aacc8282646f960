import { badRequest } from '../../base/errors.js';
import { PICTURE_LENGTHS } from '../../drawing/curves.js';
import { toSvg } from '../../index.js';
import { FILE_KINDS } from '../core/flags.js';
import { openTargets } from '../core/target.js';
import { adapterOf } from '../kinds/adapters.js';
import { askedKind } from '../kinds/amounts.js';
import { type Question, reportNoWindow } from './question.js';

const OTHER_PICTURES = /\.(png|pdf|jpe?g|eps|tiff?)$/i;

export const plot: Question = {
  name: 'plot',
  summary: 'the fewest and most as a picture',
  kinds: FILE_KINDS,
  examples: { 'plot genome.jbi --record chr20 -o chr20.svg': 'one chromosome' },
  async answer(request, _, kind, write) {
    const { file, flags } = request;
    if (OTHER_PICTURES.test(flags.output ?? ''))
      throw badRequest(`cannot write ${flags.output}: the picture is SVG, so end its name in .svg`);
    const { whole } = await openTargets(adapterOf(await askedKind(request, kind)), request, {
      count: PICTURE_LENGTHS,
      usesTimes: 'durations',
    });
    const view = whole.view as Parameters<typeof toSvg>[0];
    const fileName = file.path === '-' ? '' : file.path.replace(/^.*[/\\]/s, '');
    const title = flags.title ?? flags.region ?? ('name' in view ? (view.name as string) : fileName);
    reportNoWindow(request, whole, 1);
    await write(new TextEncoder().encode(toSvg(view, { title, rate: flags.rate })));
    return { blocks: [], isFound: Math.min(whole.longestWindow, view.length) > 0 };
  },
};

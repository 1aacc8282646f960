// The adapter for 0s and 1s.

import { LENGTHS_OF_A_SEARCH } from '../../answering/view.js';
import { badArgument, show } from '../../base/checks.js';
import { findingsOf, ignoredOption, warning } from '../../base/diagnostics.js';
import { badRequest } from '../../base/errors.js';
import { parsePositive, wholeIn } from '../../base/numbers.js';
import {
  type CollectionFacts,
  type Count,
  type Grammar,
  JumbledCollection,
  type PrefixOptions,
  parseCount,
  type ReadOptions,
  type RecordStretch,
  type RecordView,
  type RePairFiles,
  type SeekableFile,
  type Source,
} from '../../index.js';
import type { Row } from '../core/answer.js';
import { givenFlags } from '../core/flags.js';
import type { Request } from '../core/request.js';
import { type Selected, select } from '../core/selection.js';
import { type Adapter, expectedLengths, type Found, type Side, Target } from '../core/target.js';

/** Seeking costs several times more per row, so for this many rows a saved index up to this size is loaded. */
const MANY_LENGTHS = 2 ** 20;
const LOADED_UP_TO_BYTES = 2 ** 30;

/** These say how to open a saved index, and not how to make one. */
const FOR_SAVED_FILES = ['as', 'format', 'circular'];

type SymbolView = JumbledCollection | RecordView;

export function symbolLength(text: string): number {
  const length = wholeIn(text);
  if (length !== undefined) return length;
  if (!/^\d*\.?\d+ ?[a-z]*$/.test(text)) throw badArgument('M', 'a whole number, such as 500 or 10k', text);
  throw badRequest(
    `M counts symbols in this file, so it must be a whole number such as 500 or 10k, not ${text}`,
  );
}

export class SymbolTarget extends Target<SymbolView> {
  readonly index: JumbledCollection;

  constructor(selected: Selected<SymbolView>, index: JumbledCollection) {
    super(selected);
    this.index = index;
  }

  get longestWindow(): number {
    return this.view.longestWindow;
  }

  lengthOf(text: string): number {
    return symbolLength(text);
  }

  rowOf(found: Found): Row {
    return { ...found };
  }

  *matches(m: number, c: Count): Generator<Found> {
    for (const match of this.view.matches(m, c)) {
      (match as Found).end = match.start + m;
      yield match as Found;
    }
  }

  override ringLength(found: Found): number | undefined {
    return this.index.circular ? this.index.record(found as RecordStretch).length : undefined;
  }

  /** An approximate table only bounds the extreme, but the best window has it. */
  override extreme(m: number, side: Side): number {
    if (!this.index.tolerance || !m || !this.index.stats.textBytes) return super.extreme(m, side);
    return this.top(m, { side, limit: 1 })[0]?.ones ?? 0;
  }
}

/** A morphism's word is infinite, so the longest window that is asked about settles how much of it is read. */
export async function prefixFor(request: Request, lengths: string[] = []): Promise<PrefixOptions> {
  const { prefix, exactUpTo } = request.flags;
  const longest = lengths.map(symbolLength).reduce((a, b) => Math.max(a, b), -1);
  if (longest < 0 || prefix !== undefined || request.file.isIndexOrGrammar) return {};
  if ((await request.look('symbols'))?.options.format !== 'morphism') return {};
  if (exactUpTo !== undefined && exactUpTo < longest)
    throw badRequest(
      `a window of ${longest} is beyond --exact-up-to ${exactUpTo}`,
      ['raise that', { exactUpTo: longest }],
      ["settle for a prefix's answers", 'prefix'],
    );
  return { exactUpTo: exactUpTo ?? longest };
}

function reportOn(collection: CollectionFacts, request: Request): void {
  const { format, records, length, tolerance } = collection;
  if (format === 'saved')
    for (const { name, group } of givenFlags(request.flags))
      if ((group === 'reading' || group === 'building') && !FOR_SAVED_FILES.includes(name))
        request.report(ignoredOption(name, 'a saved index opens as it was built'));
  request.report(...findingsOf(collection));
  const names = new Set<string>();
  const repeated = records.find(({ name }) => names.size === names.add(name).size);
  if (repeated)
    request.report(
      warning(
        'names-repeated',
        `several records are named ${show(repeated.name)}; each is indexed on its own`,
      ),
    );
  if (length === 0) request.report(warning('empty-input', 'the input holds no symbols'));
  const bounds = `answers are approximate: min and max are outer bounds, within ${tolerance} of the window's length`;
  if (tolerance) request.report(warning('approximate', bounds));
}

/** Runs one of JumbledCollection's readers, and reports all that there is to say of the file. */
export async function readSymbols<Result extends CollectionFacts>(
  request: Request,
  read: (source: Source | Grammar | RePairFiles, options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const { file, flags } = request;
  const collection = await request.read('symbols', async (watch) =>
    read((await file.grammar()) ?? file.bytes(), { ...(request.options as ReadOptions), ...watch }),
  );
  if (flags.circular && !collection.circular)
    throw badRequest(`${file.name} was saved without --circular`, ['build it again with that flag']);
  reportOn(collection, request);
  return collection;
}

export const symbols: Adapter<JumbledCollection, SymbolTarget> = {
  measure: 'ones',
  parseCount: (text, length) => parseCount(text, symbolLength(length)),
  parseTotal: (text) => parsePositive(text, 'C'),
  async open(request, plan) {
    const count = plan.count === 'search' ? LENGTHS_OF_A_SEARCH : plan.count;
    const prefix = await prefixFor(request, plan.lengths);
    const index = await readSymbols(request, (source, given) => {
      const options = { ...given, ...prefix, expectedLengths: expectedLengths(count) };
      const seekable = request.file.seekable();
      if (seekable && ((count ?? 0) < MANY_LENGTHS || seekable.size > LOADED_UP_TO_BYTES))
        return JumbledCollection.open(seekable, options);
      (seekable as SeekableFile | undefined)?.close?.();
      return JumbledCollection.read(source, options);
    });
    return {
      index,
      select: (flags, intervals) => select(index, flags, intervals, (each) => new SymbolTarget(each, index)),
    };
  },
};

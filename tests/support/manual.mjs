import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../js/scripts/project.mjs';

export const pageText = (page) => readFileSync(join(root, page), 'utf8');

/** A page's fenced blocks, in order. */
export const blocksOf = (page) =>
  Array.from(pageText(page).matchAll(/^```(\w*)\n(.*?)^```$/gms), ([, language, text]) => ({
    language,
    text,
  }));

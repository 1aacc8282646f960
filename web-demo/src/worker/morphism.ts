// The editor's form of a morphism: `a -> ab` gives an image and `a = 1` a bit. The first image's letter starts.
import { Grammar } from 'jumbled-index';
import { wholeNumber } from '../numbers.js';

export function parseMorphism(text: string, prefix: string): Grammar {
  const length = wholeNumber(prefix);
  if (length === undefined) throw new Error('the prefix length must be a whole number, such as 1000 or 2M');
  const images = new Map<string, string>();
  const coding = new Map<string, 0 | 1>();
  const lines = text.split(/\r\n?|\n/).map((line) => line.split('#', 1)[0].replace(/\s/g, ''));
  for (const [at, line] of lines.entries()) {
    if (!line) continue;
    const [, letter, image, bit] = /^(.)(?:(?:->|→)(.*)|=([01]))$/u.exec(line) ?? [];
    if (!letter)
      throw new Error(`line ${at + 1}: expected an image such as 'a -> ab', or a bit such as 'a = 1'`);
    if ((bit ? coding : images).has(letter))
      throw new Error(`line ${at + 1}: '${letter}' already has ${bit ? 'a bit' : 'an image'}`);
    if (bit) coding.set(letter, bit === '1' ? 1 : 0);
    else images.set(letter, image);
  }
  const [start] = images.keys();
  if (!start) throw new Error("a morphism needs an image, such as '0 -> 01'");
  try {
    return Grammar.fromMorphism(Object.fromEntries(images), {
      start,
      length,
      coding: Object.fromEntries(coding),
    });
  } catch (error) {
    // The library names a letter, and knows nothing of lines.
    const { message } = error as Error;
    const letter = /'(.)'/u.exec(message)?.[1];
    if (!letter) throw error;
    const cause = message
      .replace(/^morphism: /, '')
      .replace('in coding', `with a line such as '${letter} = 1'`);
    throw new Error(`line ${lines.findIndex((line) => line.includes(letter)) + 1}: ${cause}`);
  }
}

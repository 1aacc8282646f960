import { show } from '../../../base/checks.js';
import { badLine } from '../../../base/errors.js';
import type { LineConverter } from './lines.js';

/** Letters and qualities may be wrapped, and a quality may begin with @, so only its length shows its end. */
export class FastqConverter implements LineConverter {
  #state: 'header' | 'letters' | 'quality' = 'header';
  #title = '';
  #unmatched = 0;

  convert(line: string, number: number): string {
    if (!line) return '';
    if (this.#state === 'header') {
      if (line[0] !== '@') throw badLine(number, `a FASTQ record begins with @, but found ${show(line)}`);
      this.#title = line.slice(1);
      this.#state = 'letters';
      return `>${this.#title}`;
    }
    if (this.#state === 'quality') {
      this.#unmatched -= line.length;
      if (this.#unmatched < 0)
        throw badLine(number, `the qualities of ${this.#name()} do not number its letters`);
    } else if (line[0] === '+') {
      this.#state = 'quality';
    } else {
      if (/[^a-z.*?-]/i.test(line))
        throw badLine(
          number,
          `expected the letters of ${this.#name()} or a line with +, but found ${show(line)}`,
        );
      this.#unmatched += line.length;
      return line;
    }
    if (this.#unmatched === 0) this.#state = 'header';
    return '';
  }

  end(number: number): void {
    if (this.#state !== 'header') throw badLine(number, `the file is cut off in ${this.#name()}`);
  }

  #name(): string {
    return `record ${show(this.#title.split(/\s/, 1)[0])}`;
  }
}

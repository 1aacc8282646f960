const bytesOf = (words) => Buffer.from(Uint32Array.from(words).buffer);

/** A .R and a .C file for `text`, by pairing neighbours. Without `alphabetSize`, in Navarro's layout. */
export function rePairFiles(text, alphabetSize) {
  const letters = [...new Set(text)];
  const terminals = alphabetSize ?? letters.length;
  const rules = new Map();
  let sequence = [...text].map((letter) => (alphabetSize ? letter.charCodeAt(0) : letters.indexOf(letter)));
  while (sequence.length > 5) {
    const shorter = [];
    for (let at = 0; at + 1 < sequence.length; at += 2) {
      const key = `${sequence[at]},${sequence[at + 1]}`;
      if (!rules.has(key)) rules.set(key, terminals + rules.size);
      shorter.push(rules.get(key));
    }
    sequence = [...shorter, ...sequence.slice(2 * shorter.length)];
  }
  const map = Buffer.from(alphabetSize ? '' : letters.join(''), 'latin1');
  const pairs = [...rules.keys()].flatMap((key) => key.split(','));
  return [Buffer.concat([bytesOf([terminals]), map, bytesOf(pairs)]), bytesOf(sequence)];
}

// A user's program, which the tests bundle. It reports what the package does in a browser.
import { Grammar, JumbledCollection, JumbledIndex, ParikhIndex } from 'jumbled-index';

const gzip = (text) =>
  new Response(new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'))).blob();

async function use() {
  let answers = 0;
  globalThis.Worker = class extends Worker {
    constructor(...parts) {
      super(...parts);
      this.addEventListener('message', ({ data }) => data && answers++);
    }
  };
  const word = Grammar.fromMorphism({ 0: '01', 1: '10' }, { start: '0', length: 2 ** 18 });
  let turns = 0;
  const timer = setInterval(() => turns++);
  const index = await JumbledIndex.build(word, { engine: 'quadratic', threads: 2 });
  clearInterval(timer);

  const members = new Blob([await gzip('>a\nACGT\n'), await gzip('GG\n>b\nCC\n')]);
  const refusal = (source) => JumbledCollection.read(source).catch(({ code }) => code);
  return {
    starts: [...(await JumbledIndex.build('0110100110010110')).locate(4, 3)],
    range: [index.min(100000), index.max(100000)],
    usedWorkers: answers > 0,
    sharedTheThread: turns > 0,
    records: (await JumbledCollection.read(members.stream())).records,
    cutOff: await refusal(members.slice(0, -3)),
    corrupt: await refusal(new Blob([members.slice(0, -8), 'xxxx', members.slice(-4)])),
    parikh: (await ParikhIndex.fromString('abcab')).count('ba'),
  };
}

globalThis.outcome = use();

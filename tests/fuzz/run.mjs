// npm run fuzz -- [TARGET...] [--seconds 600]. With --brief, a fixed seed and number of runs from a fresh corpus.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { root, run } from '../../js/scripts/project.mjs';

const BRIEF_RUNS = {
  differential: 300,
  grammar: 20000,
  letters: 800,
  load: 20000,
  series: 1500,
  fast_path: 30000,
};

const ROWS_BY_PLAN = [
  '2024-02-29 10:00:00.5,-1.25\n',
  '"2024-02-29" 10:00:00  7\r\n',
  'a 12 [2024-02-29 10:00:00 7 b\n',
  '{"a":[{"b":"\\""}],"job":{"at":"2024-02-29 10:00:00"},"v":7}\n',
  '1700000000.25,3\n',
  'a - - [2024-02-29 10:00:00] "/" 200 - "-" "b c"\n',
];

const { values, positionals } = parseArgs({
  options: { brief: { type: 'boolean' }, seconds: { type: 'string', default: '600' } },
  allowPositionals: true,
});

run('cmake', [
  '-S',
  '.',
  '-B',
  'build/fuzz',
  '-DCMAKE_C_COMPILER=clang',
  '-DJUMBLED_FUZZ=ON',
  '-DJUMBLED_STRICT=ON',
]);
run('cmake', ['--build', 'build/fuzz', '--parallel', '4', '--target', ...Object.keys(BRIEF_RUNS)]);

for (const target of positionals.length ? positionals : Object.keys(BRIEF_RUNS)) {
  const corpus = join(root, 'build/fuzz', values.brief ? 'brief' : 'corpus', target);
  if (values.brief) rmSync(corpus, { recursive: true, force: true });
  mkdirSync(corpus, { recursive: true });
  for (const format of target === 'load' ? ['format-1', 'format-2'] : [])
    cpSync(join(root, 'tests/data', format), join(corpus, format), { recursive: true });
  // Doubling up to the longest text, which chance would not find.
  const doubling = Array.from({ length: 30 }, (_, rule) => [rule + 1, rule + 1]).flat();
  if (target === 'grammar') writeFileSync(join(corpus, 'doubling'), Buffer.from([2, ...doubling, 31, 30]));
  // A row for each plan, with its number before it, since chance would hardly write a time.
  for (const [plan, row] of target === 'fast_path' ? ROWS_BY_PLAN.entries() : [])
    writeFileSync(join(corpus, `plan-${plan}`), String.fromCharCode(plan) + row.repeat(3));
  const extent = values.brief
    ? ['-seed=1', `-runs=${BRIEF_RUNS[target]}`, '-verbosity=0']
    : [`-max_total_time=${values.seconds}`];
  const limits = [
    '-timeout=60',
    '-malloc_limit_mb=64',
    '-len_control=20',
    ...(target === 'load' ? [] : ['-max_len=200']),
  ];
  console.log(`Fuzzing ${target}`);
  run(`build/fuzz/tests/fuzz/${target}`, [corpus, ...extent, ...limits, '-artifact_prefix=build/fuzz/'], {
    stdio: values.brief ? 'pipe' : 'inherit',
  });
}

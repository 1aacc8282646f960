import type { Axis, Input } from '../protocol.js';
import { recall, remember } from './address.js';
import { build } from './build.js';
import { Chart } from './chart.js';
import type { Client } from './client.js';
import { byId, field, make } from './dom.js';
import { offerDownloads } from './downloads.js';
import { DurationPanel, firstDuration } from './durations.js';
import { showInEditor, watchEditor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { showSummary } from './facts.js';
import { watchFiles } from './files.js';
import { LetterPanel } from './letters.js';
import { forgetLayout } from './options.js';
import { showPaper } from './paper.js';
import { QueryPanel } from './query.js';
import { Ranking } from './ranking.js';
import { chooseTarget, offerRecords, type Shown, showScope } from './selection.js';
import { ValueTrack } from './values.js';

interface Subject {
  title: string;
  input: Input;
  /** What the names of downloads begin with. */
  stem: string;
  example?: string;
}

const chart: Chart = new Chart((m, count) => panel.set(String(m), count));
const [values, ranking, letters] = [new ValueTrack(), new Ranking(), new LetterPanel()];
const panel = new QueryPanel((query) => {
  chart.mark(query);
  durations.follow(query !== undefined);
  if (shown) for (const each of [values, ranking]) each.show(shown, query?.m);
});
const durations = new DurationPanel((length) => panel.set(length, 'most'));
let shown: (Shown & { subject: Subject }) | undefined;
let lastClient: Client | undefined;
/** What a change of options builds again, even if its last build failed. */
let lastTried: Subject;

/** `query` is undefined to keep the last. A new series or log picks its own. */
function showAnswers(
  now: Shown & { subject: Subject },
  query: [string, string] | undefined,
  isNew: boolean,
): void {
  const { client, summary, chosen, subject } = now;
  shown = now;
  showScope(now);
  if (summary.kind === 'symbols') {
    chart.show(client, chosen.longestWindow);
    panel.show(now, query);
  } else {
    durations.show(client, summary, chosen.axis as Axis, subject);
    panel.show(
      now,
      isNew ? [firstDuration(chosen.axis as Axis), 'most'] : [field('length').value, field('count').value],
    );
  }
  offerDownloads(client, subject.stem, chosen.title ?? subject.title, () => panel.asked);
}

/** Shows the parts of the page that are for this kind, and lets go of the index that was shown. */
function turnTo(subject: Subject, client: Client, kind: string): void {
  lastClient?.close();
  lastClient = client;
  shown = undefined;
  remember({ example: subject.example });
  for (const button of byId('examples').querySelectorAll('button'))
    button.ariaPressed = String(button.value === subject.example);
  byId('answers').hidden = false;
  for (const part of document.querySelectorAll<HTMLElement>('[data-for]'))
    part.hidden = !part.dataset.for?.includes(kind);
  for (const id of kind === 'letters' ? ['paper', 'along', 'ranking'] : ['paper']) byId(id).hidden = true;
  chart.hide();
  durations.hide();
}

async function show(subject: Subject, query?: [string, string]): Promise<void> {
  if (subject !== lastTried) forgetLayout();
  lastTried = subject;
  const built = await build(subject.title, subject.input);
  if (!built) return;
  const { client, summary } = built;
  if (summary.kind === 'letters') {
    turnTo(subject, client, summary.kind);
    return letters.show(client, summary, subject);
  }
  const before = shown;
  const isSame = subject === before?.subject && summary.kind === before.summary.kind;
  offerRecords(summary, isSame && summary.records === before.summary.records);
  chooseTarget(client, true, (chosen) => {
    turnTo(subject, client, summary.kind);
    if (summary.kind === 'symbols') showSummary(subject.title, summary);
    const isNew =
      !isSame ||
      (summary.kind === 'series' && chosen.axis?.shortest !== before.chosen.axis?.shortest) ||
      chosen.axis?.axis !== before.chosen.axis?.axis;
    showAnswers({ subject, client, summary, chosen }, query, isNew);
    if (summary.kind === 'symbols') showPaper(client, summary);
  });
}

function changeTarget(): void {
  const before = shown;
  if (before)
    chooseTarget(before.client, false, (chosen) =>
      showAnswers({ ...before, chosen }, undefined, chosen.axis?.axis !== before.chosen.axis?.axis),
    );
}

function showExample(example: string, length?: string, count?: string): void {
  const { title, input, length: usual, count: usualCount = 'most' } = EXAMPLES[example];
  showInEditor(input);
  show({ title, input, stem: example, example }, [length ?? usual, count ?? usualCount]);
}

function followAddress(): void {
  const example = recall('example') ?? '';
  if (Object.hasOwn(EXAMPLES, example)) showExample(example, recall('m'), recall('c'));
  else showExample('lambda');
}

for (const [example, { label }] of Object.entries(EXAMPLES)) {
  byId('examples').append(
    Object.assign(make('button', label), {
      type: 'button',
      value: example,
      onclick: () => showExample(example),
    }),
  );
}
watchEditor((input) => show({ title: `Typed ${input.kind}`, input, stem: input.kind }));
watchFiles((files) => {
  const input: Input = { kind: 'files', files };
  showInEditor(input);
  show({
    title: files.map(({ name }) => name).join(' and '),
    input,
    stem: files[0].name.replace(/(?<=.)\.[^.]*(\.b?gz)?$/, ''),
  });
});
for (const id of ['options', 'column', 'by', 'since', 'until'])
  byId(id).addEventListener('change', () => show(lastTried));
byId('circular').addEventListener('change', () => show(shown?.subject ?? lastTried));
byId('record').addEventListener('input', () => {
  field('region').value = '';
  changeTarget();
});
byId('region').addEventListener('change', changeTarget);
byId('relax').onclick = () => {
  field('tolerance').value = '0.01';
  show(lastTried);
};
addEventListener('hashchange', followAddress);
followAddress();

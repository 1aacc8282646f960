import type { Input, Summary, TraceSummary } from '../protocol.js';
import { recall, remember } from './address.js';
import { build } from './build.js';
import { Chart } from './chart.js';
import type { Client } from './client.js';
import { byId, field, make } from './dom.js';
import { offerDownloads } from './downloads.js';
import { showInEditor, watchEditor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { showSummary } from './facts.js';
import { watchFiles } from './files.js';
import { forgetLayout } from './options.js';
import { showPaper } from './paper.js';
import { QueryPanel } from './query.js';
import { chosenScope, offerRecords } from './records.js';
import { TracePanel } from './trace.js';

interface Subject {
  title: string;
  input: Input;
  /** Of the downloads' names. */
  stem: string;
  example?: string;
}

const chart: Chart = new Chart((m, count) => panel.set(String(m), count));
const panel = new QueryPanel((query) => chart.mark(query));
const trace = new TracePanel();
let shown: { subject: Subject; client: Client; summary: Summary | TraceSummary } | undefined;
/** What a change of options builds again, even if its last build failed. */
let lastTried: Subject;

async function show(subject: Subject, query?: [string, string]): Promise<void> {
  if (subject !== lastTried) forgetLayout();
  lastTried = subject;
  const built = await build(subject.title, subject.input);
  if (!built) return;
  const { client, summary } = built;
  const isSameSubject = subject === shown?.subject;
  shown?.client.close();
  shown = { subject, client, summary };
  remember({ example: subject.example });
  for (const button of byId('examples').querySelectorAll('button'))
    button.ariaPressed = String(button.value === subject.example);
  byId('result').hidden = summary.kind !== 'symbols';
  byId('trace').hidden = summary.kind === 'symbols';
  if (summary.kind !== 'symbols') {
    chart.hide();
    return trace.show(client, summary, subject.title, subject.stem);
  }
  trace.hide();
  offerRecords(summary, isSameSubject);
  showSummary(subject.title, summary);
  chart.show(client, chosenScope(summary).longestWindow);
  panel.show(client, summary, query);
  showPaper(client, summary);
  offerDownloads(
    client,
    subject.stem,
    () => chosenScope(summary).name ?? subject.title,
    () => panel.asked,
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
for (const id of ['options', 'column']) byId(id).addEventListener('change', () => show(lastTried));
byId('circular').addEventListener('change', () => show(shown?.subject ?? lastTried));
byId('record').addEventListener(
  'input',
  () =>
    shown?.summary.kind === 'symbols' && chart.show(shown.client, chosenScope(shown.summary).longestWindow),
);
byId('relax').onclick = () => {
  field('tolerance').value = '0.01';
  show(lastTried);
};
addEventListener('hashchange', followAddress);
followAddress();

// The progress bar and its Cancel button, which builds and downloads share.
import { byId } from './dom.js';

/** A quicker job would only make the bar flash. */
const SHOW_AFTER_MS = 150;

/** The newest is shown. */
const jobs: { label: string; cancel: () => void; fraction: number }[] = [];

function draw(): void {
  const job = jobs.at(-1);
  byId('working').hidden = !job;
  if (!job) return;
  byId('doing').textContent = job.label;
  byId<HTMLProgressElement>('progress').value = job.fraction;
  byId('cancel').onclick = job.cancel;
}

export async function withProgress<Result>(
  label: string,
  cancel: () => void,
  work: (onProgress: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  const job = { label, cancel, fraction: 0 };
  const timer = setTimeout(() => {
    jobs.push(job);
    draw();
  }, SHOW_AFTER_MS);
  try {
    return await work((fraction) => {
      job.fraction = fraction;
      draw();
    });
  } finally {
    clearTimeout(timer);
    if (jobs.includes(job)) jobs.splice(jobs.indexOf(job), 1);
    draw();
  }
}

document.addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') jobs.at(-1)?.cancel();
});

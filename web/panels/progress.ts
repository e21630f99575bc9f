/** The progress bar with its clock and its Cancel button, shared by all jobs. */
import { element, on, say } from '../dom.js';
import type { InputOf, OutputOf, Remote } from '../remote.js';
import type { Jobs } from '../worker/index.js';

interface Running {
  readonly label: string;
  readonly remote: Remote;
  readonly started: number;
  fraction?: number;
}

/** Milliseconds. A quicker job, such as a step of a drag, would only make the bar flicker. */
const PATIENCE = 200;

const running = new Set<Running>();

/** Calls a job, and shows it while it runs. The output is undefined if the job was stopped. */
export async function watch<Name extends keyof Jobs>(
  label: string,
  remote: Remote,
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name> | undefined> {
  const job: Running = { label, remote, started: performance.now() };
  running.add(job);
  const clock = setInterval(show, PATIENCE + 1);
  show();
  try {
    return await remote.call(name, input, (fraction: number): void => {
      job.fraction = fraction;
    });
  } finally {
    clearInterval(clock);
    running.delete(job);
    show();
  }
}

export function wireCancel(): void {
  on('cancel', 'click', (): void => {
    for (const { remote } of running) remote.stop();
    // The button is about to go, and the focus should not go with it.
    element('stage').focus({ preventScroll: true });
  });
}

function show(): void {
  const now = performance.now();
  const job = [...running].findLast(({ started }: Running): boolean => now - started >= PATIENCE);
  element('summary').ariaBusy = String(running.size > 0);
  element('work').hidden = !job;
  if (!job) return;
  say('doing', job.label);
  say('clock', `${Math.floor((now - job.started) / 1000)} s`);
  const bar = element<HTMLProgressElement>('progress');
  if (job.fraction === undefined) bar.removeAttribute('value');
  else bar.value = job.fraction;
}

/** The progress bar, its Cancel button and the line for errors, shared by all jobs. */
import { element, on, say } from './dom.js';
import type { Remote } from './remote.js';
import type { Progress } from './worker/index.js';

interface Running {
  readonly label: string;
  readonly remote: Remote;
  fraction?: number;
}

/** Milliseconds. A quicker job, such as a step of a drag, would only make the bar flicker. */
const PATIENCE = 200;

const running = new Set<Running>();
const shown = new Set<Running>();

/** Shows a job while it runs. The result is undefined if the job failed or was stopped. */
export async function watch<Output>(
  label: string,
  remote: Remote,
  start: (onProgress: Progress) => Promise<Output | undefined>,
): Promise<Output | undefined> {
  const job: Running = { label, remote };
  running.add(job);
  const timer = setTimeout((): void => {
    shown.add(job);
    show();
  }, PATIENCE);
  show();
  try {
    return await start((fraction: number): void => {
      job.fraction = fraction;
      show();
    });
  } catch (error) {
    showError(error);
    return undefined;
  } finally {
    clearTimeout(timer);
    running.delete(job);
    shown.delete(job);
    show();
  }
}

export function showError(error: unknown): void {
  say('error', error instanceof Error ? error.message : String(error));
}

export function clearError(): void {
  say('error', '');
}

export function wireCancel(): void {
  on('cancel', 'click', (): void => {
    for (const { remote } of running) remote.stop();
    // The button is about to go, and the focus should not go with it.
    element('stage').focus({ preventScroll: true });
  });
}

function show(): void {
  const job = [...shown].at(-1);
  const bar = element<HTMLProgressElement>('progress');
  element('summary').ariaBusy = String(running.size > 0);
  element('work').hidden = !job;
  say('doing', job?.label ?? '');
  if (job?.fraction === undefined) bar.removeAttribute('value');
  else bar.value = job.fraction;
}

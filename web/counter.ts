/** Keeps the count in step with the curves. Moves that come faster than they are counted merge into the latest. */
import type { Curves, Move } from './model.js';
import { Remote } from './remote.js';
import { watch } from './status.js';
import type { Answer, Rules } from './worker/count.js';
import type { Progress } from './worker/index.js';

/** `stopped` follows a count that was cancelled or failed. */
export type CountState = Answer | 'counting' | 'stopped';

export class Counter {
  private readonly remote: Remote = new Remote();
  private readonly waiting: Map<number, Move> = new Map();
  private readonly onState: (state: CountState) => void;
  /** Tells a count that it has been replaced. */
  private latest: object = {};
  private isStopped: boolean = true;

  constructor(onState: (state: CountState) => void) {
    this.onState = onState;
  }

  start(curves: Curves, rules: Rules): void {
    const { scene, firstBlue } = curves;
    this.waiting.clear();
    this.isStopped = false;
    this.onState('counting');
    this.run(
      (report: Progress): Promise<Answer | undefined> =>
        this.remote.call('count', { curves: { scene, firstBlue }, rules }, report),
    );
  }

  /** Does nothing while stopped: the next start counts the curves as they then are. */
  follow(move: Move): void {
    if (this.isStopped) return;
    this.waiting.set(move.curve, move);
    this.next();
  }

  private next(): void {
    const [move] = this.waiting.values();
    if (!move || this.remote.isBusy) return;
    this.waiting.delete(move.curve);
    this.run((report: Progress): Promise<Answer | undefined> => this.remote.call('recountAfter', move, report));
  }

  private async run(start: (report: Progress) => Promise<Answer | undefined>): Promise<void> {
    this.latest = start;
    const answer = await watch('Counting', this.remote, start);
    if (this.latest !== start) return;
    this.isStopped = !answer;
    this.onState(answer ?? 'stopped');
    if (answer) this.next();
  }
}

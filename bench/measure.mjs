// One measurement of arcross or of a peer, with its answer checked.
import { FEW, fileOf, truthOf } from './inputs.mjs';
import { commandOf } from './peers/index.mjs';
import { arcross, median, NoResult, remembered, timed } from './processes.mjs';

/** A run shorter than this is made three times, and the median is kept. */
const REPEAT_UNDER_SECONDS = 2;
const MILLION = 1e6;

export class Measurer {
  /** Wrong answers and crashes of arcross. Any of them fails the benchmark. */
  faults = new Set();

  constructor({ scale, limit, nativeSource }) {
    this.scale = scale;
    this.limit = limit;
    this.nativeSource = nativeSource;
  }

  /** A size as the targets state it, scaled for a trial run. */
  size(stated) {
    return Math.max(10, Math.round(stated * this.scale));
  }

  /** The time allowed grows with the input past a million curves. */
  limitFor(size) {
    return this.limit * Math.max(1, size / MILLION);
  }

  /** The whole command, reading included. */
  count = remembered((family, size, ...flags) => {
    const runs = [this.countOnce(family, size, flags)];
    while (runs[0].seconds < REPEAT_UNDER_SECONDS && runs.length < 3) runs.push(this.countOnce(family, size, flags));
    return median(runs, (run) => run.seconds);
  });

  countOnce(family, size, flags) {
    const report = this.run(family, size, flags);
    return { ...report, answer: this.check(family, size, report.intersections, flags.join(' ')) };
  }

  /** One run, whose answer the caller must check. */
  run(family, size, flags = [], limit = this.limitFor(size)) {
    const { seconds, text } = arcross(['count', fileOf(family, size), '--json', '--stats', ...flags], { limit });
    const report = JSON.parse(text);
    return { ...report, seconds, counting: report.seconds.counting };
  }

  /** Where a recount would take too long: holds a method to `pairs` on a small input of the family. */
  checkSmall(family, method) {
    const size = Math.min(FEW, this.size(1e5));
    return `at ${size}: ${this.countOnce(family, size, ['--method', method]).answer}`;
  }

  /** Words for the table. A wrong answer is also kept as a fault. */
  check(family, size, found, how) {
    const { right, words } = this.compare(family, size, found);
    if (right === false) this.faults.add(`${family} ${size} ${how}: ${words}`);
    return right === false ? `**WRONG**: ${words}` : words;
  }

  compare(family, size, found) {
    try {
      const { count, source } = truthOf(family, size, 2 * this.limitFor(size));
      if (found === count) return { right: true, words: `right (${source})` };
      return { right: false, words: `${Math.abs(found - count)} too ${found > count ? 'many' : 'few'} (${source})` };
    } catch (error) {
      if (!(error instanceof NoResult)) throw error;
      return { words: `not checked: the recount was ${error.message}` };
    }
  }

  /** A peer's own time for counting: its start-up and reading are left out. */
  peer = remembered((name, family, size) => {
    const [program, ...args] = commandOf(name, this.nativeSource);
    const input = fileOf(family, size);
    let found;
    try {
      found = /count (\d+) seconds (\S+)/.exec(timed(program, args, { input, limit: 3 * this.limit }).text);
    } catch (error) {
      throw error instanceof NoResult ? error : new NoResult(`the peer failed: ${error.message.slice(0, 120)}`);
    }
    if (!found) throw new NoResult('the peer did not print "count N seconds S"');
    return { seconds: Number(found[2]), answer: this.compare(family, size, Number(found[1])).words };
  });

  /** The cells that `fill` returns, or else one cell that says why there are none. */
  cells(fill) {
    try {
      return fill();
    } catch (error) {
      if (error instanceof NoResult) return [error.message];
      this.faults.add(error.message);
      return [`**FAILED**: ${error.message}`];
    }
  }
}

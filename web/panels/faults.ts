/** The list of faults, and stepping through them with the view. */

import { counted, grouped } from '../../src/base/words.js';
import type { Fault } from '../../src/check/index.js';
import { describeFault } from '../../src/check/report.js';
import { TEXT } from '../../src/plot/colours.js';
import { drawRing } from '../../src/plot/marks.js';
import type { Surface } from '../../src/plot/surface.js';
import { pixelX, pixelY } from '../../src/plot/view.js';
import { element, make, on, say } from '../dom.js';
import type { Stage } from '../stage/stage.js';

/** The list holds one page of faults: that of the current one. */
const PAGE = 100;
const NONE = -1;

export class FaultsPanel {
  private readonly stage: Stage;
  private readonly onStep: () => void;
  private faults: readonly Fault[] | undefined;
  private curves: number = 0;
  private at: number = NONE;
  private page: number = NONE;

  constructor(stage: Stage, onStep: () => void) {
    this.stage = stage;
    this.onStep = onStep;
    on('fault-back', 'click', (): void => this.step(-1));
    on('fault-on', 'click', (): void => this.step(1));
  }

  get hasFaults(): boolean {
    return Boolean(this.faults?.length);
  }

  get current(): Fault | undefined {
    return this.faults?.[this.at];
  }

  setFaults(faults: readonly Fault[] | undefined, curves: number): void {
    if (faults === this.faults) return;
    this.faults = faults;
    this.curves = curves;
    this.at = NONE;
    this.page = NONE;
    this.show();
  }

  step(direction: number): void {
    const length = this.faults?.length ?? 0;
    if (length > 0) this.goTo(((this.at === NONE && direction < 0 ? 0 : this.at) + direction + length) % length);
  }

  leave(): void {
    this.at = NONE;
    this.show();
  }

  draw(surface: Surface): void {
    if (!this.current) return;
    const { view, ratio } = this.stage;
    drawRing(surface, pixelX(view, this.current.x), pixelY(view, this.current.y), 26 * ratio, TEXT, 1.5 * ratio);
  }

  /** The view takes in a few of the drawing's curves; or less, where a loose end nearly reaches another. */
  private goTo(at: number): void {
    this.at = at;
    const { x, y, nearest } = this.current as Fault;
    const usual = this.stage.extent * Math.min(1 / 4, 3 / Math.sqrt(this.curves));
    this.stage.goTo(x, y, nearest ? Math.min(usual, 10 * nearest.distance) : usual);
    this.show();
    this.onStep();
  }

  private show(): void {
    const { faults = [], at } = this;
    const list = element('faults');
    const page = Math.floor(Math.max(0, at) / PAGE);
    const first = page * PAGE;
    const itemOf = (fault: Fault, index: number): HTMLElement => {
      const rest = describeFault(fault).slice(fault.kind.length);
      const button = make('button', '', make('strong', '', fault.kind), rest);
      button.addEventListener('click', (): void => this.goTo(first + index));
      return make('li', '', button);
    };
    if (page !== this.page) list.replaceChildren(...faults.slice(first, first + PAGE).map(itemOf));
    this.page = page;
    for (const [index, button] of list.querySelectorAll('button').entries()) {
      button.ariaCurrent = String(first + index === at);
      // Only the list scrolls: on a narrow screen, the picture must stay in sight.
      const [above, below] = [button.offsetTop, button.offsetTop + button.offsetHeight - list.clientHeight];
      if (first + index === at) list.scrollTop = Math.min(above, Math.max(below, list.scrollTop));
    }
    element('fault-stepper').hidden = faults.length === 0;
    say(
      'fault-number',
      at === NONE ? counted(faults.length, 'fault') : `${grouped(at + 1)} of ${grouped(faults.length)}`,
    );
  }
}

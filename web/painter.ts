/** Keeps a bitmap of the curves up to date, from a worker. Wishes that come while it paints merge into the latest. */
import type { Scene } from '../src/geometry/model/scene.js';
import type { Colouring } from '../src/plot/legend.js';
import type { View } from '../src/plot/view.js';
import type { Move } from './model.js';
import { Remote } from './remote.js';
import { showError } from './status.js';
import type { Order } from './worker/paint.js';

export interface Painting {
  readonly bitmap: ImageBitmap;
  readonly view: View;
}

export class Painter {
  /** The latest that is finished. Its view may lag behind. */
  painting: Painting | undefined;
  private readonly remote: Remote = new Remote();
  private readonly onPainted: () => void;
  private unsent: Pick<Order, 'scene' | 'colouring'> = {};
  private readonly moves: Map<number, Move> = new Map();
  private wish: Pick<Order, 'view' | 'unit'> | undefined;

  constructor(onPainted: () => void) {
    this.onPainted = onPainted;
  }

  get isBusy(): boolean {
    return this.remote.isBusy;
  }

  setScene(scene: Scene): void {
    this.remote.stop();
    this.moves.clear();
    this.painting?.bitmap.close();
    this.painting = undefined;
    this.unsent = { scene };
  }

  setColouring(colouring: Colouring): void {
    this.unsent = { ...this.unsent, colouring };
  }

  follow(move: Move): void {
    this.moves.set(move.curve, move);
  }

  request(view: View, unit: number): void {
    this.wish = { view, unit };
    if (!this.remote.isBusy) this.paint().catch(showError);
  }

  private async paint(): Promise<void> {
    while (this.wish) {
      const order = { ...this.unsent, ...this.wish, moves: [...this.moves.values()] };
      this.unsent = {};
      this.wish = undefined;
      this.moves.clear();
      const bitmap = await this.remote.call('paint', order);
      if (!bitmap) return;
      this.painting?.bitmap.close();
      this.painting = { bitmap, view: order.view };
      this.onPainted();
    }
  }
}

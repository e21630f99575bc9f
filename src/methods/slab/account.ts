/** A task's hold on the count. Amounts are doubled, since a term is half an intersection. */
import { Ledger } from '../shared/ledger.js';
import { doubtCode, Formula } from './formula.js';
import { Curves, type Model } from './model.js';

export class Account {
  readonly ledger: Ledger;
  readonly curves: Curves;
  readonly formula: Formula;

  constructor(model: Model) {
    this.ledger = new Ledger({ ...model.problem, perCurve: model.credits }, model.weights, 2);
    this.curves = new Curves(model);
    this.formula = new Formula(this.curves);
    this.ledger.note('suspects', 0);
  }

  /** Reports a doubt between two tagged parts (4 * curve + part). At a pair's first, its exact count replaces the formula's. */
  doubt(doubt: number, firstTag: number, secondTag: number): void {
    const { ledger, curves, formula } = this;
    const first = firstTag >> 2;
    const second = secondTag >> 2;
    if (curves.carrier(first) === curves.carrier(second)) return;
    if (!ledger.areRivals(curves.source(first), curves.source(second))) return;
    const code = doubtCode(doubt, first, firstTag & 3, second, secondTag & 3);
    const counted = formula.ofPair(first, second, code);
    if (formula.firstDoubt !== code) return;
    ledger.note('suspects');
    ledger.settlePair(curves.source(first), curves.source(second), counted);
  }
}

/** A task's ledger, with the means to enter the method's doubts in it. Amounts are doubled, since a term is half an intersection. */
import { areRivals } from '../../prepared/rivalry.js';
import { Ledger } from '../shared/ledger.js';
import { Doubt, doubtCode, Formula } from './formula.js';
import { Curves, type Model } from './model.js';

/** Nanoseconds, roughly. */
export enum Cost {
  doubt = 400,
  suspect = 500,
}

export class Account {
  readonly ledger: Ledger;
  readonly curves: Curves;
  readonly formula: Formula;

  constructor(model: Model) {
    this.ledger = new Ledger(model.problem, model.books, 2);
    this.curves = new Curves(model);
    this.formula = new Formula(this.curves);
    this.ledger.note('suspects', 0);
  }

  /** Takes a side test that was too close to call, between two tagged parts (4 * curve + part) that have weights. */
  doubt(doubt: Doubt, firstTag: number, secondTag: number): void {
    const { ledger, curves, formula } = this;
    const { sides } = formula;
    ledger.spend(Cost.doubt);
    const first = firstTag >> 2;
    const second = secondTag >> 2;
    if (curves.carrier(first) === curves.carrier(second)) return;
    if (doubt === Doubt.parallelTerm && sides.takesParallels) {
      ledger.addPair(curves.source(first), curves.source(second), 2 * sides.ofCarriers(first, second));
      return;
    }
    if (doubt === Doubt.endTerm && sides.takesEnds) {
      const side = sides.ofEnd(firstTag, second);
      ledger.addPair(curves.source(first), curves.source(second), formula.endTerm(firstTag, secondTag, side));
      if (sides.isSure(firstTag, second, side)) return;
    }
    this.suspect(doubt, firstTag, secondTag);
  }

  /** Reports what may be a doubt. If it is the pair's first, the exact count replaces the formula's. */
  suspect(doubt: Doubt, firstTag: number, secondTag: number): void {
    const { ledger, curves, formula } = this;
    ledger.spend(Cost.suspect);
    const first = firstTag >> 2;
    const second = secondTag >> 2;
    if (curves.carrier(first) === curves.carrier(second)) return;
    if (!areRivals(ledger.problem, curves.source(first), curves.source(second))) return;
    const code = doubtCode(doubt, first, firstTag & 3, second, secondTag & 3);
    const counted = formula.ofPair(first, second, code);
    if (formula.firstDoubt !== code) return;
    ledger.note('suspects');
    ledger.settlePair(curves.source(first), curves.source(second), counted);
  }
}

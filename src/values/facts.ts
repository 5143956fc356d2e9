import { product } from "../domains/product.js";
import type { Arithmetic, Condition, Expression } from "../syntax/ast.js";
import { sortOf } from "../syntax/kinds.js";
import { type Cases, canFault, rangesOf, splitting } from "./cases.js";
import type { Split } from "./conditions.js";
import { explainOutcome, explainValue } from "./explain.js";
import type { Precision } from "./precision.js";
import { conditionsOf } from "./to-conditions.js";

/** What is known about the values of the variables at one point. Every answer errs toward "do not know". */
export interface Values {
  /** False only if no run gets here. */
  readonly isReachable: boolean;
  /** False only if no run that gets here faults in this expression. */
  canFault(node: Expression): boolean;
  /** What a test gives here whenever it does not fault, if that is always the same. It may still make a choice. */
  outcome(test: Condition): boolean | undefined;
  /**
   * The limits of what an expression gives here whenever it does not fault. They say nothing about the
   * runs in which it would: ask `canFault` too. A limit that is not known is absent.
   */
  bounds(node: Arithmetic): { readonly least?: bigint; readonly most?: bigint };
  /** What is known once a test has come out this way. */
  assuming(test: Condition, outcome: boolean): Values;
  /** For a remark: what is known about a number, or the fact that decides a test, as in `x is in [6,+∞]`. */
  explain(node: Arithmetic | Condition): string;
}

export class CaseValues implements Values {
  /** Caches the latest split, because both edges of a test ask about that test, and so do the passes. */
  private last: { readonly test: Condition; readonly split: Split<CaseValues> } | undefined;

  constructor(
    readonly cases: Cases,
    readonly precision: Precision,
  ) {}

  get isReachable(): boolean {
    return this.cases.length > 0;
  }

  withCases(cases: Cases): CaseValues {
    return cases === this.cases ? this : new CaseValues(cases, this.precision);
  }

  canFault(node: Expression): boolean {
    return canFault(this.precision, this.cases, node);
  }

  outcome(test: Condition): boolean | undefined {
    const [canHold, canFail] = [true, false].map((outcome) => this.assuming(test, outcome).isReachable);
    return canHold === canFail ? undefined : canHold;
  }

  bounds(node: Arithmetic): { least?: bigint; most?: bigint } {
    const ranges = rangesOf(this.cases, node).filter((range) => range !== null);
    const { low, high } = (ranges.length === 0 ? product.top : ranges.reduce(product.join)).interval;
    return {
      ...(typeof low === "bigint" && { least: low }),
      ...(typeof high === "bigint" && { most: high }),
    };
  }

  assuming(test: Condition, outcome: boolean): CaseValues {
    if (this.last?.test !== test) {
      const { whenTrue, whenFalse } = splitting(this.precision, this.cases, test);
      this.last = {
        test,
        split: { whenTrue: this.withCases(whenTrue), whenFalse: this.withCases(whenFalse) },
      };
    }
    return outcome ? this.last.split.whenTrue : this.last.split.whenFalse;
  }

  explain(node: Arithmetic | Condition): string {
    const { cases, precision, last } = this;
    // Works on a copy. Filling this cache would make later work cheaper, so that asking for a reason could
    // change how far the budget goes.
    const copy = new CaseValues(cases, precision);
    copy.last = last;
    return precision.budget.aside(() => {
      if (sortOf(node) === "number") return explainValue(cases, node as Arithmetic);
      const outcome = copy.outcome(node as Condition);
      return outcome === undefined
        ? "nothing decides it"
        : explainOutcome(precision, cases, node as Condition, outcome);
    });
  }

  /** For each case, the tests that hold in it. */
  conditions(): Condition[][] {
    return this.cases.map(conditionsOf);
  }
}

import { WhilecError } from "../../error.js";
import type { SmtSolver } from "./core/satisfy.js";

/** Runs a script until a deadline on the clock of `performance.now()`. */
export type TimedSolver = (
  script: string,
  deadline: number,
) => string | { readonly failure: string } | "late";

export interface Limit {
  readonly solver: TimedSolver;
  readonly deadline: number;
  /** In Z3's units of work, which are the same on every machine. Default: no limit. */
  readonly effort?: number | undefined;
}

/** The solver, and a function to call now and then, which throws once time or effort is used up. */
export interface Resources {
  readonly solver: SmtSolver;
  readonly checkDeadline: () => void;
}

/** These are thrown through the search. */
export const OUT_OF_TIME = new WhilecError("usage", "out of time");
export const OUT_OF_EFFORT = new WhilecError("usage", "out of effort");

/** What Z3 does not count, in about its units: to start on a script, to read a character, and our own work between two checks. */
const COST = { script: 6000, character: 0.5, check: 100 };

/** Hands out the solver, and counts the work against a limit. */
export class Allowance implements Resources {
  /** Why the solver cannot be used. Every answer is then "unknown". */
  failure: string | undefined;
  private spent = 0;

  constructor(private limit: Limit) {}

  /** Starts anew, for further work on the same problem. */
  renew(limit: Limit): void {
    this.limit = limit;
    this.spent = 0;
  }

  readonly checkDeadline = (): void => {
    if (performance.now() > this.limit.deadline) throw OUT_OF_TIME;
    this.charge(COST.check);
  };

  readonly solver = (script: string): string => {
    if (this.failure !== undefined) return "unknown";
    this.charge(COST.script + COST.character * script.length);
    const reply = this.limit.solver(`${script}\n(get-info :rlimit)`, this.limit.deadline);
    if (reply === "late") throw OUT_OF_TIME;
    if (typeof reply !== "string") {
      this.failure = reply.failure;
      return "unknown";
    }
    const count = /\(:rlimit (\d+)\)\s*$/.exec(reply);
    this.spent += Number(count?.[1] ?? 0);
    return reply.slice(0, count?.index);
  };

  private charge(units: number): void {
    this.spent += units;
    if (this.spent > (this.limit.effort ?? Infinity)) throw OUT_OF_EFFORT;
  }
}

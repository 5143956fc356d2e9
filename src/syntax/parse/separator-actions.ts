import type { Dialect, Follower, Joints } from "../dialect.js";

/**
 * Counts where a file writes `;` and where it does not. The printer follows the majority and not each
 * statement, because removing a statement changes which one comes last.
 */
export class SemicolonPoll {
  private readonly simple = new Map<Follower, number>();
  private readonly block = new Map<Follower, number>();

  vote(afterBlock: boolean, next: Follower, semicolon: boolean, endsLine: boolean): void {
    const balances = afterBlock ? this.block : this.simple;
    // In the middle of a line the author has no choice, so those only break ties.
    const weight = endsLine ? 1 : 1e-9;
    balances.set(next, (balances.get(next) ?? 0) + (semicolon ? weight : -weight));
  }

  result(): Dialect["semicolons"] {
    const verdicts = (balances: Map<Follower, number>): Partial<Joints> => {
      const at = (next: Follower): boolean | undefined =>
        balances.has(next) ? (balances.get(next) as number) >= 0 : undefined;
      return { statement: at("statement"), else: at("else"), closer: at("closer"), end: at("end") };
    };
    return { simple: verdicts(this.simple), block: verdicts(this.block) };
  }
}

import type { Dialect, Follower } from "../dialect.js";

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
    return Object.fromEntries([
      ...[...this.simple].map(([next, balance]) => [`simple-${next}`, balance >= 0]),
      ...[...this.block].map(([next, balance]) => [`block-${next}`, balance >= 0]),
    ]);
  }
}

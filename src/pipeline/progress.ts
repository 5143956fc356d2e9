import { WhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { outline } from "../syntax/show.js";
import { countStatements } from "../syntax/walk.js";
import { count } from "../wording.js";

/** Almost every pipeline settles within this many rounds, and then pays nothing for the watch. */
const GRACE_ROUNDS = 12;

/** Stops a pipeline that will never settle, and names the passes at fault. */
export class ProgressWatch {
  private rounds = 0;
  private idleRounds = 0;
  private smallest = Number.POSITIVE_INFINITY;
  /** Brent's method: each round is compared with one checkpoint, which moves at doubling intervals. */
  private checkpoint = "";
  private nextCheckpoint = GRACE_ROUNDS;
  private readonly changers = new Set<string>();

  private isSuspect = false;

  /** The built-in passes always settle, although a chain of rewrites can take them a round for each link. */
  changedBy(pass: string, isTrusted: boolean): void {
    this.isSuspect ||= !isTrusted;
    this.changers.add(pass);
  }

  endRound(program: Program): void {
    const { isSuspect } = this;
    this.isSuspect = false;
    if (++this.rounds < GRACE_ROUNDS) return;
    const current = outline(program.body);
    if (current === this.checkpoint) {
      const undo = this.changers.size > 1 ? "undo each other" : "undoes its own work";
      throw new WhilecError(
        "pass",
        `${this.culprits()} ${undo} for ever: the same program keeps coming back`,
      );
    }
    // A program that keeps shrinking will settle, however many rounds that takes.
    const size = countStatements(program);
    if (size < this.smallest) this.smallest = size;
    else if (isSuspect && ++this.idleRounds > Math.max(50, Math.min(1000, 2e6 / size))) {
      const rounds = count(this.rounds, "round");
      throw new WhilecError("pass", `${this.culprits()} still changed the program after ${rounds}`);
    }
    if (this.rounds === this.nextCheckpoint) {
      this.checkpoint = current;
      this.nextCheckpoint *= 2;
      this.changers.clear();
    }
  }

  private culprits(): string {
    const names = [...this.changers].map((name) => `"${name}"`);
    return names.length === 1
      ? `the pass ${names[0]}`
      : `the passes ${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
  }
}

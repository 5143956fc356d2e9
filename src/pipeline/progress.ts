import { WhilecError } from "../error.js";
import type { Program, Statement } from "../syntax/ast.js";
import { outlineOfProgram } from "../syntax/show.js";
import { bodiesOf, bodiesOfProgram, countNodes, countStatements } from "../syntax/walk.js";
import { count } from "../wording.js";
import type { Pass } from "./pass.js";

/** Almost every pipeline settles within this many rounds, so it is not watched for cycles before then. */
const GRACE_ROUNDS = 12;

// A pass may rightly grow a program for a while, as by one new temporary in each round. It is stopped only when
// that has taken much work, and it either keeps copying statements or has multiplied the program's size.
const GROWTH_WORK = 100_000;
const LEAST_WORK_OF_A_TURN = 500;
const COPYING_TURNS = 12;
const GROWTH_FACTOR = 8;
/** Deep nests are slow to analyse, so a pass that copies statements ever deeper is stopped at this many added levels. */
const ADDED_DEPTH = 40;

/** A round of a large program costs more, so it gets fewer. */
const mostRoundsWithoutShrinking = (statements: number): number =>
  Math.max(50, Math.min(1000, 2e6 / statements));

/** Counts only the turns in which a pass made the program larger. Sizes and work are in nodes. */
interface Growth {
  turns: number;
  copyingTurns: number;
  work: number;
}

const ADVICE =
  'A pass is repeated until it changes nothing; to give it one turn, define it with "once: true"';

/** Stops a pipeline that will never settle, and names the passes at fault. It counts work, not time. */
export class ProgressWatch {
  private rounds = 0;
  /** Those in which a plugin changed the program, and it did not shrink. */
  private roundsWithoutShrinking = 0;
  private smallest = Number.POSITIVE_INFINITY;
  /** Brent's method: each round is compared with one checkpoint, which moves at doubling intervals. */
  private checkpoint = "";
  private nextCheckpoint = GRACE_ROUNDS;
  /** The passes that have changed the program since the checkpoint. */
  private readonly changers = new Set<string>();
  private hasPluginChangedRound = false;
  private readonly growths = new Map<Pass, Growth>();
  private sourceStatements: number | undefined;

  constructor(private readonly source: Program) {}

  /** No result of a plugin may be larger. */
  get mostStatements(): number {
    this.sourceStatements ??= countStatements(this.source);
    return 100_000 + 20 * this.sourceStatements;
  }

  /** The built-in passes always settle, although a chain of rewrites can take them a round for each link. */
  changedByBuiltIn({ name }: Pass): void {
    this.changers.add(name);
  }

  changedByPlugin(pass: Pass, before: Program, after: Program, hasCopied: boolean): void {
    if (pass.once) return;
    this.changers.add(pass.name);
    this.hasPluginChangedRound = true;
    const size = countNodes(after);
    if (size <= countNodes(before)) return;
    const growth = this.growths.get(pass) ?? { turns: 0, copyingTurns: 0, work: 0 };
    this.growths.set(pass, growth);
    growth.turns++;
    if (hasCopied) growth.copyingTurns++;
    growth.work += Math.max(size, LEAST_WORK_OF_A_TURN);
    if (
      growth.copyingTurns >= COPYING_TURNS &&
      depthOf(bodiesOfProgram(after).flat()) > depthOf(bodiesOfProgram(this.source).flat()) + ADDED_DEPTH
    ) {
      throw this.endlessGrowth(pass);
    }
    if (growth.work < GROWTH_WORK || growth.turns < 3) return;
    if (growth.copyingTurns >= COPYING_TURNS || size > GROWTH_FACTOR * countNodes(this.source)) {
      throw this.endlessGrowth(pass);
    }
  }

  hasGrown(pass: Pass): boolean {
    return this.growths.has(pass);
  }

  endlessGrowth(pass: Pass): WhilecError {
    const rounds = count(this.rounds + 1, "round");
    return new EndlessGrowthError(
      `the pass "${pass.name}" keeps growing the program, even after ${rounds}. ${ADVICE}. If it would stop by itself, let it do more in each turn`,
    );
  }

  endRound(program: Program): void {
    const { hasPluginChangedRound } = this;
    this.hasPluginChangedRound = false;
    if (++this.rounds < GRACE_ROUNDS) return;
    const current = outlineOfProgram(program);
    if (current === this.checkpoint) {
      const undo = this.changers.size > 1 ? "undo each other" : "undoes its own work";
      throw new WhilecError(
        "pass",
        `${this.culprits()} ${undo} for ever: the same program keeps coming back. ${ADVICE}`,
      );
    }
    // A program that keeps shrinking will settle, however many rounds that takes.
    const size = countStatements(program);
    if (size < this.smallest) this.smallest = size;
    else if (hasPluginChangedRound && ++this.roundsWithoutShrinking > mostRoundsWithoutShrinking(size)) {
      const rounds = count(this.rounds, "round");
      throw new WhilecError(
        "pass",
        `${this.culprits()} still changed the program after ${rounds}. ${ADVICE}`,
      );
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

export class EndlessGrowthError extends WhilecError {
  constructor(message: string) {
    super("pass", message);
  }
}

function depthOf(body: readonly Statement[]): number {
  let deepest = 0;
  for (const node of body)
    for (const inner of bodiesOf(node)) deepest = Math.max(deepest, 1 + depthOf(inner));
  return deepest;
}

import { memoized } from "../../../collections/memoized.js";
import type { Condition, Program, Statement } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import type { Loop } from "../../../syntax/compound.js";
import { show } from "../../../syntax/show.js";
import { variablesIn, variablesUsedIn } from "../../../syntax/walk.js";
import type { ProgramPair } from "../../testing/compare.js";
import { Coverage } from "../../testing/coverage.js";
import { pairOf } from "../../testing/verify.js";
import { isTemporary } from "../core/flatten.js";
import { type Both, type Side, writtenIn } from "../core/invariant.js";
import { meaningOf, type Variables } from "../core/meaning.js";
import type { SmtSolver } from "../core/satisfy.js";
import { sortOfTerm, type Term, type TermTable } from "../core/terms.js";
import { enteringVariable } from "../entry-values.js";
import type { KeyedGuess, LoopEntry } from "../guess.js";
import { loopsOf, type PlacedLoop, positionAmong } from "../sources.js";
import { fromBounds } from "./bounds.js";
import { fromClosedSets } from "./closed-sets.js";
import { fromComparisons } from "./comparisons.js";
import { doubtsIn } from "./doubts.js";
import { fromLinearEqualities, fromPolynomials } from "./equalities.js";
import { hornClausesOf } from "./horn-clauses.js";
import { fromPhases } from "./phases.js";
import { sampleLoops } from "./samples.js";
import { solveHornClauses } from "./spacer.js";
import type { InvariantSource, LoopSubject } from "./subject.js";

export type SourceName =
  "equalities" | "polynomials" | "comparisons" | "bounds" | "closed sets" | "phases" | "Spacer";

const ENOUGH_SAMPLES = 150;

/** What the search needs to know of one flat program. */
export interface SearchedProgram {
  readonly side: Side;
  readonly program: Program;
  readonly terms: TermTable;
  /** They tell each variable's type. */
  readonly variables: Variables;
  liveAt(loop: Loop): Iterable<string>;
  /** Whether the other program seems to have this statement too. */
  isShared(node: Statement): boolean;
  readonly solver: SmtSolver;
  checkDeadline(): void;
}

/** Guesses for the loops of one program that take work to find. Each source runs once for a loop, when first asked. */
export class InvariantSearch {
  private readonly loops: readonly PlacedLoop[];
  private unassuming: Program | undefined;
  private readonly sources: Readonly<Record<SourceName, InvariantSource>> = {
    equalities: fromLinearEqualities,
    polynomials: (subject) => [...this.withoutAssumptions(subject), subject].flatMap(fromPolynomials),
    comparisons: fromComparisons,
    bounds: fromBounds,
    "closed sets": fromClosedSets,
    phases: fromPhases,
    Spacer: ({ loop, body }) => this.solved(body)(loop),
  };

  constructor(private readonly searched: SearchedProgram) {
    this.loops = loopsOf(searched.program);
  }

  guesses(entry: LoopEntry, names: readonly SourceName[]): KeyedGuess[] {
    const { loop } = this.loops[positionAmong(this.loops, entry.loops[this.searched.side] as Loop)];
    const claims = new Map(names.flatMap((name) => this.claims(loop)(name)));
    return Array.from(claims, ([text, claim]) => this.guessFor(claim, text, entry));
  }

  private readonly claims = memoized((loop: Loop) =>
    memoized((name: SourceName) => {
      this.searched.checkDeadline();
      return this.sources[name](this.subjectOf(loop)).map((claim) => [show(claim), claim] as const);
    }),
  );

  private readonly variablesOf = memoized((loop: Loop) => {
    const { variables, liveAt } = this.searched;
    const sortOf = (name: string): string => sortOfTerm(variables.get(name) as Term);
    const isKnown = (name: string): boolean => !isTemporary(name) && variables.get(name) !== undefined;
    const live = [...liveAt(loop)].filter((name) => isKnown(name) && sortOf(name) !== "array").sort();
    const [written, used] = [writtenIn(loop), variablesUsedIn([loop])];
    return {
      live: new Set(live),
      written: new Set(live.filter((name) => written.has(name))),
      numbers: live.filter((name) => used.has(name) && sortOf(name) === "number"),
    };
  });

  private subjectOf(loop: Loop): LoopSubject {
    const { program } = this.searched;
    const { procedure } = this.loops[positionAmong(this.loops, loop)];
    return {
      loop,
      body: (procedure ?? program).body,
      ...this.variablesOf(loop),
      samples: this.samplesOf(program)(loop),
    };
  }

  private readonly samplesOf = memoized((program: Program) =>
    sampleLoops(this.asPair(program), this.variablesOf),
  );

  /** Few runs may meet a program's first assumptions, and its equalities seldom depend on those. */
  private withoutAssumptions(subject: LoopSubject): LoopSubject[] {
    const { program } = this.searched;
    const body = program.body.filter(({ type }) => type !== "Assume");
    if (subject.samples.length >= ENOUGH_SAMPLES || body.length === program.body.length) return [];
    this.unassuming ??= { ...program, body };
    return [{ ...subject, samples: this.samplesOf(this.unassuming)(subject.loop) }];
  }

  /** Runs are made of a pair's first program. */
  private asPair(program: Program): ProgramPair {
    return { ...pairOf(program, build.program([]), new Set()), checkDeadline: this.searched.checkDeadline };
  }

  private readonly solved = memoized((body: readonly Statement[]) => {
    const { terms, variables, solver, isShared } = this.searched;
    const doubts = doubtsIn(body, isShared, new Coverage(this.asPair(this.searched.program)));
    const clauses = hornClausesOf(terms, body, variables, doubts);
    return solveHornClauses(solver, clauses, (loop) => [...this.variablesOf(loop).live]);
  });

  /** An equation that is solved for a variable lets the rules substitute for that. */
  private guessFor(claim: Condition, text: string, entry: LoopEntry): KeyedGuess {
    const { side, terms } = this.searched;
    const valuesNow = (now: Both<Variables>): Variables =>
      variablesIn(claim).reduce((all, name) => {
        const variable = enteringVariable(name);
        return variable === undefined ? all : all.with(name, entry.variables[side].get(variable));
      }, now[side]);
    const common = { key: `${side} found ${text}`, wording: () => ({ subject: claim }) };
    if (claim.type !== "Comparison" || claim.operator !== "=" || claim.left.type !== "Variable")
      return { ...common, of: (now) => meaningOf(terms, claim, valuesNow(now)).value };
    const { left, right } = claim;
    const isSolved = enteringVariable(left.name) === undefined && !variablesIn(right).includes(left.name);
    return {
      ...common,
      ...(isSolved && { variable: { side, name: left.name } }),
      of: (now) => meaningOf(terms, isSolved ? right : claim, valuesNow(now)).value,
    };
  }
}

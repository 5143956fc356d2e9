import type { Program } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { callGraphOf } from "../../syntax/call-graph.js";
import type { Resources } from "./allowance.js";
import { analysed } from "./analysed-program.js";
import { ContractSearch } from "./contract-search.js";
import { zeros } from "./core/array-terms.js";
import { areEquivalent } from "./core/equivalence.js";
import { type FlatProgram, flattened } from "./core/flatten.js";
import { both, type Gap, type ProofContext, type ProofSettings, type Tactic } from "./core/goal.js";
import type { Both } from "./core/invariant.js";
import { keepsContract, Lemma } from "./core/lemmas.js";
import type { Variables } from "./core/meaning.js";
import { Oracle, type SolverLevel } from "./core/oracle.js";
import { anyValuesLike, type Start, startOf } from "./core/start.js";
import type { SymbolicContext } from "./core/state.js";
import { TermTable } from "./core/terms.js";
import { callMatchingFor, counterpartTestFor, statementMatchingFor } from "./counterparts.js";
import { type Findings, type LoopUse, noFindings } from "./findings.js";
import { InvariantSearch } from "./invariants/search.js";
import { LoopFacts } from "./loop-facts.js";
import { ModelReader } from "./models.js";
import { ProcedureFacts } from "./procedure-facts.js";
import { RankingSearch } from "./ranking/search.js";
import { RecursionRanks } from "./recursion-ranks.js";
import { type Clues, type Strategy, tacticFor } from "./tactic.js";
import { ValueGuesses } from "./value-guesses.js";

export interface Attempt extends Strategy {
  readonly solverLevel: SolverLevel;
  /** Default: `solverLevel`. */
  readonly solverLevelForGuesses?: SolverLevel;
  readonly swapsArms?: boolean;
}

/** Two programs, with a symbol for each initial value. All attempts on them share their terms and answers. */
export class Problem {
  readonly flat: Both<FlatProgram>;
  readonly context: SymbolicContext & Pick<ProofSettings, "procedures">;
  readonly start: Start;
  readonly models: ModelReader;
  readonly oracle: Oracle;
  readonly clues: Clues;
  private readonly procedureFacts: Both<ProcedureFacts>;
  private anyValues: Both<Variables> | undefined;

  constructor(
    readonly programs: Both<Program>,
    readonly results: ReadonlySet<string>,
    readonly resources: Resources,
    { arraysStartAtZero = false } = {},
  ) {
    const { solver, checkDeadline } = resources;
    const terms = new TermTable(checkDeadline);
    const flat = both((side) => flattened(programs[side]));
    const procedures = both((side) => new Map(flat[side].procedures?.map((each) => [each.name, each])));
    this.flat = flat;
    this.context = { terms, inputLength: terms.symbol(), texts: new Map(), procedures };
    this.start = startOf(terms, flat, results, arraysStartAtZero ? zeros(terms) : undefined);
    this.models = new ModelReader(this.context, this.start);
    this.oracle = new Oracle(terms, solver, (formula) => this.models.unknownsOf(formula));
    const { variables } = this.start;
    const analyses = both((side) => analysed(programs[side], checkDeadline));
    const guesses = both((side) => new ValueGuesses(terms, side, variables[side]));
    this.procedureFacts = both((side) => new ProcedureFacts(analyses[side], guesses[side], variables[side]));
    const loopFacts = both(
      (side) => new LoopFacts(programs[side], flat[side], analyses[side], guesses[side]),
    );
    const statements = statementMatchingFor(flat);
    const invariants = both(
      (side) =>
        new InvariantSearch({
          ...resources,
          side,
          terms,
          program: flat[side],
          variables: variables[side],
          liveAt: (loop) => loopFacts[side].liveAt(loop),
          isShared: (node) => statements.isShared(side, node),
        }),
    );
    this.clues = {
      hasCounterpart: counterpartTestFor(flat, checkDeadline),
      statements,
      loopFacts,
      invariants,
      rankings: both((side) => new RankingSearch({ terms, solver }, loopFacts[side])),
      callGraphs: both((side) => callGraphOf(flat[side].procedures ? flat[side] : build.program([]))),
      matching: callMatchingFor(flat),
    };
  }

  /** It notes in `findings` what it has used. */
  attempt(attempt: Attempt, findings: Findings = noFindings()): true | Gap {
    const { solverLevel, solverLevelForGuesses = solverLevel, swapsArms = false } = attempt;
    const { flat, start, clues } = this;
    const { terms } = this.context;
    const settings = { ...this.context, oracle: this.oracle, solverLevel, solverLevelForGuesses, swapsArms };
    const isThorough = attempt.sources !== undefined;
    const ranks = both(
      (side) => new RecursionRanks(clues.callGraphs[side], start.variables[side], isThorough),
    );
    const contracts = new ContractSearch({ terms, facts: this.procedureFacts, kind: attempt.guesses }, ranks);
    const lemmaFor = (subject: Lemma["subject"], uses: LoopUse[]): Lemma | Gap => {
      const tactic = (context: ProofContext): Tactic => tacticFor(context, attempt, clues, contracts, uses);
      if (subject === "the programs")
        return areEquivalent(settings, [flat[0].body, flat[1].body], start, this.results, tactic);
      this.anyValues ??= anyValuesLike(terms, start);
      return keepsContract(settings, subject, this.anyValues, tactic);
    };
    return contracts.prove((subject) => {
      const uses: LoopUse[] = [];
      const outcome = lemmaFor(subject, uses);
      const isProved = outcome instanceof Lemma;
      const [first, second] = subject === "the programs" ? [] : subject.procedures;
      findings.loops.set(JSON.stringify([first?.name, second?.name]), isProved ? uses : []);
      if (first && !second) findings.recursions.set(first.name, isProved ? ranks[0].varyingOf(first) : []);
      return outcome;
    });
  }
}

import { Budget, unitsFor } from "../dataflow/budget.js";
import type { Warning } from "../error.js";
import { withoutSummaries } from "../interprocedural/summarize.js";
import type { Program } from "../syntax/ast.js";
import { countStatements, mapBodiesOfProgram } from "../syntax/walk.js";
import type { Part } from "./bodies.js";
import { withNewLocals } from "./bodies.js";
import { contextFor } from "./context.js";
import { ExtensionGate } from "./extension-gate.js";
import { fillEmptiedBodies } from "./fill.js";
import { checkUse, onBehalfOf, runGuardedPass } from "./guard.js";
import { Identities, withSeparateLeaves } from "./identities.js";
import { type NodePredicate, withKeptSlices, withOthersFrozen } from "./kept.js";
import type { FullRemark, Pass, PipelineContext } from "./pass.js";
import { withPlainLoops } from "./plain-loops.js";
import { ProgressWatch } from "./progress.js";
import { Remarks } from "./remarks.js";
import { Snapshot } from "./snapshot.js";
import type { Stage, Tracer } from "./stage.js";

export interface Pipeline {
  readonly passes: readonly Pass[];
  /** Those that were asked for by name. If one lacks an extension of the program, that is an error and not a warning. */
  readonly named?: ReadonlySet<Pass> | undefined;
  /** Their own tests make it needless to check their results on every run. Any other pass is treated as a plugin. */
  readonly builtIn: ReadonlySet<Pass>;
  readonly liveOut: ReadonlySet<string>;
  readonly wantsRemarks: boolean;
  /** If given, the built-in passes leave alone all that it does not hold for. It may be asked about a copy of a node. */
  readonly mayChange?: NodePredicate | undefined;
  readonly warn?: ((warning: Warning) => void) | undefined;
  readonly onStage?: ((stage: Stage) => void) | undefined;
  /** For passes that prove: the seconds that they may take, and who hears what they are doing. */
  readonly timeout?: number | undefined;
  readonly onProgress?: ((text: string) => void) | undefined;
}

/** Runs the passes in turn, round after round, until none of them changes the program, which must come from `parse`. */
export function runPipeline(
  source: Program,
  pipeline: Pipeline,
): { program: Program; remarks: FullRemark[] } {
  const runner = new Runner(source, pipeline);
  const slow = pipeline.passes.filter((pass) => pass.waitsForOthers);
  const quick = pipeline.passes.filter((pass) => !pass.waitsForOthers);
  let round = settle(runner, source, quick, 1);
  while (slow.some((pass) => runner.takeTurn(pass, round))) {
    runner.endRound();
    round = settle(runner, source, withoutSingleTurns(quick), round + 1);
  }
  return runner.result();
}

const withoutSingleTurns = (passes: readonly Pass[]): Pass[] => passes.filter((pass) => !pass.once);

/** Returns the number of the last round. */
function settle(runner: Runner, source: Program, given: readonly Pass[], firstRound: number): number {
  let [passes, round] = [given, firstRound];
  /** How many passes in a row have had nothing to do on the current program. */
  let quiet = 0;
  // A change in one body changes its summary, and so what a pass finds in the others.
  const isDoneAtOnce = ({ idempotent, once, wholeProgram }: Pass): boolean | undefined =>
    idempotent && !once && (wholeProgram || source.procedures === undefined);

  while (quiet < passes.length) {
    for (const pass of passes) {
      const hasChanged = runner.takeTurn(pass, round);
      if (hasChanged) quiet = isDoneAtOnce(pass) ? 1 : 0;
      else if (!pass.once) quiet++;
      if (quiet === passes.length) break;
    }
    passes = withoutSingleTurns(passes);
    // Facts that a pass preserved are sound, but fresh ones may be sharper. The passes must be quiet on those too.
    if (runner.dropPreservedFacts()) quiet = 0;
    if (quiet >= passes.length) break;
    runner.endRound();
    round++;
  }
  return round;
}

/** What lasts from one turn to the next: the program with its cache, the remarks, and the checks on plugins. */
class Runner {
  private current: Snapshot;
  private readonly original: Snapshot;
  /** One for all rounds, so that their number cannot multiply it. */
  private readonly budget: Budget;
  private readonly identities: Identities;
  private readonly remarks: Remarks;
  private readonly watch: ProgressWatch;
  private readonly gate: ExtensionGate;
  private readonly tracer: Tracer;
  private turns = 0;
  private hasPreservedFacts = false;
  /** Spent on lowering and analyses in the current turn. */
  private milliseconds = 0;

  constructor(
    private readonly source: Program,
    private readonly pipeline: Pipeline,
  ) {
    const { passes, builtIn, liveOut, wantsRemarks, mayChange } = pipeline;
    const ids = source.origin?.ids ?? countStatements(source);
    // A plugin may tell one use of a variable from another by identity, as a remark on it does.
    const sliced = withKeptSlices(
      passes.every((pass) => builtIn.has(pass)) ? source : withSeparateLeaves(source),
    );
    const program = mayChange ? withOthersFrozen(sliced, mayChange) : sliced;
    this.budget = new Budget(unitsFor(ids));
    this.tracer = {
      // The first use of `performance` loads a module of Node's, which would slow every start.
      now: () => (pipeline.onStage ? performance.now() : 0),
      report: (stage) => {
        this.milliseconds += stage.milliseconds;
        pipeline.onStage?.(stage);
      },
    };
    this.current = new Snapshot(program, { liveOut, budget: this.budget }, this.tracer);
    // Only remarks ask about the source, so without them the first graph and its facts can be freed.
    this.original = wantsRemarks ? this.current : this.current.with(this.current.program);
    this.identities = new Identities(source, ids, liveOut);
    this.remarks = new Remarks(this.original, pipeline.warn);
    this.watch = new ProgressWatch(source);
    this.gate = new ExtensionGate(source, pipeline.named, pipeline.warn);
  }

  /** Returns whether the pass changed the program. */
  takeTurn(pass: Pass, round: number): boolean {
    const parts = this.gate.partsFor(pass, this.current.program);
    if (parts.length === 0) return false;
    const before = this.current.program;
    const start = this.tracer.now();
    this.milliseconds = 0;
    const isBuiltIn = this.pipeline.builtIn.has(pass);
    if (isBuiltIn) this.runBuiltIn(pass, round, parts);
    else this.runPlugin(pass, round, parts);
    const after = this.current.program;
    onBehalfOf(pass, () => this.remarks.endTurn());
    if (after !== before && !isBuiltIn) this.remarks.isChangedByPlugin = true;
    const milliseconds = this.tracer.now() - start - this.milliseconds;
    if (this.pipeline.onStage) {
      // No checker may trust a summary.
      const bare = withoutSummaries(before);
      const versions = { before: bare, after: after === before ? bare : withoutSummaries(after) };
      this.tracer.report({ kind: "pass", name: pass.name, milliseconds, round, ...versions });
    }
    return after !== before;
  }

  /** Returns whether there were any. */
  dropPreservedFacts(): boolean {
    if (!this.hasPreservedFacts) return false;
    this.current = this.current.with(this.current.program);
    this.hasPreservedFacts = false;
    return true;
  }

  endRound(): void {
    this.watch.endRound(this.current.program);
  }

  result(): { program: Program; remarks: FullRemark[] } {
    if (this.budget.isSpent) {
      this.pipeline.warn?.({
        message: "the analysis of values ran out of its budget, so some dead code may be left",
      });
    }
    const { program } = this.current;
    return {
      program:
        program === this.original.program
          ? this.source
          : fillEmptiedBodies(withPlainLoops(withoutSummaries(program)), this.source),
      remarks: this.remarks.all(),
    };
  }

  /** Only the built-in passes on whole programs make statements, and none copies one. */
  private runBuiltIn(pass: Pass, round: number, parts: readonly Part[]): void {
    const earlier = this.current;
    const result = this.runOn(parts, pass, round, (given, context) =>
      onBehalfOf(pass, () => pass.run(given, context)),
    );
    if (result === earlier.program) return;
    this.current = earlier.with(pass.wholeProgram ? this.identities.distinguish(result).program : result);
    if (this.current.reuse(earlier, pass.preserves ?? [])) this.hasPreservedFacts = true;
    this.watch.changedByBuiltIn(pass);
  }

  private runPlugin(pass: Pass, round: number, parts: readonly Part[]): void {
    const { program } = this.current;
    const returned = this.runOn(parts, pass, round, (given, context) =>
      runGuardedPass(pass, given, context, this.watch),
    );
    if (returned === program) return;
    const result = pass.wholeProgram ? returned : withNewLocals(returned, program);
    checkUse(pass, result, program);
    const distinguished = this.identities.distinguish(pass.extensions ? withPlainLoops(result) : result);
    if (pass.extensions) this.gate.note(result);
    this.current = this.current.with(distinguished.program);
    this.watch.changedByPlugin(pass, program, result, distinguished.hadCopies);
  }

  /** Runs a pass on these parts of the current program, and puts its results together. */
  private runOn(
    parts: readonly Part[],
    { name, options = {} }: Pass,
    round: number,
    run: (given: Program, context: PipelineContext) => Program,
  ): Program {
    const { current, original, remarks, identities } = this;
    const { passes, wantsRemarks, timeout, onProgress } = this.pipeline;
    const turn = { pass: name, number: this.turns++, snapshot: current };
    const pipeline = passes.map((pass) => pass.name);
    const setting = {
      turn,
      round,
      pipeline,
      options,
      original,
      remarks,
      wantsRemarks,
      identities,
      timeout,
      onProgress,
    };
    if (parts[0] === "whole") return run(current.program, contextFor(setting, "whole"));
    const admitted = new Set(parts);
    return mapBodiesOfProgram(current.program, (body, procedure) =>
      admitted.has(procedure) ? run(current.bodyOf(procedure), contextFor(setting, procedure)).body : body,
    );
  }
}

import { Budget, unitsFor } from "../dataflow/budget.js";
import type { Warning } from "../error.js";
import type { Expression, Program, Statement } from "../syntax/ast.js";
import { isExpression } from "../syntax/kinds.js";
import { locator } from "../syntax/locate.js";
import { countStatements } from "../syntax/walk.js";
import { areAsWritten } from "./as-written.js";
import { fillEmptiedBodies } from "./fill.js";
import { runGuardedPass, runPass } from "./guard.js";
import { Identities, withSeparateLeaves } from "./identities.js";
import { withKeptSlices } from "./kept.js";
import type { Pass, PassContext, Remark } from "./pass.js";
import { ProgressWatch } from "./progress.js";
import { Snapshot, type Timer } from "./snapshot.js";

/** Something that the pipeline has just done. A pass's time leaves out the analyses that it asked for. */
export type Stage =
  | { readonly kind: "lowering" | "analysis"; readonly name: string; readonly milliseconds: number }
  | PassStage;

export interface PassStage {
  readonly kind: "pass";
  readonly name: string;
  readonly milliseconds: number;
  readonly round: number;
  /** The same object as `after` if the pass changed nothing. */
  readonly before: Program;
  readonly after: Program;
}

/** A trusted pass that does at once what others would do over many rounds. It starts each late round. */
interface Shortcut {
  readonly pass: Pass;
  readonly standsFor: readonly Pass[];
  readonly afterRounds: number;
}

export interface Pipeline {
  readonly passes: readonly Pass[];
  /** Passes whose own tests make it needless to check their results on every run. */
  readonly trusted: ReadonlySet<Pass>;
  readonly liveOut: ReadonlySet<string>;
  readonly wantsRemarks: boolean;
  /** The first is used for which the pipeline has all the passes. */
  readonly shortcuts?: readonly Shortcut[] | undefined;
  readonly warn?: ((warning: Warning) => void) | undefined;
  readonly onStage?: ((stage: Stage) => void) | undefined;
}

/**
 * Runs the passes in turn, again and again, until none of them changes the program, which must come from
 * `parse`. The remarks are in the order of the turns, so a cause comes before its effect.
 */
export function runPipeline(source: Program, pipeline: Pipeline): { program: Program; remarks: Remark[] } {
  const { passes, liveOut, onStage } = pipeline;
  const isAllTrusted = passes.every((pass) => pipeline.trusted.has(pass));
  // Only the checks on a plugin need the size.
  const size = isAllTrusted ? 0 : countStatements(source);
  const identities = new Identities(source, Math.max(size, source.origin?.ids ?? 0), liveOut);
  const watch = new ProgressWatch();
  const remarks = new Map<string, { remark: Remark; turn: number }>();
  const warned = new Set<string>();
  const locate = locator(source);
  const mostStatements = 100_000 + 20 * size;
  // One budget for all rounds, so that their number cannot multiply it.
  const scope = { liveOut, budget: new Budget(unitsFor(source.origin?.ids ?? size)) };
  let timeInAnalyses = 0;

  const timed: Timer = (kind, name, work) => {
    if (onStage === undefined) return work();
    const start = performance.now();
    const result = work();
    onStage({ kind, name, milliseconds: performance.now() - start });
    timeInAnalyses += performance.now() - start;
    return result;
  };

  function contextFor(pass: Pass, snapshot: Snapshot, turn: number): PassContext {
    return {
      get cfg() {
        return snapshot.cfg;
      },
      liveOut,
      options: pass.options ?? {},
      analysis: (analysis) => snapshot.analysis(analysis),
      block: (node) => snapshot.block(node),
      source: {
        program: written.program,
        statement: (node) => written.versionOf(node),
        analysis: (analysis) => written.analysis(analysis),
      },
      caveat(node, ...parts) {
        const old = isChangedByPlugin ? undefined : written.versionOf(node);
        return old && areAsWritten(old, parts) ? "" : "after other changes, ";
      },
      freshName: (stem = "t") => identities.freshName(stem, snapshot.program),
      warn(node, message) {
        const position = locate(node.origin?.start);
        if (!warned.has(`${node.origin?.id} ${message}`)) pipeline.warn?.({ message, ...position });
        warned.add(`${node.origin?.id} ${message}`);
      },
      remark(node, text) {
        if (!pipeline.wantsRemarks) return;
        const { origin } =
          (isExpression(node) ? snapshot.ownerOf(node as Expression) : (node as Statement)) ?? {};
        const message = String(typeof text === "function" ? text() : text);
        // A pass that only looks says the same in every round.
        const key = `${pass.name} ${origin?.id} ${message}`;
        if (!remarks.has(key))
          remarks.set(key, { remark: { pass: pass.name, message, ...locate(origin?.start) }, turn });
      },
    };
  }

  // A plugin may tell one use of a variable from another by identity, as a remark on it does.
  const first = withKeptSlices(isAllTrusted ? source : withSeparateLeaves(source));
  let snapshot = new Snapshot(first, scope, timed);
  // Only remarks ask about it, so without them its graph and facts can be freed with its snapshot.
  const written = pipeline.wantsRemarks ? snapshot : new Snapshot(first, scope, timed);
  let quietPasses = 0;
  let turn = 0;
  let isBorrowing = false;
  // A plugin may copy a statement or change what a variable holds, so that facts about it are not the source's.
  let isChangedByPlugin = false;

  /** Returns whether the pass changed the program. */
  function apply(pass: Pass, isTrusted: boolean, round: number): boolean {
    const before = snapshot.program;
    const context = contextFor(pass, snapshot, turn++);
    const start = onStage ? performance.now() : 0;
    timeInAnalyses = 0;
    const result = isTrusted
      ? runPass(pass, before, context)
      : runGuardedPass(pass, before, context, mostStatements);
    if (result !== before) {
      quietPasses = pass.idempotent ? 1 : 0;
      // The built-in passes neither make statements nor copy them.
      const next = new Snapshot(isTrusted ? result : identities.distinguish(result), scope, timed);
      if (isTrusted && pass.preserves) isBorrowing = next.borrow(snapshot, pass.preserves) || isBorrowing;
      snapshot = next;
      isChangedByPlugin ||= !isTrusted;
      watch.changedBy(pass.name, isTrusted);
    }
    onStage?.({
      kind: "pass",
      name: pass.name,
      milliseconds: performance.now() - start - timeInAnalyses,
      round,
      before,
      after: snapshot.program,
    });
    return result !== before;
  }

  const shortcut = pipeline.shortcuts?.find(({ standsFor }) =>
    standsFor.every((pass) => passes.includes(pass)),
  );
  for (let round = 1; quietPasses < passes.length; round++) {
    if (shortcut && round > shortcut.afterRounds) apply(shortcut.pass, true, round);
    for (let at = 0; at < passes.length && quietPasses < passes.length; at++) {
      if (!apply(passes[at], pipeline.trusted.has(passes[at]), round)) quietPasses++;
    }
    if (isBorrowing) {
      // Borrowed facts are sound, but fresh ones may be sharper. The passes must also be quiet on those.
      snapshot = new Snapshot(snapshot.program, scope, timed);
      [isBorrowing, quietPasses] = [false, 0];
    }
    if (quietPasses < passes.length) watch.endRound(snapshot.program);
  }

  if (scope.budget.isSpent)
    pipeline.warn?.({
      message: "the analysis of values ran out of its budget, so some dead code may be left",
    });
  const { program } = snapshot;
  return {
    program: program === first ? source : fillEmptiedBodies(program, source),
    remarks: [...remarks.values()]
      .sort((a, b) => a.turn - b.turn || byPosition(a.remark, b.remark))
      .map(({ remark }) => remark),
  };
}

export function byPosition(a: Remark, b: Remark): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

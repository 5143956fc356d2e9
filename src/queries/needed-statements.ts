import { isDead, strongLivenessKeeping } from "../analyses/strong-liveness-with-tests.js";
import { type Block, branchOf, type Cfg, indexer, mayWrite } from "../cfg/cfg.js";
import { controllersOf } from "../cfg/dominance.js";
import { feasiblePart, type Paths } from "../cfg/feasible.js";
import { solve } from "../dataflow/analyze.js";
import type { Program, Statement } from "../syntax/ast.js";
import { goesOnIf, type Loop } from "../syntax/compound.js";
import { assignedIn } from "../syntax/walk.js";
import { graphFor, type QueryContext } from "./context.js";
import { occurrencesIn } from "./occurrences.js";

export interface Need {
  /** Whether something observable depends on a statement. */
  isNeeded(node: Statement): boolean;
  /** Whether the value that it stores is read by a statement that is needed, or is a result. */
  isRead(node: Statement): boolean;
  /** Whether something that a loop writes is read after it by a statement that is needed, or is a result. */
  isReadAfter(loop: Loop): boolean;
}

/** A pass's context, or only the results. */
interface NeedContext extends QueryContext {
  readonly liveOut: ReadonlySet<string>;
  /** Not used. Callers may write it in an object literal, so it stays. */
  block?(node: Statement): Block;
}

/** Strong liveness with tests: what the results depend on, and the statements that `mustStay`. */
export function neededStatements(
  program: Program,
  context: NeedContext,
  mustStay: (node: Statement) => boolean,
  paths?: Paths,
): Need {
  const whole = graphFor(program, context);
  const feasible = paths && feasiblePart(whole, paths);
  // The solver asks about a statement on each trip, and an answer may be costly.
  const answers = new Map<Statement, boolean>();
  function stays(node: Statement): boolean {
    if (!answers.has(node)) answers.set(node, mustStay(node));
    return answers.get(node) as boolean;
  }
  for (const test of feasible ? testsOverUnreached(whole, feasible.reached, stays) : [])
    answers.set(test, true);

  const scope = { cfg: feasible?.cfg ?? whole, liveOut: context.liveOut };
  const { before, after } = (context.solve ?? solve)(strongLivenessKeeping(stays, { whole }), scope);
  const occurrences = occurrencesIn(whole);
  /** A statement that is not in the program counts as needed and read. */
  const anywhere = (holds: (block: Block, index: number) => boolean) => (node: Statement) => {
    const indices = occurrences(node);
    return indices.length === 0 || indices.some((index) => holds(whole.blocks[index], index));
  };
  return {
    isNeeded: anywhere((block, index) => !isDead(block, after[index], stays)),
    isRead: anywhere((block, index) => mayWrite(block).some((name) => after[index].has(name))),
    isReadAfter: anywhere((block) => {
      const loop = block.node as Loop;
      const next = block.successors.find((_, position) => branchOf(block, position) !== goesOnIf(loop));
      const live = next === undefined ? context.liveOut : before[indexer(whole)(next)];
      return [...assignedIn([loop])].some((name) => live.has(name));
    }),
  };
}

/** A statement that must stay needs the tests that control it, also if no run reaches it and so no fact flows from it. */
function testsOverUnreached(
  cfg: Cfg,
  reached: ReadonlySet<number>,
  stays: (node: Statement) => boolean,
): Statement[] {
  const controllers = controllersOf(cfg);
  const tests = new Set(
    cfg.blocks.flatMap(({ node }, index) => (!reached.has(index) && stays(node) ? controllers[index] : [])),
  );
  for (const test of tests) for (const outer of controllers[test]) tests.add(outer);
  return Array.from(tests, (test) => cfg.blocks[test].node);
}

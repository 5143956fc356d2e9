import type { Block } from "../cfg/cfg.js";
import { defUseOf, type Paths, statementIndexer } from "../cfg/def-use.js";
import { lower } from "../cfg/lower.js";
import { solve } from "../dataflow/analyze.js";
import type { Program, Statement } from "../syntax/ast.js";
import { isLargerThan } from "../syntax/walk.js";
import { neededCode } from "./needed-code.js";
import { SMALL, type Solver } from "./solver.js";

export interface Need {
  /** Whether something observable depends on a statement. */
  isNeeded(node: Statement): boolean;
  /** Whether the value that it stores is read by a statement that is needed, or is a result. */
  isRead(node: Statement): boolean;
}

/** The context of a pass that was given the program, or only the results. */
interface Setting extends Partial<Solver> {
  readonly liveOut: ReadonlySet<string>;
  block?(node: Statement): Block;
}

/** Strong liveness: what the results depend on, and the statements that `mustStay`. */
export function neededStatements(
  program: Program,
  { liveOut, block, analysis }: Setting,
  mustStay: (node: Statement) => boolean,
  paths?: Paths,
): Need {
  if (paths || !block || !analysis || isLargerThan(SMALL, program)) {
    return byEdges(program, liveOut, mustStay, paths) ?? byEquations(program, liveOut, mustStay);
  }
  const equations = neededCode(mustStay);
  const facts = analysis(equations);
  return {
    isNeeded: (node) => equations.isNeeded(block(node), facts.after(node)),
    isRead: (node) => "target" in node && facts.after(node).has(node.target),
  };
}

const NEEDED = 1;
const READ = 2;

/** Follows def-use edges backward: a needed statement needs the definitions that it reads, and the test around it. */
function byEdges(
  program: Program,
  liveOut: ReadonlySet<string>,
  mustStay: (node: Statement) => boolean,
  paths?: Paths,
): Need | undefined {
  const graph = defUseOf(program, paths);
  if (graph === undefined) return undefined;
  const { statements, parents, useStarts, uses, phis } = graph;
  const size = statements.length;
  const marks = new Uint8Array(size + phis.length / 3);
  const pending: number[] = [];

  function mark(definition: number, how: number): void {
    if (definition < 0) return;
    if (marks[definition] === 0) pending.push(definition);
    marks[definition] |= how;
  }

  function spread(): void {
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next >= size) {
        mark(phis[3 * (next - size) + 1], READ);
        mark(phis[3 * (next - size) + 2], READ);
        continue;
      }
      mark(parents[next], NEEDED);
      for (let use = useStarts[next]; use < useStarts[next + 1]; use++) mark(uses[use], READ);
    }
  }

  for (const name of liveOut) mark(graph.lastOf(name), READ);
  // From the end, so that `mustStay` is not asked about what is already needed.
  for (let index = size - 1; index >= 0; index--) {
    spread();
    if (marks[index] === 0 && mustStay(statements[index])) mark(index, NEEDED);
  }
  spread();
  const indexOf = statementIndexer(statements);
  return {
    isNeeded: (node) => marks[indexOf(node)] !== 0,
    isRead: (node) => (marks[indexOf(node)] & READ) !== 0,
  };
}

export function byEquations(
  program: Program,
  liveOut: ReadonlySet<string>,
  mustStay: (node: Statement) => boolean,
): Need {
  const cfg = lower(program);
  const analysis = neededCode(mustStay);
  const { after } = solve(analysis, { cfg, liveOut });
  const indexOf = statementIndexer(cfg.blocks.map(({ node }) => node));
  return {
    isNeeded: (node) => analysis.isNeeded(cfg.blocks[indexOf(node)], after[indexOf(node)]),
    isRead: (node) => "target" in node && after[indexOf(node)].has(node.target),
  };
}

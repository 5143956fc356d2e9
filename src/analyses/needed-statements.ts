import { defUseOf, type Paths, statementIndexer } from "../cfg/def-use.js";
import { lower } from "../cfg/lower.js";
import { solve } from "../dataflow/analyze.js";
import type { Program, Statement } from "../syntax/ast.js";
import { neededCode } from "./needed-code.js";

export interface Need {
  /** Whether something observable depends on a statement. */
  isNeeded(node: Statement): boolean;
  /** Whether the value that it stores is read by a statement that is needed, or is a result. */
  isRead(node: Statement): boolean;
}

const NEEDED = 1;
const READ = 2;

/**
 * Strong liveness, by following def-use edges back from the results and from what `mustStay`. A needed
 * statement needs the definitions that it reads, and the test around it. `needed-code.ts` has the same as equations.
 */
export function neededStatements(
  program: Program,
  liveOut: ReadonlySet<string>,
  mustStay: (node: Statement) => boolean,
  paths?: Paths,
): Need {
  const graph = defUseOf(program, paths);
  if (graph === undefined) return byEquations(program, liveOut, mustStay);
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

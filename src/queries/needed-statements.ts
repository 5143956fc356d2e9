import { neededCode } from "../analyses/needed-code.js";
import { SMALL, type Solver } from "../analyses/solver.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { defUseOf, type Paths } from "../cfg/def-use.js";
import { lower } from "../cfg/lower.js";
import { isGraphOf, type Occurrences, occurrencesIn } from "../cfg/occurrences.js";
import type { PersistentSet } from "../collections/set.js";
import { solve } from "../dataflow/analyze.js";
import type { Program, Statement } from "../syntax/ast.js";
import { countStatements } from "../syntax/walk.js";

export interface Need {
  /** Whether something observable depends on a statement. */
  isNeeded(node: Statement): boolean;
  /** Whether the value that it stores is read by a statement that is needed, or is a result. */
  isRead(node: Statement): boolean;
}

/** A pass's context, or only the results. */
interface Setting extends Partial<Solver> {
  readonly liveOut: ReadonlySet<string>;
  /** Not used. Callers may write it in an object literal, so it stays. */
  block?(node: Statement): Block;
}

/** Strong liveness: what the results depend on, and the statements that `mustStay`. */
export function neededStatements(
  program: Program,
  setting: Setting,
  mustStay: (node: Statement) => boolean,
  paths?: Paths,
): Need {
  const { liveOut } = setting;
  if (paths || countStatements(program) > SMALL) {
    return byEdges(program, liveOut, mustStay, paths) ?? byEquations(program, liveOut, mustStay);
  }
  // A pass that has rewritten its program asks about a tree that its context does not know.
  const { cfg, analysis } = setting;
  if (!cfg || !analysis || !isGraphOf(cfg, program)) return byEquations(program, liveOut, mustStay);
  const equations = neededCode(mustStay);
  const facts = analysis(equations);
  return needFrom(cfg, equations, (index) => facts.after(cfg.blocks[index].node));
}

/** A statement that is not in the program counts as needed and read. */
function anywhere(
  occurrences: Occurrences,
  holdsAt: (index: number) => boolean,
): (node: Statement) => boolean {
  return (node) => {
    const indices = occurrences(node);
    return indices.length === 0 || indices.some(holdsAt);
  };
}

function needFrom(
  { blocks }: Cfg,
  equations: ReturnType<typeof neededCode>,
  after: (index: number) => PersistentSet,
): Need {
  const occurrences = occurrencesIn(blocks.map(({ node }) => node));
  return {
    isNeeded: anywhere(occurrences, (index) => equations.isNeeded(blocks[index], after(index))),
    isRead: anywhere(occurrences, (index) => blocks[index].writes.some((name) => after(index).has(name))),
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
  const occurrences = occurrencesIn(statements);
  return {
    isNeeded: anywhere(occurrences, (index) => marks[index] !== 0),
    isRead: anywhere(occurrences, (index) => (marks[index] & READ) !== 0),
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
  return needFrom(cfg, analysis, (index) => after[index]);
}

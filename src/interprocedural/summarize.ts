import { summariesOf } from "../analyses/summaries.js";
import type { Cfg } from "../cfg/cfg.js";
import { lower } from "../cfg/lower.js";
import { withSummariesIn, withSummariesOn } from "../cfg/summarized.js";
import type { Program, Statement } from "../syntax/ast.js";
import { mapCalls } from "../syntax/calls.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { isCall } from "../syntax/kinds.js";
import { mapBodies, mapBodiesOfProgram, mapShared } from "../syntax/walk.js";

/**
 * The program with an up-to-date summary on each call. An assignment whose whole value is a call becomes a `Call`, as
 * its text would be read.
 */
export function withSummaries(program: Program): Program {
  if (!program.procedures?.length) return program;
  const summaryOf = summariesOf(lower(program));
  return mapStatementsOfProgram(program, (node, procedure) =>
    withSummariesIn(asCall(node), procedure, summaryOf),
  );
}

function asCall(node: Statement): Statement {
  if (node.type !== "Assign" || !isCall(node.value)) return node;
  const { target, value, ...rest } = node;
  return { ...rest, type: "Call", callee: value.callee, arguments: value.arguments, targets: [target] };
}

/** For those who must not rely on an analysis, or on its being up to date. */
export function withoutSummaries(program: Program): Program {
  if (!program.procedures?.length) return program;
  return mapStatementsOfProgram(program, (node) => mapCalls(node, ({ summary: _, ...call }) => call));
}

function mapStatementsOfProgram(
  program: Program,
  change: (node: Statement, procedure: Procedure | undefined) => Statement,
): Program {
  return mapBodiesOfProgram(program, (whole, procedure) => {
    const visit = (body: readonly Statement[]): readonly Statement[] =>
      mapShared(body, (node) => change(mapBodies(node, visit), procedure));
    return visit(whole);
  });
}

/** The graphs of a program, with each call's reads and writes taken from the summary of its callee. */
export const lowerWithSummaries = (program: Program): Cfg => lower(withSummaries(program));

/** The same for graphs that were not lowered from a program. */
export function withSummariesOnAll(cfg: Cfg): Cfg {
  if (cfg.procedures === undefined) return cfg;
  const summaryOf = summariesOf(cfg);
  const procedures = cfg.procedures.map((graph) => withSummariesOn(graph, summaryOf));
  return { ...withSummariesOn(cfg, summaryOf), procedures };
}

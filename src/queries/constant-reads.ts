import { conditionalConstants } from "../analyses/conditional-constants.js";
import { solve } from "../dataflow/analyze.js";
import { lowerWithSummaries } from "../interprocedural/summarize.js";
import type { Program, Statement } from "../syntax/ast.js";
import { commonAnswer, occurrencesIn } from "./occurrences.js";

/** The value that a statement always finds in a variable that it reads, if there is one. For any other variable, `undefined`. */
export function constantReads(program: Program): (node: Statement, name: string) => bigint | undefined {
  const cfg = lowerWithSummaries(program);
  const { before } = solve(conditionalConstants, { cfg, liveOut: new Set() });
  const occurrences = occurrencesIn(cfg);
  return (node, name) =>
    commonAnswer(occurrences(node), (index) =>
      cfg.blocks[index].reads.includes(name) ? before[index]?.get(name) : undefined,
    );
}

import { summariesOf } from "../../analyses/summaries.js";
import type { Cfg } from "../../cfg/cfg.js";
import type { Warning } from "../../error.js";
import type { Procedure, Summary } from "../../syntax/extended-ast.js";
import { showSignature } from "../../syntax/show.js";
import { lazyMap, streamJson } from "../json-stream.js";
import type { Table } from "./formula.js";
import { plainTable } from "./plain-text.js";
import type { AnalysisReportOptions } from "./show-analysis.js";
import { cell, words } from "./tables.js";
import { typesetIn } from "./typesetters.js";

interface SummarizedProcedure extends Summary {
  readonly procedure: Procedure;
  readonly calls: readonly string[];
}

function summarized(cfg: Cfg): SummarizedProcedure[] {
  const { callGraph } = cfg;
  if (callGraph === undefined) return [];
  const summaryOf = summariesOf(cfg);
  return callGraph.procedures.map((procedure) => ({
    procedure,
    ...summaryOf(procedure.name),
    calls: callGraph.calleesOf(procedure.name).toSorted(),
  }));
}

/** One row for each procedure. */
export function summaryTable(cfg: Cfg): Table {
  return {
    title: "Summaries",
    header: words("Procedure", "reads", "mayWrite", "mustWrite", "effects", "calls"),
    rows: summarized(cfg).map(({ procedure, reads, mayWrite, mustWrite, effects, calls }) => [
      cell(showSignature(procedure)),
      ...[reads, mayWrite, mustWrite, effects, calls].map((set) => cell({ set })),
    ]),
  };
}

export async function showSummaries(
  cfg: Cfg,
  format: AnalysisReportOptions["format"] = "text",
  warn: (warning: Warning) => void,
): Promise<Iterable<string>> {
  if (cfg.procedures === undefined) warn({ message: "this program has no procedures to summarize" });
  if (format === "text") return plainTable(summaryTable(cfg));
  if (format !== "json")
    return typesetIn(format, (typesetter) => [typesetter.table(summaryTable(cfg))], warn);
  return streamJson({
    analysis: "summaries",
    procedures: lazyMap(summarized(cfg), ({ procedure: { name, parameters, results }, ...summary }) => ({
      name,
      parameters,
      results,
      ...summary,
    })),
  });
}

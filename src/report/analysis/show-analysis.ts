import type { Analysis, AnalysisScope } from "../../dataflow/analysis.js";
import type { Strategy } from "../../dataflow/steps.js";
import type { Warning } from "../../error.js";
import { graphFields } from "../graph-json.js";
import { lazyFlatMap, lazyMap, streamJson } from "../json-stream.js";
import { type SolvedAnalysis, solveEachGraph } from "../solved.js";
import { jointSteps } from "./chain.js";
import { plainText } from "./formula.js";
import { asText } from "./plain-text.js";
import { equationsAt, genAndKill, hasGenAndKill } from "./system.js";
import { type AnalysisReport, reportsOn, typeset } from "./typeset.js";
import { typesetIn } from "./typesetters.js";

export interface AnalysisReportOptions {
  readonly format?: "text" | "table" | "latex" | "json" | undefined;
  readonly equations?: boolean | undefined;
  readonly steps?: boolean | undefined;
  /** It implies `steps`. */
  readonly strategy?: Strategy | undefined;
}

export async function showAnalysis(
  analysis: Analysis,
  scope: AnalysisScope,
  options: AnalysisReportOptions,
  warn: (warning: Warning) => void,
): Promise<Iterable<string>> {
  const {
    format = "text",
    equations = false,
    steps = false,
    strategy = steps ? "kleene" : undefined,
  } = options;
  const reports = reportsOn(solveEachGraph(analysis, scope), equations, strategy);
  if (format === "text") return asText(reports);
  if (format === "json") return asJson(reports);
  return typesetIn(format, (typesetter) => typeset(reports, typesetter), warn);
}

function asJson(reports: readonly AnalysisReport[]): Iterable<string> {
  const [{ solved, showsEquations, chain }] = reports;
  const steps = jointSteps(reports.flatMap((report) => report.chain ?? []));
  return streamJson({
    analysis: solved.analysis.name,
    ...graphFields(reports.map(({ solved }) => ({ cfg: solved.scope.cfg, solved }))),
    equations: showsEquations ? lazyFlatMap(reports, (report) => equationsToJson(report.solved)) : undefined,
    steps: chain && lazyMap(steps, (step) => step.map(({ changed, ...entry }) => entry)),
    strategy: chain?.strategy === "kleene" ? undefined : chain?.strategy,
    trace: chain?.strategy === "worklist" ? lazyFlatMap(reports, traceToJson) : undefined,
  });
}

function traceToJson({ solved, chain }: AnalysisReport): Iterable<object> {
  const procedure = solved.scope.cfg.procedure?.name;
  return lazyMap(chain?.steps ?? [], ({ visited, worklist }, step) => {
    const { changed, ...entry } = visited ?? { label: null, changed: undefined };
    return { step, procedure, ...entry, changed: changed && (changed.in || changed.out), worklist };
  });
}

function equationsToJson(solved: SolvedAnalysis): Iterable<object> {
  return lazyMap(solved.scope.cfg.blocks, ({ label }, index) => {
    const system = equationsAt(solved, index);
    const sets = hasGenAndKill(solved) && genAndKill(solved, index);
    return { label, ...sets, in: plainText(system.in.right), out: plainText(system.out.right) };
  });
}

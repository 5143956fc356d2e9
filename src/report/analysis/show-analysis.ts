import { blockToJson } from "../../cfg/cfg.js";
import type { Analysis, AnalysisScope } from "../../dataflow/analysis.js";
import type { Warning } from "../../error.js";
import { someOf } from "../../wording.js";
import { lazyMap, streamJson } from "../json-stream.js";
import { SolvedAnalysis } from "../solved.js";
import { chainOf } from "./chain.js";
import { plainText } from "./formula.js";
import { asText } from "./plain-text.js";
import { equationsAt, genAndKill, hasGenAndKill } from "./system.js";
import type { AnalysisReport } from "./typeset.js";
import { typeset } from "./typeset.js";

export interface AnalysisReportOptions {
  readonly format?: "text" | "table" | "latex" | "json" | undefined;
  readonly equations?: boolean | undefined;
  readonly steps?: boolean | undefined;
}

export async function showAnalysis(
  analysis: Analysis,
  scope: AnalysisScope,
  options: AnalysisReportOptions,
  warn: (warning: Warning) => void,
): Promise<Iterable<string>> {
  const solved = new SolvedAnalysis(analysis, scope);
  const report = {
    solved,
    showsEquations: options.equations ?? false,
    chain: options.steps ? chainOf(solved) : undefined,
  };
  switch (options.format ?? "text") {
    case "text":
      return asText(report);
    case "json":
      return asJson(report);
    case "table":
      return typeset(report, (await import("./markdown.js")).markdown);
    case "latex": {
      const sections = typeset(report, (await import("./latex.js")).latex);
      const foreign = someOf((await import("./latex-text.js")).unsupportedByPdflatex(sections.join("")), 8);
      if (foreign !== "")
        warn({
          message: `pdflatex cannot set ${foreign}: use xelatex or lualatex, with a font that has them`,
        });
      return sections;
    }
  }
}

function asJson({ solved, showsEquations, chain }: AnalysisReport): Iterable<string> {
  const { blocks } = solved.scope.cfg;
  const equations = lazyMap(blocks, ({ label }, index) => {
    const system = equationsAt(solved, index);
    const sets = hasGenAndKill(solved) && genAndKill(solved, index);
    return { label, ...sets, in: plainText(system.in.right), out: plainText(system.out.right) };
  });
  return streamJson({
    analysis: solved.analysis.name,
    blocks: lazyMap(blocks, (block, index) => ({ ...blockToJson(block), ...solved.at(index) })),
    equations: showsEquations ? equations : undefined,
    steps: chain && lazyMap(chain, (step) => step.map(({ changed, ...entry }) => entry)),
  });
}

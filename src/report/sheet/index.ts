import { blockToJson } from "../../cfg/cfg.js";
import type { Analysis, AnalysisScope } from "../../dataflow/analysis.js";
import type { Warning } from "../../error.js";
import { someOf } from "../../wording.js";
import { lazyMap, streamJson } from "../json.js";
import { Solved } from "../solved.js";
import { chainOf, type Entry } from "./chain.js";
import { type Equation, plain, type Table } from "./formula.js";
import { equationsAt, genAndKill, hasGenAndKill, systemOf } from "./system.js";
import { chainTable, genKillTable, solutionTable } from "./tables.js";
import { asText } from "./text.js";

/** What `whilec analyze` was asked to show. */
export interface Sheet {
  readonly solved: Solved;
  readonly showsEquations: boolean;
  readonly chain: readonly (readonly Entry[])[] | undefined;
}

/** A format that is made of tables. */
export interface Typesetter {
  title(text: string): string;
  table(table: Table): string;
  equations(system: readonly Equation[]): string;
}

export interface SheetOptions {
  readonly format?: "text" | "table" | "latex" | "json" | undefined;
  readonly equations?: boolean | undefined;
  readonly steps?: boolean | undefined;
}

export async function showAnalysis(
  analysis: Analysis,
  scope: AnalysisScope,
  options: SheetOptions,
  warn: (warning: Warning) => void,
): Promise<Iterable<string>> {
  const solved = new Solved(analysis, scope);
  const sheet = {
    solved,
    showsEquations: options.equations ?? false,
    chain: options.steps ? chainOf(solved) : undefined,
  };
  switch (options.format ?? "text") {
    case "text":
      return asText(sheet);
    case "json":
      return asJson(sheet);
    case "table":
      return typeset(sheet, (await import("./markdown.js")).markdown);
    case "latex": {
      const sections = typeset(sheet, (await import("./latex.js")).latex);
      const foreign = someOf((await import("./latex-text.js")).beyondPdflatex(sections.join("")), 8);
      if (foreign !== "")
        warn({
          message: `pdflatex cannot set ${foreign}: use xelatex or lualatex, with a font that has them`,
        });
      return sections;
    }
  }
}

export function typeset({ solved, showsEquations, chain }: Sheet, typesetter: Typesetter): string[] {
  const solution = solutionTable(solved);
  if (!showsEquations && chain === undefined) return [typesetter.table(solution)];
  const titled = (table: Table): string => typesetter.title(table.title) + typesetter.table(table);
  const sections: string[] = [];
  if (showsEquations) {
    sections.push(titled(genKillTable(solved)));
    sections.push(typesetter.title("Equations") + typesetter.equations(systemOf(solved)));
  }
  if (chain) sections.push(titled(chainTable(solved, chain)));
  return [...sections, titled(solution)].map((section, at) => (at === 0 ? section : `\n${section}`));
}

function asJson({ solved, showsEquations, chain }: Sheet): Iterable<string> {
  const { blocks } = solved.scope.cfg;
  const equations = lazyMap(blocks, ({ label }, index) => {
    const system = equationsAt(solved, index);
    const sets = hasGenAndKill(solved) && genAndKill(solved, index);
    return { label, ...sets, in: plain(system.in.right), out: plain(system.out.right) };
  });
  return streamJson({
    analysis: solved.analysis.name,
    blocks: lazyMap(blocks, (block, index) => ({ ...blockToJson(block), ...solved.at(index) })),
    equations: showsEquations ? equations : undefined,
    steps: chain && lazyMap(chain, (step) => step.map(({ changed, ...entry }) => entry)),
  });
}

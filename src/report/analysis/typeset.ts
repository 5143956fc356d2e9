import type { Strategy } from "../../dataflow/steps.js";
import type { SolvedAnalysis } from "../solved.js";
import { type Chain, chainsOf } from "./chain.js";
import type { PrintedEquation, Table } from "./formula.js";
import { systemOf } from "./system.js";
import { chainTable, genKillTable, solutionTable } from "./tables.js";

/** What `whilec analyze` was asked to show of one graph. */
export interface AnalysisReport {
  readonly solved: SolvedAnalysis;
  readonly showsEquations: boolean;
  readonly chain: Chain | undefined;
}

export function reportsOn(
  graphs: readonly SolvedAnalysis[],
  showsEquations: boolean,
  strategy: Strategy | undefined,
): AnalysisReport[] {
  const chains = strategy && chainsOf(graphs, strategy);
  return graphs.map((solved, at) => ({ solved, showsEquations, chain: chains?.[at] }));
}

/** A format that is made of tables. */
export interface Typesetter {
  /** What stands above all the tables of one procedure. It holds program text. */
  heading(text: string): string;
  title(text: string): string;
  table(table: Table): string;
  equations(system: readonly PrintedEquation[]): string;
}

export function typeset(reports: readonly AnalysisReport[], typesetter: Typesetter): string[] {
  return reports.flatMap((report, at) => {
    const { heading } = report.solved;
    const above = heading === undefined ? [] : [`${at === 0 ? "" : "\n"}${typesetter.heading(heading)}`];
    return [...above, ...sectionsOf(report, typesetter)];
  });
}

function sectionsOf({ solved, showsEquations, chain }: AnalysisReport, typesetter: Typesetter): string[] {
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

import type { SolvedAnalysis } from "../solved.js";
import type { ChainEntry } from "./chain.js";
import type { PrintedEquation, Table } from "./formula.js";
import { systemOf } from "./system.js";
import { chainTable, genKillTable, solutionTable } from "./tables.js";

/** What `whilec analyze` was asked to show. */
export interface AnalysisReport {
  readonly solved: SolvedAnalysis;
  readonly showsEquations: boolean;
  readonly chain: readonly (readonly ChainEntry[])[] | undefined;
}

/** A format that is made of tables. */
export interface Typesetter {
  title(text: string): string;
  table(table: Table): string;
  equations(system: readonly PrintedEquation[]): string;
}

export function typeset({ solved, showsEquations, chain }: AnalysisReport, typesetter: Typesetter): string[] {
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

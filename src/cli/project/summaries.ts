import type { Project } from "../../project/modules.js";

/** `--analysis summaries` gives facts about procedures and none about blocks, so it is not in the catalogue. */
export const SUMMARIES = {
  name: "summaries",
  description: "For each procedure, the globals that it reads, may write and must write, and its effects.",
};

/** A plugin's analysis of that name wins. */
export const meansSummaries = (name: string | undefined, { catalogue }: Project): boolean =>
  name === SUMMARIES.name && !catalogue.analyses.some((analysis) => analysis.name === name);

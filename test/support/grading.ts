import { BUILT_IN_PASSES } from "../../passes/index.js";
import { graderFor } from "../../src/grading/grader.js";
import { lowerWithSummaries } from "../../src/interprocedural/summarize.js";
import { Catalogue } from "../../src/pipeline/catalogue.js";
import { parseAny } from "../../src/testing/programs.js";

export const catalogue = new Catalogue(BUILT_IN_PASSES);

export const scopeOf = (source) => ({ cfg: lowerWithSummaries(parseAny(source)), liveOut: new Set() });

/** The grade, with its warnings. `analysis` is a name or a plugin; without it, the answer's headings tell. */
export function gradeOf(answer, source, analysis) {
  const chosen = typeof analysis === "string" ? catalogue.analysis(analysis) : analysis;
  const options = { analyses: catalogue.analyses, usual: catalogue.analysis("liveness"), chosen };
  const warnings = [];
  return { ...graderFor(scopeOf(source), options)(answer, (warning) => warnings.push(warning)), warnings };
}

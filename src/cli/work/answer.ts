import type { Analysis } from "../../dataflow/analysis.js";
import { STANDARD } from "../../files/paths.js";
import { showGrade } from "../../grading/feedback.js";
import { grade } from "../../grading/grade.js";
import { readAnswer } from "../../grading/read-answer.js";
import type { AnalysisReportOptions } from "../../report/analysis/show-analysis.js";
import { escapeControls } from "../../report/escape.js";
import { solveEachGraph } from "../../report/solved.js";
import { type ExitCode, usageError } from "../arguments/command.js";
import type { Project } from "../project/modules.js";
import { readingOf } from "../project/settings.js";
import { type GraphFlags, readGraph } from "./graph-input.js";
import { refuseToOverwrite, writeResult } from "./output.js";
import { SourceFile } from "./source-file.js";

/** `analyze --answer`. An error in either file is reported against that file. */
export async function checkAnswer(
  path: string,
  answerPath: string,
  analysis: Analysis,
  project: Project,
  flags: GraphFlags & AnalysisReportOptions,
): Promise<ExitCode> {
  const { format = "text", output } = flags;
  if (flags.equations || flags.steps || (format !== "text" && format !== "json")) {
    throw usageError("--answer prints its verdict as text or JSON, without --equations or --steps");
  }
  if (path === STANDARD && answerPath === STANDARD)
    throw usageError("the program and the answer cannot both be standard input");
  refuseToOverwrite("-o", output, answerPath);
  const reading = await readingOf(project.config, flags);
  const [programFile, answerFile] = [path, answerPath].map((each) => new SourceFile(each, reading));
  return programFile.attempt(format, async () => {
    const solved = solveEachGraph(analysis, await readGraph(programFile, project, flags.liveOut));
    return answerFile.attempt(format, async () => {
      const result = grade(readAnswer((await answerFile.read()).text, solved), solved);
      writeResult(output, [
        format === "json" ? `${JSON.stringify(result, null, 2)}\n` : escapeControls(showGrade(result)),
      ]);
      return result.correct ? 0 : 1;
    });
  });
}

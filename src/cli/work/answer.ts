import type { Analysis } from "../../dataflow/analysis.js";
import { STANDARD } from "../../files/paths.js";
import { grade } from "../../grading/grade.js";
import { readAnswer } from "../../grading/read.js";
import { showGrade } from "../../grading/show.js";
import { harmless } from "../../report/palette.js";
import type { SheetOptions } from "../../report/sheet/index.js";
import { Solved } from "../../report/solved.js";
import { type ExitCode, usageError } from "../arguments/command.js";
import type { Project } from "../project/project.js";
import { readingOf } from "../project/settings.js";
import { type GraphFlags, readGraph } from "./graph-input.js";
import { refuseToOverwrite, writeResult } from "./output.js";
import { Subject } from "./subject.js";

/** `analyze --answer`. An error in either file is reported against that file. */
export async function checkAnswer(
  path: string,
  answerPath: string,
  analysis: Analysis,
  project: Project,
  flags: GraphFlags & SheetOptions,
): Promise<ExitCode> {
  const { format = "text", output } = flags;
  if (flags.equations || flags.steps || (format !== "text" && format !== "json")) {
    throw usageError("--answer prints its verdict as text or JSON, without --equations or --steps");
  }
  if (path === STANDARD && answerPath === STANDARD)
    throw usageError("the program and the answer cannot both be standard input");
  refuseToOverwrite("-o", output, answerPath);
  const reading = await readingOf(project.config, flags);
  const [program, sheet] = [path, answerPath].map((each) => new Subject(each, reading));
  return program.attempt(format, async () => {
    const solved = new Solved(analysis, await readGraph(program, project, flags.liveOut));
    return sheet.attempt(format, async () => {
      const result = grade(readAnswer((await sheet.read()).text, solved), solved);
      writeResult(output, [
        format === "json" ? `${JSON.stringify(result, null, 2)}\n` : harmless(showGrade(result)),
      ]);
      return result.correct ? 0 : 1;
    });
  });
}

import { closeSync, openSync, readSync, statSync } from "node:fs";
import { type Analysis, abbreviationOf } from "../../dataflow/analysis.js";
import { messageOf, usageError, WhilecError } from "../../error.js";
import { findInputs } from "../../files/find.js";
import type { Input } from "../../files/input.js";
import { realPath, STANDARD } from "../../files/paths.js";
import {
  classCsv,
  classSummary,
  classTable,
  isClassReport,
  type Submission,
} from "../../grading/class-report.js";
import { gradeToJson, showGrade } from "../../grading/feedback.js";
import type { Grade } from "../../grading/grade.js";
import { type Grader, graderFor } from "../../grading/grader.js";
import type { Project } from "../../project/modules.js";
import { plainTable } from "../../report/analysis/plain-text.js";
import { typesetIn } from "../../report/analysis/typesetters.js";
import { escapeControls } from "../../report/escape.js";
import { someOf } from "../../wording.js";
import { type ExitCode, worst } from "../arguments/command.js";
import { readingOf } from "../project/settings.js";
import { report } from "../terminal/messages.js";
import { type GraphFlags, readGraph } from "./graph-input.js";
import { refuseToOverwrite, writeResult } from "./output.js";
import { type ReadOptions, SourceFile } from "./source-file.js";

/** What answers are checked against. */
export interface Exercise {
  /** The program's. */
  readonly path: string;
  /** Without it, each answer's own headings tell. */
  readonly analysis: Analysis | undefined;
  readonly project: Project;
}

type Format = "text" | "table" | "latex" | "json" | "csv";

/** `analyze --answer`. An error in either file is reported against that file. */
export function checkAnswer(exercise: Exercise, path: string, flags: GraphFlags): Promise<ExitCode> {
  const { format = "text", output } = flags;
  if (format !== "text" && format !== "json") throw usageError("--answer prints its verdict as text or JSON");
  refuseToOverwrite("-o", output, path);
  return withGrader(exercise, [path], flags, (grader, reading) => {
    const file = new SourceFile(path, reading);
    return file.attempt(format, async () => {
      const grade = grader((await file.read()).text, file.warn);
      writeResult(output, [
        format === "json" ? asJson(gradeInJson(grade, file)) : escapeControls(showGrade(grade)),
      ]);
      if (grade.unreadable) await report("error", grade.unreadable[0], file);
      return exitCodeOf(grade);
    });
  });
}

/** `analyze --answers`. A file that cannot be read gets a row like any other. */
export async function checkAnswers(
  exercise: Exercise,
  paths: readonly string[],
  flags: GraphFlags & { readonly format?: Format | undefined },
): Promise<ExitCode> {
  const { format = "text", output } = flags;
  const inputs = await findAnswers(paths, exercise, output);
  return withGrader(exercise, paths, flags, async (grader, reading, warn) => {
    const submissions: Submission[] = [];
    const json: object[] = [];
    for (const input of inputs) {
      const file = new SourceFile(input.path, reading);
      try {
        if (input.error) throw input.error;
        const grade = grader((await file.read()).text, file.warn);
        submissions.push({ file: file.name, grade, warnings: file.warnings });
        json.push({ file: file.name, ...gradeInJson(grade, file) });
      } catch (error) {
        const { line, column } = error instanceof WhilecError ? error : ({} as Partial<WhilecError>);
        submissions.push({
          file: file.name,
          error: { message: messageOf(error), ...(line && { line, column }) },
        });
        json.push(file.failureAsJson(error));
      }
      await file.reportWarnings();
    }
    const table = classTable(submissions);
    if (format === "json") writeResult(output, [asJson(json)]);
    else if (format === "csv") writeResult(output, [classCsv(submissions)]);
    else if (format === "text")
      writeResult(output, [...plainTable(table), `\n${classSummary(submissions)}\n`]);
    else writeResult(output, await typesetIn(format, (typesetter) => [typesetter.table(table)], warn));
    return worst(...new Set(submissions.map(({ grade }) => exitCodeOf(grade))));
  });
}

/** The program, and the report of an earlier run, may lie among the answers. */
async function findAnswers(paths: readonly string[], exercise: Exercise, output?: string): Promise<Input[]> {
  const find = async (wanted: "answers" | "programs"): Promise<Input[]> => {
    const { files } = await findInputs(paths, { ignore: [], wanted });
    return files.filter(({ path }) => realPath(path) !== realPath(exercise.path));
  };
  const answers = (await find("answers")).filter(({ path }) => !isClassReport(startOf(path)));
  const overwritten = answers.find(({ path }) => output !== undefined && realPath(path) === realPath(output));
  if (overwritten) throw usageError(`-o would overwrite the answer ${overwritten.path}`);
  const graded = new Set(answers.map(({ path }) => path));
  const programs = (await find("programs")).filter(({ path, folder }) => folder && !graded.has(path));
  if (programs.length > 0) {
    const names = someOf(
      programs.map(({ path }) => path),
      4,
    );
    await report("warning", { message: `a While program is graded only if it is named outright: ${names}` });
  }
  return answers;
}

/** Whatever is wrong with a file is reported when it is graded. */
function startOf(path: string): string {
  try {
    // A pipe can be read only once.
    if (path === STANDARD || !statSync(path).isFile()) return "";
    const [descriptor, buffer] = [openSync(path, "r"), Buffer.alloc(1000)];
    try {
      return buffer.toString("utf8", 0, readSync(descriptor, buffer));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return "";
  }
}

async function withGrader(
  { path, analysis, project }: Exercise,
  answerPaths: readonly string[],
  flags: GraphFlags,
  work: (grader: Grader, reading: ReadOptions, warn: SourceFile["warn"]) => Promise<ExitCode>,
): Promise<ExitCode> {
  if (path === STANDARD && answerPaths.includes(STANDARD))
    throw usageError("the program and the answer cannot both be standard input");
  const reading = await readingOf(project.config, flags);
  const file = new SourceFile(path, reading);
  const { catalogue } = project;
  // Where a plugin and a built-in share a prefix, it means what `--analysis` takes it to mean.
  const analyses = catalogue.analyses.map((each) => catalogue.analysis(abbreviationOf(each) || each.name));
  return file.attempt(flags.format, async () => {
    const scope = await readGraph(file, project, flags.liveOut);
    const options = {
      analyses: [...analyses, ...catalogue.analyses],
      chosen: analysis,
      usual: catalogue.analysis("liveness"),
    };
    return work(graderFor(scope, options), reading, file.warn);
  });
}

const exitCodeOf = (grade: Grade | undefined): ExitCode =>
  !grade || grade.unreadable ? 2 : grade.correct ? 0 : 1;

/** With the exit code 2 there is always a `file` and an `error`. */
function gradeInJson(grade: Grade, file: SourceFile): object {
  const [first] = grade.unreadable ?? [];
  return {
    ...gradeToJson(grade),
    ...(first && file.failureAsJson(new WhilecError("input", first.message, first))),
  };
}

const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

import { isWhilecError, messageOf, WhilecError } from "../../error.js";
import type { Input } from "../../files/input.js";
import type { Program } from "../../syntax/ast.js";
import type { KeptSpan } from "../../syntax/edit/keep-layout.js";
import { isSameProgram, parseLike } from "../../syntax/edit/reads-back.js";
import type { ExitCode } from "../arguments/command.js";
import { reportError } from "../terminal/messages.js";
import type { SourceFile } from "./source-file.js";

export interface Transformed {
  readonly program: Program;
  readonly code: string;
  readonly kept?: readonly KeptSpan[];
  /** `--write` and `--diff` leave alone a file that this is false for. */
  readonly changed: boolean;
  /** What `--check` lists, one line each. */
  readonly findings: readonly string[];
  /** What `--format json` says. */
  readonly json?: object | undefined;
}

export type Transform = (file: SourceFile) => Promise<Transformed>;

/** An error that has been reported. */
interface Failure {
  readonly exitCode: ExitCode;
  /** A pass crashed, or changed what the program does. */
  readonly blamesPass: boolean;
  /** What `--format json` says. */
  readonly json: object;
}

/** One file of a batch, and its result or its failure once it has one. */
export interface BatchItem {
  readonly input: Input;
  readonly file: SourceFile;
  /** The file that its result goes to, if any. */
  readonly destination: string | undefined;
  result?: Omit<Transformed, "program"> | undefined;
  failure?: Failure | undefined;
}

/** Runs `work`, and reports its warnings and its error against the item's file. */
export async function attempt(item: BatchItem, work: () => Promise<void>): Promise<void> {
  const { file } = item;
  try {
    await work();
    await file.reportWarnings();
  } catch (error) {
    await file.reportWarnings();
    item.failure = {
      exitCode: await reportError(error, file),
      blamesPass: isWhilecError(error) && (error.kind === "pass" || error.kind === "difference"),
      json: file.failureAsJson(error),
    };
  }
}

/** Reads the file and gives the item its result. Saving that is left to the main thread. */
export async function transformItem(item: BatchItem, transform: Transform): Promise<void> {
  if (item.input.error) throw item.input.error;
  const { text } = await item.file.read();
  if (item.input.isIgnored) {
    item.result = { code: text, changed: false, findings: [], json: { code: text, changed: false } };
    return;
  }
  const { program, ...result } = await transform(item.file);
  if (item.destination !== undefined && result.code !== text) checkReadable(result.code, program);
  item.result = result;
}

function checkReadable(code: string, program: Program): void {
  try {
    if (!isSameProgram(parseLike(code, program), program))
      throw new Error("it reads back as another program");
  } catch (error) {
    throw new WhilecError(
      "input",
      `the result was not written, because whilec could not read it again: ${messageOf(error)}`,
    );
  }
}

import type { Input } from "../../files/input.js";
import type { Program } from "../../syntax/ast.js";
import type { KeptSpan } from "../../syntax/edit/keep-layout.js";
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

/** One file of a batch, and its result or its error once it has one. */
export interface BatchItem {
  readonly input: Input;
  readonly file: SourceFile;
  result?: Omit<Transformed, "program">;
  error?: unknown;
}

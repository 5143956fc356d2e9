import { isWhilecError, messageOf, type Position, type Warning } from "../error.js";
import { harmless, type Palette } from "../report/palette.js";
import type { Program } from "../syntax/ast.js";
import { parse } from "../syntax/parse/parse.js";
import { count } from "../wording.js";
import type { ExitCode } from "./command.js";
import { displayName, readSource, type Source } from "./read.js";
import { stderr, stdout } from "./terminal.js";

const MOST_WARNINGS = 20;

/** `file:line:column`, or as much of it as is known. */
export function place(path: string | undefined, { line, column }: Partial<Position> = {}): string {
  if (path === undefined) return "whilec";
  return harmless(line === undefined ? displayName(path) : `${displayName(path)}:${line}:${column}`);
}

/** The file that is being worked on: it collects warnings, and gives errors their place and code frame. */
export class Subject {
  source: Source | undefined;
  readonly warnings: Warning[] = [];
  private reported = 0;

  constructor(readonly path: string) {}

  readonly warn = (warning: Warning): void => void this.warnings.push(warning);

  async read(): Promise<Source> {
    this.source ??= await readSource(this.path);
    return this.source;
  }

  async parse(): Promise<Program> {
    const program = parse((await this.read()).text, { onWarning: this.warn });
    await this.reportWarnings();
    return program;
  }

  async reportWarnings(): Promise<void> {
    const fresh = this.warnings.slice(this.reported);
    this.reported = this.warnings.length;
    for (const warning of fresh.slice(0, MOST_WARNINGS)) await report("warning", warning, this);
    if (fresh.length > MOST_WARNINGS) {
      await report(
        "warning",
        { message: `and ${count(fresh.length - MOST_WARNINGS, "more warning")}` },
        this,
      );
    }
  }

  /** Runs `work`, and reports its warnings and its failure against this file. */
  async attempt(work: () => Promise<ExitCode>): Promise<ExitCode> {
    try {
      const code = await work();
      await this.reportWarnings();
      return code;
    } catch (error) {
      await this.reportWarnings();
      return reportError(error, this);
    }
  }
}

export async function report(
  severity: "error" | "warning",
  diagnostic: Warning,
  subject?: Subject,
): Promise<void> {
  const { palette } = stderr;
  const label = palette[(severity === "error" ? "red" : "yellow") satisfies keyof Palette](`${severity}:`);
  stderr.line(
    `${palette.bold(`${place(subject?.path, diagnostic)}:`)} ${label} ${harmless(diagnostic.message)}`,
  );
  const { line, column } = diagnostic;
  if (subject?.source === undefined || line === undefined || column === undefined) return;
  const { codeFrame } = await import("../report/code-frame.js");
  stderr.line(codeFrame(subject.source.text, { line, column }, palette));
}

/** Reports any error without a stack trace, and returns the exit code for it. */
export async function reportError(error: unknown, subject?: Subject): Promise<ExitCode> {
  try {
    stdout.flush();
  } catch {
    // The first failure is the one to tell.
  }
  if (!isWhilecError(error)) {
    await report("error", { message: `internal error: ${messageOf(error)}` }, subject);
    return 2;
  }
  const { message, line, column } = error;
  await report("error", { message: message + throwSite(error), line, column } as Warning, subject);
  return error.kind === "difference" ? 1 : 2;
}

/** The line of the user's own code at which the error behind this one was thrown. */
function throwSite(error: Error): string {
  if (error.cause === undefined) return "";
  let root = error;
  // A chain of causes may be a loop.
  for (const seen = new Set([root]); root.cause instanceof Error && !seen.has(root.cause); seen.add(root)) {
    root = root.cause;
  }
  const isForeign = (site: string): boolean =>
    !site.includes(import.meta.dirname) &&
    !site.startsWith("node:") &&
    !/[\\/]node_modules[\\/]jiti[\\/]/.test(site);
  const sites = Array.from(
    root.stack?.matchAll(/^ +at (?:.*? \(|async )?(.+:\d+):\d+\)?$/gm) ?? [],
    ([, site]) => site,
  );
  const site = sites.find(isForeign);
  return site === undefined ? "" : `\n  thrown in ${site.replace(/^file:\/\//, "")}`;
}

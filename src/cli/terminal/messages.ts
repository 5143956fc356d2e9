import { isWhilecError, messageOf, type Position, type Warning } from "../../error.js";
import { UnprovedError } from "../../pipeline/checks.js";
import { escapeControls } from "../../report/escape.js";
import type { Palette } from "../../report/palette.js";
import type { ExitCode } from "../arguments/command.js";
import { stderr, stdout } from "./streams.js";

/** The file that a message is about. */
interface MessageSource {
  readonly name: string;
  readonly source: { readonly text: string } | undefined;
}

/** `file:line:column`, or as much of it as is known. */
export function place(name: string | undefined, { line, column }: Partial<Position> = {}): string {
  if (name === undefined) return "whilec";
  return escapeControls(line === undefined ? name : `${name}:${line}:${column}`);
}

export async function report(
  severity: "error" | "warning",
  diagnostic: Warning,
  file?: MessageSource,
): Promise<void> {
  const { palette } = stderr;
  const label = palette[(severity === "error" ? "red" : "yellow") satisfies keyof Palette](`${severity}:`);
  stderr.line(
    `${palette.bold(`${place(file?.name, diagnostic)}:`)} ${label} ${escapeControls(diagnostic.message)}`,
  );
  const { line, column } = diagnostic;
  if (file?.source === undefined || line === undefined || column === undefined) return;
  const { codeFrame } = await import("../../report/code-frame.js");
  stderr.line(codeFrame(file.source.text, { line, column }, palette));
}

/** Reports any error without a stack trace, and returns the exit code for it. */
export async function reportError(error: unknown, file?: MessageSource): Promise<ExitCode> {
  try {
    stdout.flush();
  } catch {
    // The error that is being reported matters more than a failure to flush.
  }
  if (!isWhilecError(error)) {
    await report("error", { message: `internal error: ${messageOf(error)}` }, file);
    return 2;
  }
  const { message, line, column } = error;
  await report("error", { message: message + throwSite(error), line, column } as Warning, file);
  if (error instanceof UnprovedError) return 3;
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

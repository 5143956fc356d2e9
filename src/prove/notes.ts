import { namesakeIn } from "../equivalence/library.js";
import { LineEnds } from "../interpreter/output-lines.js";
import { run } from "../interpreter/run.js";
import { nameBodies } from "../pipeline/bodies.js";
import type { Prover } from "../pipeline/checks.js";
import type { LiveOut } from "../pipeline/live-out.js";
import type { Print, Program } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { rewrite } from "../syntax/rewrite.js";
import { variablesOf } from "../syntax/scope.js";
import { someOf } from "../wording.js";
import { runOptionsOf } from "./run-options.js";

/** What "equivalent" leaves out for these two programs, where a reader could expect it to be covered. */
export function notesOn(before: Program, after: Program, liveOut: LiveOut, prover: Prover): string[] {
  return [
    uncomparedVariables(before, after, liveOut),
    uncomparedBodies(before, after),
    lineDifference(before, after, prover),
  ].filter((note) => note !== undefined);
}

/**
 * When every variable is live-out, that means those of the first program, so the second's own are not compared.
 */
function uncomparedVariables(
  before: Program,
  after: Program,
  { names, listed, source }: LiveOut,
): string | undefined {
  // Two libraries are compared on the globals of both.
  if (before.isLibrary) return undefined;
  const own = variablesOf(before);
  const isAll =
    source === "silent" || (source !== "header" && listed.length === 0 && names.size === own.size);
  const others = isAll ? [...variablesOf(after)].filter((name) => !own.has(name)).sort() : [];
  if (others.length === 0) return undefined;
  const [was, it] = others.length === 1 ? ["was", "it"] : ["were", "them"];
  return `${someOf(others)} ${was} not compared, as only the second program has ${it}; --live-out can name ${it}`;
}

/** It is the first program that decides whether procedures are compared, and which. */
function uncomparedBodies(before: Program, after: Program): string | undefined {
  if (!before.isLibrary)
    return after.isLibrary
      ? "the second file is a library, but the first is not, so no procedure was compared"
      : undefined;
  const others = (after.procedures ?? []).filter((each) => !namesakeIn(before, each));
  const owners = after.isLibrary ? others : [...others, undefined];
  if (owners.length === 0) return undefined;
  const [was, it] = owners.length === 1 ? ["was", "it"] : ["were", "them"];
  return `${nameBodies(owners)} ${was} not compared, as only the second file has ${it}`;
}

/** Equivalence covers the items printed, not the lines. So this proves again, with each line end as an item. */
function lineDifference(before: Program, after: Program, prover: Prover): string | undefined {
  const programs = [before, after];
  const marked = programs.map(withLineMarks);
  if (marked.every(({ isOneItemPerLine }) => isOneItemPerLine)) return undefined;
  const result = prover(marked[0].program, marked[1].program, new Set());
  if (result.verdict === "equivalent") return undefined;
  if (result.verdict === "different") {
    const { flags } = result.counterexample;
    const start = { ...runOptionsOf(result.counterexample), maxSteps: 100_000 };
    const [first, second] = programs.map((program) => run(program, start).output.join("\n"));
    if (first !== second)
      return `the two print the same items, but cut them into lines differently, as whilec run${flags} shows`;
  }
  return "the two print the same items, but may cut them into lines differently";
}

/** An item that stands for the end of a line. No text in a source file can be equal to it. */
const lineEnd = (): Print => build.print(build.text("\n"));

function withLineMarks(source: Program): { program: Program; isOneItemPerLine: boolean } {
  const ends = new LineEnds(source);
  let isOneItemPerLine = true;
  const program = rewrite(source, {
    Print(node) {
      const pieces = ends.piecesOf(node);
      isOneItemPerLine &&= pieces === undefined && ends.endsLineAfter(node);
      const items = pieces?.flatMap((piece) => [lineEnd(), build.print(build.text(piece))]).slice(1) ?? [
        node,
      ];
      return ends.endsLineAfter(node) ? [...items, lineEnd()] : items;
    },
  });
  return { program, isOneItemPerLine };
}

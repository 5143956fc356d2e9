import type { Compound } from "../compound.js";
import { keywordOf } from "../compound.js";
import type { Bracket, Dialect } from "../dialect.js";
import type { Group } from "../origin.js";
import { originOf } from "../origin.js";
import type { Warn } from "./parser-state.js";

// Sums up how a file delimits its bodies, so that new ones can be printed alike. `compounds` are in source order.

/** The file's first bracket around a body, or else that of its wrapper, or else one that suits its style. */
export function usualBracket(
  compounds: readonly Compound[],
  wrapper: Group | undefined,
  hasBraceComments: boolean,
): Bracket {
  for (const node of compounds) {
    for (const { style } of originOf(node).bodies ?? []) {
      if (style === "braces" || style === "parens" || style === "begin") return style;
    }
  }
  if (wrapper?.bracket === "header") return wrapper.closer === "}" ? "braces" : "begin";
  if (wrapper) return wrapper.bracket;
  // A file that leaves out `then` and `do` is written like C, even if it has no braces yet.
  const isLikeC = compounds.some((node) => originOf(node).form === "noBodyWord");
  return hasBraceComments || (compounds.length > 0 && !isLikeC) ? "parens" : "braces";
}

export function usualClosers(
  compounds: readonly Compound[],
  warn: Warn,
): Pick<Dialect, "closers" | "mixesClosers"> {
  const closers: Dialect["closers"] = {};
  const unclosed: Compound[] = [];
  for (const node of compounds) {
    const { closer, bodies, form } = originOf(node);
    if (node.type === "Repeat" || form === "alternatives") continue;
    if (closer !== undefined) closers[keywordOf(node)] ??= closer;
    else if (bodies?.[0].style !== "word") unclosed.push(node);
  }
  const end = Object.values(closers).find((word) => word.toLowerCase() === "end");
  const bare = unclosed.find((node) => originOf(node).bodies?.[0].style === "bare");
  if (end !== undefined && bare !== undefined) {
    warn(
      `read the body of this "${keywordOf(bare)}" as one statement, since no "${end}" seems to close it, ` +
        `although the file closes other statements with "${end}"`,
      originOf(bare).start,
    );
  }
  return { closers, mixesClosers: unclosed.some((node) => closers[keywordOf(node)] !== undefined) };
}

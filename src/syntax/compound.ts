import type { Statement } from "./ast.js";
import { kindOf } from "./kinds.js";
import { bodiesOf } from "./walk.js";

type WithBody<S> = S extends unknown ? (readonly Statement[] extends S[keyof S] ? S : never) : never;

/**
 * The statements that have bodies. It grows with the tree, so code that is written for `If | While` alone stops
 * compiling when it is handed a new kind.
 */
export type Compound = WithBody<Statement>;

export type Loop = Extract<Statement, { readonly body: unknown }>;

export const isCompound = (node: Statement): node is Compound => kindOf(node).bodies.length > 0;

export const isLoop = (node: Statement): node is Loop => isCompound(node) && node.type !== "If";

/** The outcome of its test on which a loop makes another trip. */
export const goesOnIf = (loop: Loop): boolean => loop.type !== "Repeat" || !loop.until;

/** The `break`s and `continue`s of this loop, and not those of the loops within it. */
export function jumpsOf(loop: Loop): Statement[] {
  const jumps: Statement[] = [];
  function visit(node: Statement): void {
    if (node.type === "Break" || node.type === "Continue") jumps.push(node);
    else if (!isLoop(node)) for (const body of bodiesOf(node)) body.forEach(visit);
  }
  loop.body.forEach(visit);
  return jumps;
}

export type CompoundKeyword = "if" | "while" | "for" | "repeat" | "do";

const KEYWORDS: Record<Compound["type"], CompoundKeyword> = {
  If: "if",
  While: "while",
  For: "for",
  Repeat: "repeat",
};

/** The word that starts the statement, in canonical spelling. */
export const keywordOf = (node: Compound): CompoundKeyword =>
  node.type === "Repeat" && !node.until ? "do" : KEYWORDS[node.type];

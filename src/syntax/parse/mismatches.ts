import type { Expression } from "../ast.js";
import { type Sort, sortOf } from "../kinds.js";
import { ALTERNATIVES, HASH, mistakes, PARALLEL, PROCEDURES, unsupported } from "./causes.js";
import { type Failure, restOfLine } from "./hints.js";

// The messages for an operand of the wrong sort.

export const C_TRUTH =
  "with the dialect setting c-truth, a condition is 1 or 0 and a number is true unless it is 0";
export const ARRAYS_OF_BOOLEANS = unsupported("arrays of booleans", `: cells hold integers, and ${C_TRUTH}`);
export const BITWISE = unsupported("bitwise operators", ': for logic, write "&&", "||" and "!"');
export const NOT_OF_SUM = 'courses disagree on how much this negates: write "!(a + b)" or "(!a) + b"';
export const CHAIN_UNLIKE_C =
  'courses disagree on which comparison comes first: write "(a == b) < c" or "a == (b < c)"';
export const CHAINED_ASSIGNMENT =
  'one statement assigns one variable: to assign a comparison, write "b = (x = y)"';

/** `operator` is what wanted the operand; it is absent for the whole of a test or a stored value. */
export function explainMismatch(
  text: string,
  offset: number,
  { node, wanted, operator }: { node: Expression; wanted: Sort; operator: string | undefined },
  readsProcedures: boolean,
): Failure {
  const line = restOfLine(text, offset);
  const at = (message: string, shift = 0): Failure => ({ message, offset: offset + shift });
  if (sortOf(node) === "text")
    return at(`expected a ${wanted}, found a text: only "print" takes one, on its own`);
  if (wanted === "condition") {
    // `S || S` and `S or S` are read as one expression, up to the second assignment.
    if (operator && /^\S+\s*\p{L}[\p{L}\d_]*\s*:=/u.test(line))
      return at(/^or$/i.test(operator) ? ALTERNATIVES : PARALLEL);
    const cause = /#|:=|(?<=[\p{L}\p{N}])\(|\+\+|--\S/u.exec(line.split(/\b(?:then|do)\b/i)[0]);
    const mistake = cause && mistakes().find(([pattern]) => pattern.test(line.slice(cause.index)))?.[1];
    const isCall =
      !readsProcedures && !/\b(?:rand|succ|pred|if|while|until)$/i.test(line.slice(0, cause?.index));
    const known = { "#": HASH, ":=": 'write "=" to compare', "(": isCall ? PROCEDURES : undefined }[
      cause?.[0] ?? ""
    ];
    if (cause && (known ?? mistake)) return at((known ?? mistake) as string, cause.index);
    if (node.type === "Cell") return at(ARRAYS_OF_BOOLEANS);
    const need = operator ? `"${operator}" needs a condition` : "expected a condition";
    return at(`${need}, found a number: compare it, as in "x != 0", or use the dialect setting c-truth`);
  }
  if (operator === undefined) return at(ARRAYS_OF_BOOLEANS);
  const isChain = /^[<>=≤≥]/.test(operator) && node.type === "Comparison";
  const need = operator === "[" ? "an index" : `"${operator}"`;
  return at(
    `${need} needs a number, found a condition: ${isChain ? 'join comparisons with "and"' : C_TRUTH}`,
  );
}

import type { Binary, Comparison, Expression, Logical, Program, Statement } from "./ast.js";
import { cellOf } from "./cells.js";
import { isCompound, keywordOf } from "./compound.js";
import type { AnyCall, Procedure } from "./extended-ast.js";
import { isExpression } from "./kinds.js";
import { needsParentheses } from "./operators.js";
import { quote } from "./quotes.js";
import { usedLocalsOf } from "./scope.js";

// Canonical one-line text, whatever the file's spelling. Equal trees give equal text and different
// trees give different text, so it serves as a key as well as in tables and messages.

export function showExpression(node: Expression): string {
  switch (node.type) {
    case "Integer":
    case "Truth":
      return String(node.value);
    case "Variable":
    case "BooleanVariable":
      return node.name;
    case "Text":
      return quote(node.value);
    case "Negate":
      return `-${showOperand(node, node.operand, true)}`;
    case "Not":
      return `not ${showOperand(node, node.operand, true)}`;
    case "Binary":
    case "Comparison":
    case "Logical":
      return showChain(node);
    case "Cell":
      return `${node.array}[${showExpression(node.index)}]`;
    case "Equivalence":
      return `${showOperand(node, node.left, false)} ${node.operator} ${showOperand(node, node.right, true)}`;
    case "Indicator":
      return `(${showExpression(node.operand)})`;
    case "Choice":
      return node.least === undefined ? "?" : `rand(${node.least}, ${node.most})`;
    case "Nondet":
      return "nondet";
    case "Input":
      return "input";
    case "FunctionCall":
    case "BooleanCall":
      return showCall(node);
  }
}

const showCall = (node: AnyCall): string =>
  `${node.callee}(${node.arguments.map(showExpression).join(", ")})`;

/** Loops over the left operands to save stack: a remark may show 2,000 operators while a pass is deep in the tree. */
function showChain(last: Binary | Comparison | Logical): string {
  let rest = "";
  for (let node = last; ; ) {
    const { left } = node;
    rest = ` ${node.operator} ${showOperand(node, node.right, true)}${rest}`;
    if (left.type !== node.type || needsParentheses(node, left, false))
      return showOperand(node, left, false) + rest;
    node = left;
  }
}

function showOperand(parent: Expression, child: Expression, onRight: boolean): string {
  return needsParentheses(parent, child, onRight) ? `(${showExpression(child)})` : showExpression(child);
}

/** The text of a statement's own block: for `if` and a loop, the test. */
export function showBlock(node: Statement): string {
  switch (node.type) {
    case "Assign":
      return `${node.target} := ${showExpression(node.value)}`;
    case "Skip":
      return "skip";
    case "Read":
      return `read ${node.target}`;
    case "Print":
      return `print ${showExpression(node.value)}`;
    case "Assert":
      return `assert ${showExpression(node.test)}`;
    case "Assume":
      return `assume ${showExpression(node.test)}`;
    case "If":
    case "While":
    case "Repeat":
    case "For":
      return showExpression(node.test);
    case "Store":
      return `${showExpression(cellOf(node))} := ${showExpression(node.value)}`;
    case "UpdateCell":
      return `${showExpression(cellOf(node))} ${node.operator}= ${showExpression(node.value)}`;
    case "ReadCell":
      return `read ${showExpression(cellOf(node))}`;
    case "Break":
    case "Continue":
    case "Halt":
      return node.type.toLowerCase();
    case "Call": {
      const { targets } = node;
      if (targets.length === 0) return `call ${showCall(node)}`;
      return `${targets.length === 1 ? targets[0] : `(${targets.join(", ")})`} := ${showCall(node)}`;
    }
    case "Return":
      return ["return", ...node.values.map(showExpression)].join(" ");
  }
}

/** A whole body on one line. Two bodies have the same outline exactly if they are the same tree. */
export function outline(body: readonly Statement[]): string {
  return body.map(outlineOf).join("; ");
}

/** `f(a, b)`, or `f(a, b) returns (q, r)`. */
export const showSignature = ({ name, parameters, results }: Procedure): string =>
  `${name}(${parameters.join(", ")})${results.length === 0 ? "" : ` returns (${results.join(", ")})`}`;

/** The same as `outline` for a whole program. It is not meant to be parsed. */
export function outlineOfProgram(program: Program): string {
  const { body, procedures = [] } = program;
  const outlineOfProcedure = (procedure: Procedure): string =>
    `proc ${showSignature(procedure)} locals (${usedLocalsOf(procedure)}) {${outline(procedure.body)}}`;
  return [...procedures.map(outlineOfProcedure), outline(body)].join("; ");
}

function outlineOf(node: Statement): string {
  const text = node.label === undefined ? showBlock(node) : `[${showBlock(node)}]^${node.label}`;
  if (!isCompound(node)) return text;
  switch (node.type) {
    case "If":
      return `if ${text} then {${outline(node.consequent)}} else {${outline(node.alternate)}}`;
    case "While":
      return `while ${text} do {${outline(node.body)}}`;
    case "Repeat":
      return `${keywordOf(node)} {${outline(node.body)}} ${node.until ? "until" : "while"} ${text}`;
    case "For":
      return `for (; ${text}; ${outline(node.step)}) {${outline(node.body)}}`;
  }
}

/** One line of canonical text for an expression or a statement; for `if` and `while`, the test. */
export function show(node: Statement | Expression): string {
  return isExpression(node) ? showExpression(node) : showBlock(node);
}

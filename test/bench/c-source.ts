import { globalsOf, usedLocalsOf, variablesOf } from "../../src/syntax/scope.js";
import { markersIn } from "../support/markers.js";

// Marker programs as C. Each marker is a call of an external function of that name.

const OPERATORS = { "=": "==", and: "&&", or: "||" };

const call = (node) => `${node.callee}(${node.arguments.map(expression).join(", ")})`;

function expression(node) {
  if (node.callee) return call(node);
  if (!node.left) return `(${node.name ?? `${node.value}L`})`;
  return `(${expression(node.left)} ${OPERATORS[node.operator] ?? node.operator} ${expression(node.right)})`;
}

const block = (body) => `{\n${body.map(statement).join("\n")}\n}`;

function statement(node) {
  switch (node.type) {
    case "If":
      return `if ${expression(node.test)} ${block(node.consequent)} else ${block(node.alternate)}`;
    case "While":
      return `while ${expression(node.test)} ${block(node.body)}`;
    case "Read":
      return `${node.target} = input();`;
    case "Assign":
      return `${node.target} = ${expression(node.value)};`;
    case "Call":
      return `${node.targets.map((target) => `${target} = `).join("")}${call(node)};`;
    case "Return":
      return `return ${node.values.map(expression)};`;
    case "Print":
      return node.value.type === "Text" ? `${node.value.value}();` : `output(${expression(node.value)});`;
    default:
      throw new Error(`a marker program has no ${node.type}`);
  }
}

const externalsOf = (program) => [
  "long input(void);",
  "void output(long);",
  ...markersIn(program).map((marker) => `void ${marker}(void);`),
];

/** A program without procedures, as one function. */
export const asC = (program) =>
  `${externalsOf(program).join("\n")}\nvoid program(void) {\nlong ${[...variablesOf(program)].join(", ")};\n${block(program.body)}\n}\n`;

/**
 * A program with procedures, which are static, as its globals are. `leaf` promises that an external function calls
 * nothing in this file, and so leaves the globals alone, as `read` and `print` do.
 */
export function asWholeC(program, { mayInline }) {
  const globals = globalsOf(program);
  const declared = (prefix, names) => names.map((name) => `${prefix} ${name} = 0;`);
  const functions = program.procedures.flatMap((procedure) => {
    const { name, parameters, body } = procedure;
    const type = body.at(-1).values?.length === 1 ? "long" : "void";
    const head = `static ${mayInline ? "" : "__attribute__((noinline)) "}${type} ${name}`;
    return [
      `${head}(${parameters.map((each) => `long ${each}`).join(", ")}) {`,
      ...declared("long", usedLocalsOf(procedure)),
      block(body),
      "}",
    ];
  });
  return [
    ...externalsOf(program).map((declaration) => `__attribute__((leaf)) ${declaration}`),
    ...declared("static long", [...globals]),
    ...functions,
    "int main(void) {",
    ...declared(
      "long",
      [...variablesOf(program)].filter((name) => !globals.has(name)),
    ),
    block(program.body),
    "}\n",
  ].join("\n");
}

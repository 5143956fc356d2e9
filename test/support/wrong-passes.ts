import { build, definePass, rewrite, isSameExpression as same } from "whilec";
import { outline } from "../../src/syntax/show.js";

// Mistakes that optimizers make, for showing that verification catches them.

const wrong = (name, visitor) =>
  definePass({
    name,
    run: (program, context) => rewrite(program, visitor(context.cfg.blocks.map(({ node }) => node))),
  });

/** Replaces a printed variable by one assigned value of it, whatever else may reach the print. */
const substituting = (name, choose) =>
  wrong(name, (nodes) => ({
    Variable: (node, statement) =>
      statement.type === "Print"
        ? choose(
            nodes.filter(({ type, target }) => type === "Assign" && target === node.name),
            nodes,
          )?.value
        : undefined,
  }));

const constantOf = (nodes, node) => {
  if (node.type === "Variable") {
    return constantOf(nodes, nodes.find(({ target }) => target === node.name).value);
  }
  return node.type === "Integer" ? node.value : constantOf(nodes, node.left) - constantOf(nodes, node.right);
};

const is = (node, operator) => node.operator === operator;
const peephole = (name, visitor) => [name, definePass({ name, run: (program) => rewrite(program, visitor) })];

/** Rules that look right, and are wrong only for some operands. */
export const WRONG_RULES = Object.fromEntries([
  peephole("cancel-division", {
    Binary: (node) =>
      is(node, "*") &&
      is(node.left, "/") &&
      node.right.type === "Variable" &&
      same(node.left.right, node.right)
        ? node.left.left
        : undefined,
  }),
  peephole("odd-is-one", {
    Comparison: (node) =>
      is(node, "!=") && is(node.left, "%") && node.left.right.value === 2n && node.right.value === 0n
        ? build.comparison("=", node.left, 1)
        : undefined,
  }),
  peephole("multiply-doubles", {
    Binary: ({ operator, left, right }) =>
      operator === "*" && left.type === "Integer" && right.type === "Integer"
        ? build.integer(Number(left.value) * Number(right.value))
        : undefined,
  }),
  peephole("equal-arms", {
    If: ({ consequent, alternate }) =>
      consequent.length > 0 && outline(consequent) === outline(alternate) ? consequent : undefined,
  }),
  peephole("self-division", {
    Binary: (node) =>
      is(node, "/") && node.left.type === "Variable" && same(node.left, node.right)
        ? build.integer(1)
        : undefined,
  }),
  peephole("add-quotients", {
    Binary: ({ operator, left, right }) =>
      operator === "+" && is(left, "/") && is(right, "/") && same(left.right, right.right)
        ? build.binary("/", build.binary("+", left.left, right.left), left.right)
        : undefined,
  }),
  peephole("cancel-factor", {
    Comparison: (node) =>
      is(node.left, "*") && is(node.right, "*") && same(node.left.right, node.right.right)
        ? { ...node, left: node.left.left, right: node.right.left }
        : undefined,
  }),
  peephole("and-false", {
    Logical: (node) => (is(node, "and") && node.right.value === false ? node.right : undefined),
  }),
  peephole("zero-dividend", {
    Binary: (node) => (is(node, "/") && node.left.value === 0n ? node.left : undefined),
  }),
  peephole("shift-remainder", {
    Binary: (node) =>
      is(node, "%") &&
      is(node.left, "+") &&
      node.right.type === "Integer" &&
      same(node.left.right, node.right)
        ? { ...node, left: node.left.left }
        : undefined,
  }),
]);

export const WRONG = {
  "big-integers": wrong("big-integers", (nodes) => ({
    Binary: ({ left, right }) => build.integer(Number(constantOf(nodes, left)) + Number(right.value)),
  })),
  "loop-variable": wrong("loop-variable", () => ({
    Variable: (node, statement) =>
      node.name === "i" && statement.target === "x" ? build.integer(0) : undefined,
  })),
  rounding: wrong("rounding", (nodes) => ({
    Binary: ({ operator, left, right }) =>
      operator === "/"
        ? build.integer(Math.floor(Number(constantOf(nodes, left)) / Number(right.value)))
        : undefined,
  })),
  "stale-copy": substituting("stale-copy", (assigns) =>
    assigns.find(({ value }) => value.type === "Variable"),
  ),
  "times-zero": wrong("times-zero", () => ({
    Binary: ({ operator, right }) => (operator === "*" && right.value === 0n ? right : undefined),
  })),
  "unused-read": wrong("unused-read", () => ({ Read: ({ target }) => (target === "x" ? null : undefined) })),
  "zero-trips": substituting("zero-trips", (assigns) => assigns.at(-1)),
  "drop-loop": wrong("drop-loop", () => ({ While: () => null })),
  "drop-division": wrong("drop-division", () => ({
    Assign: ({ value }) => (value.operator === "/" ? null : undefined),
  })),
};

import { build, definePass, rewrite } from "whilec";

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

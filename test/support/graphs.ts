import { createCfg } from "whilec";
import { constantValue, mayFault } from "../../src/algebra/constant-value.js";
import { branchOf, indexer, variablesOfCfg } from "../../src/cfg/cfg.js";

/** The same blocks with random edges: unreachable parts, irreducible loops, several exits or none. */
export function rewired({ blocks }, below) {
  const label = () => `L${below(blocks.length)}`;
  const specs = blocks.map(({ text }, at) => ({
    label: `L${at}`,
    text,
    successors: Array.from({ length: below(4) }, label),
  }));
  return createCfg(specs, { entry: label(), exits: Array.from({ length: below(3) }, label) });
}

/** Walks a graph of any shape with the interpreter's arithmetic, and yields each block with the state before it. */
export function* walk(cfg, below) {
  const state = new Map(
    [...variablesOfCfg(cfg)].map((name) => [name, below(4) === 0 ? 0n : BigInt(below(15) - 7)]),
  );
  for (let label = cfg.entry, steps = 0; label !== undefined && steps < 60; steps++) {
    const index = indexer(cfg)(label);
    const block = cfg.blocks[index];
    const { node } = block;
    yield [index, state];
    const expression = node.test ?? node.value;
    const value = expression && constantValue(expression, state);
    if (value === undefined && expression && (mayFault(expression) || node.type !== "Print")) return;
    if (value === false && ["Assert", "Assume"].includes(node.type)) return;
    if (node.target) state.set(node.target, value ?? BigInt(below(15) - 7));
    const open = block.successors.filter((_, at) => (branchOf(block, at) ?? value) === value);
    label = open[below(open.length)];
  }
}

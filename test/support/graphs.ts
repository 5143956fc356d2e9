import { createCfg } from "whilec";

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

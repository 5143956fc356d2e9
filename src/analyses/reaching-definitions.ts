import { type Block, perCfg, variablesOfCfg } from "../cfg/cfg.js";
import { Multimap } from "../collections/multimap.js";
import { type PersistentSet, setOf } from "../collections/set.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { unionLattice } from "../dataflow/lattice.js";

const initial = (name: string): string => `(${name},?)`;
const definedBy = (block: Block): string[] => block.writes.map((name) => `(${name},${block.label})`);

const definitionsOf = perCfg((cfg) => {
  const lookup = new Multimap<string>();
  for (const name of variablesOfCfg(cfg)) lookup.add([name], initial(name));
  for (const block of cfg.blocks) lookup.add(block.writes, definedBy(block)[0]);
  return lookup;
});

/**
 * `(x,4)` reaches a point if some path from block 4 gets there without writing x again. `(x,?)` stands
 * for the initial value.
 *
 *     RDIn(n)  = ∪ RDOut(p) over the predecessors p, ∪ every (x,?) if n is the entry
 *     RDOut(n) = (RDIn(n) − kill(n)) ∪ gen(n)
 */
export const reachingDefinitions: Analysis<PersistentSet> = defineAnalysis({
  name: "reaching-definitions",
  description: "Assignments and reads whose value a variable may still hold.",
  abbreviation: "RD",
  direction: "forward",
  lattice: () => unionLattice(),
  boundary: ({ cfg }) => setOf(Array.from(variablesOfCfg(cfg), initial)),
  kill: (block, { cfg }) => definitionsOf(cfg).get(block.writes[0]),
  gen: definedBy,
});

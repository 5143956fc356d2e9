import { definitionOf, initialDefinitionOf } from "../analyses/reaching-definitions.js";
import { type Cfg, mayWrite, variablesOfCfg } from "../cfg/cfg.js";
import { ROOT } from "../cfg/dominance.js";
import type { PersistentSet } from "../collections/set.js";
import type { Solution } from "../dataflow/equations.js";

/** A variable at a block, and the blocks at the other end. Blocks go by index, and the initial value is at `ROOT`. */
export interface VariableChain {
  readonly block: number;
  readonly variable: string;
  readonly ends: number[];
}

export interface VariableChains {
  /** For each read, the definitions that reach it. */
  readonly useDefinition: readonly VariableChain[];
  /** For each definition, the reads that it reaches. An initial value is listed only if it is read. */
  readonly definitionUse: readonly VariableChain[];
}

export function chainsFrom(cfg: Cfg, reaching: Solution<PersistentSet>): VariableChains {
  const definitions = new Map<string, VariableChain>();
  for (const variable of [...variablesOfCfg(cfg)].sort())
    definitions.set(initialDefinitionOf(variable), { block: ROOT, variable, ends: [] });
  for (const [index, block] of cfg.blocks.entries()) {
    for (const variable of mayWrite(block).toSorted())
      definitions.set(definitionOf(variable, block), { block: index, variable, ends: [] });
  }

  const useDefinition = cfg.blocks.flatMap(({ reads }, block) => {
    if (reads.length === 0) return [];
    const uses = new Map(
      reads.toSorted().map((variable) => [variable, { block, variable, ends: [] as number[] }]),
    );
    for (const item of reaching.before[block]) {
      const definition = definitions.get(item) as VariableChain;
      const use = uses.get(definition.variable);
      if (use === undefined) continue;
      use.ends.push(definition.block);
      definition.ends.push(block);
    }
    // The initial value comes last.
    for (const { ends } of uses.values())
      ends.sort((a, b) => Number(a === ROOT) - Number(b === ROOT) || a - b);
    return [...uses.values()];
  });
  const definitionUse = [...definitions.values()].filter(
    ({ block, ends }) => block !== ROOT || ends.length > 0,
  );
  return { useDefinition, definitionUse };
}

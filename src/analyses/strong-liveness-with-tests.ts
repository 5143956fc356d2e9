import { mustStay } from "../algebra/effects.js";
import { type Block, type Cfg, indexer, isTest, mayWrite, perCfg } from "../cfg/cfg.js";
import { controllersOf } from "../cfg/dominance.js";
import type { Definition, Ssa } from "../cfg/ssa.js";
import { type PersistentSet, setOf } from "../collections/set.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { unionLattice } from "../dataflow/lattice.js";
import { withSparseForm } from "../dataflow/sparse.js";
import type { Statement } from "../syntax/ast.js";

/** The name under which a test's outcome is live, as if the test assigned it to a variable. */
const outcomeName = ({ label }: Block): string => `test(${label})`;

/** The outcomes that decide whether a block runs. */
const outcomesUsed = perCfg((cfg) => {
  const indexOf = indexer(cfg);
  const outcomes = cfg.blocks.map((block) => (isTest(block) ? outcomeName(block) : ""));
  const controllers = controllersOf(cfg);
  return (block: Block): string[] => controllers[indexOf(block.label)].map((test) => outcomes[test]);
});

const definedBy = (block: Block): readonly string[] =>
  isTest(block) ? [outcomeName(block)] : mayWrite(block);

/** The rule: a block is dead if nothing that it defines is live after it, and it need not stay for its effects. */
export function isDead(
  block: Block,
  liveAfter: PersistentSet,
  stays: (node: Statement) => boolean = mustStay,
): boolean {
  return !definedBy(block).some((name) => liveAfter.has(name)) && !stays(block.node);
}

/**
 * Strong liveness in which a test can be dead too. A test defines its outcome, and each block uses the
 * outcomes of the tests that it is control dependent on. This is what level 1 solves.
 *
 *     SLTIn(n) = SLTOut(n)                       if n is dead
 *     SLTIn(n) = (SLTOut(n) − kill(n)) ∪ gen(n)  otherwise
 */
export const strongLivenessWithTests: Analysis<PersistentSet> = strongLivenessKeeping(mustStay);

interface Variations {
  /** If edges were taken out of the graph: the one with all. */
  readonly whole?: Cfg;
  /** What a block that is not dead uses, where that depends on what is live after it. Default: all that it reads. */
  readonly uses?: ((block: Block, after: PersistentSet) => readonly string[]) | undefined;
}

/** The same with another idea of what must stay. */
export function strongLivenessKeeping(
  stays: (node: Statement) => boolean,
  { whole, uses }: Variations = {},
): Analysis<PersistentSet> {
  const kill = (block: Block): readonly string[] => (isTest(block) ? [outcomeName(block)] : block.writes);
  const gen = (block: Block, cfg: Cfg, used = block.reads): string[] => [
    ...used,
    ...outcomesUsed(whole ?? cfg)(block),
  ];
  const unlessDead = (block: Block, after: PersistentSet, cfg: Cfg): PersistentSet =>
    after.minus(kill(block)).union(gen(block, cfg, uses?.(block, after)));

  const analysis = defineAnalysis<PersistentSet>({
    name: "strong-liveness-with-tests",
    description: "Variables and outcomes of tests that something observable depends on: what level 1 solves.",
    abbreviation: "SLT",
    direction: "backward",
    extensions: "all",
    lattice: () => unionLattice(),
    boundary: ({ liveOut }) => setOf(liveOut),
    kill,
    gen: (block, { cfg }) => gen(block, cfg),
    transfer: (block, after, { cfg }) =>
      isDead(block, after, stays) ? after : unlessDead(block, after, cfg),
    equation(block, after) {
      const defined = definedBy(block).join(" or ");
      const whenNeeded = `(${after} − kill(${block.label})) ∪ gen(${block.label})`;
      if (stays(block.node)) return whenNeeded;
      return defined === "" ? after : `${whenNeeded} if ${defined} ∈ ${after}, else ${after}`;
    },
  });

  if (uses) return analysis;
  return withSparseForm(analysis, (ssa, { cfg }) => {
    const needed = neededBlocks(ssa, whole ?? cfg, stays);
    const indexOf = indexer(cfg);
    return {
      transfer: (block, after) => (needed.has(indexOf(block.label)) ? unlessDead(block, after, cfg) : after),
    };
  });
}

/** The blocks that are not dead. A needed block needs the definitions that it reads, and the tests that control it. */
function neededBlocks(ssa: Ssa, cfg: Cfg, stays: (node: Statement) => boolean): Set<number> {
  const controllers = controllersOf(cfg);
  const needed = new Set<number>();
  const read = new Set<Definition>(ssa.results);

  function need(block: number): void {
    const pending = [block];
    for (const index of pending) {
      if (needed.has(index)) continue;
      needed.add(index);
      for (const definition of ssa.blocks[index].uses.values()) read.add(definition);
      pending.push(...controllers[index]);
    }
  }

  for (const [index, { node }] of cfg.blocks.entries()) if (stays(node)) need(index);
  // A set's iteration goes on to what is added meanwhile.
  for (const definition of read) {
    if (definition.kind === "phi") for (const operand of definition.operands) read.add(operand.definition);
    if (definition.kind !== "write") continue;
    need(definition.block);
    if (definition.previous) read.add(definition.previous);
  }
  return needed;
}

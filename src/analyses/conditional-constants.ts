import type { VariableValues } from "../algebra/constant-value.js";
import { constantValue } from "../algebra/constant-value.js";
import { type Block, branchOf, type Cfg, indexer } from "../cfg/cfg.js";
import { ROOT } from "../cfg/dominance.js";
import type { Definition, Phi, Ssa } from "../cfg/ssa.js";
import { Multimap } from "../collections/multimap.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { withSparseForm } from "../dataflow/sparse.js";
import type { KnownValues } from "../domains/constant.js";
import { testOf } from "../syntax/walk.js";
import { constants, valueAssigned, withWrites } from "./constants.js";

function isRuledOut({ node }: Block, outcome: boolean | undefined, known: VariableValues): boolean {
  const test = outcome === undefined ? undefined : testOf(node);
  return test !== undefined && constantValue(test, known) === !outcome;
}

/** Constants, where nothing flows along an edge that its test rules out. So a dead branch cannot spoil what follows it. */
export const conditionalConstants: Analysis<KnownValues | null> = withSparseForm(
  defineAnalysis<KnownValues | null>({
    ...constants,
    name: "conditional-constants",
    description: "Variables that have the same value on every path that the tests allow.",
    abbreviation: "CCP",
    extensions: "all",
    edge: (test, outcome, known) => (known && isRuledOut(test, outcome, known) ? null : known),
  }),
  (ssa, { cfg }) => {
    const constantsRead = propagate(ssa, cfg);
    const indexOf = indexer(cfg);
    const readBy = ({ label }: Block): VariableValues => constantsRead(indexOf(label));
    return {
      transfer: (block, known) => known && withWrites(block, known, valueAssigned(block, readBy(block))),
      edge: (test, outcome, known) => (known && isRuledOut(test, outcome, readBy(test)) ? null : known),
    };
  },
);

/** A definition's value is one constant, or this. It has none while no run is known to reach it. */
const VARIES = "varies";

type ConstantOrVarying = bigint | boolean | typeof VARIES;

/** Wegman and Zadeck's sparse conditional constant propagation. Gives the constants that each block reads. */
function propagate(ssa: Ssa, cfg: Cfg): (block: number) => VariableValues {
  const indexOf = indexer(cfg);
  const users = usersIn(ssa);
  const values = new Map<Definition, ConstantOrVarying>();
  /** For each block that is reached, the blocks that it is reached from. */
  const reachedFrom = new Map<number, Set<number>>();
  const pending: (number | Phi)[] = [];

  const valueAt = (definition: Definition): ConstantOrVarying | undefined =>
    definition.kind === "initial" ? VARIES : values.get(definition);

  const constantsRead = (block: number): VariableValues => ({
    get(name) {
      const value = valueAt(ssa.blocks[block].uses.get(name) as Definition);
      return value === VARIES || value === undefined ? undefined : BigInt(value);
    },
  });

  function joinInto(definition: Definition, value: ConstantOrVarying | undefined): void {
    const old = values.get(definition);
    if (value === undefined || value === old || old === VARIES) return;
    values.set(definition, old === undefined ? value : VARIES);
    for (const user of users.get(definition)) pending.push(user);
  }

  function visitPhi(phi: Phi): void {
    for (const { from, definition } of phi.operands) {
      if (reachedFrom.get(phi.block)?.has(from)) joinInto(phi, valueAt(definition));
    }
  }

  function visitBlock(index: number): void {
    if (!reachedFrom.has(index)) return;
    const block = cfg.blocks[index];
    const known = constantsRead(index);
    for (const write of ssa.blocks[index].writes) joinInto(write, valueAssigned(block, known) ?? VARIES);
    block.successors.forEach((label, position) => {
      if (!isRuledOut(block, branchOf(block, position), known)) takeEdge(index, indexOf(label));
    });
  }

  function takeEdge(from: number, to: number): void {
    const sources = reachedFrom.get(to) ?? new Set();
    if (sources.has(from)) return;
    reachedFrom.set(to, sources.add(from));
    ssa.blocks[to].phis.forEach(visitPhi);
    pending.push(to);
  }

  if (cfg.entry !== undefined) takeEdge(ROOT, indexOf(cfg.entry));
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "number") visitBlock(next);
    else visitPhi(next);
  }
  return constantsRead;
}

/** The blocks and φs that read each definition. */
function usersIn({ blocks }: Ssa): Multimap<Definition, number | Phi> {
  const users = new Multimap<Definition, number | Phi>();
  blocks.forEach(({ phis, uses }, index) => {
    for (const definition of uses.values()) users.add(definition, index);
    for (const phi of phis) for (const { definition } of phi.operands) users.add(definition, phi);
  });
  return users;
}

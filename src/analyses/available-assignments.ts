import { AssignmentTable } from "../cfg/assignments.js";
import type { Block } from "../cfg/cfg.js";
import { indexer, mayWrite, perCfg } from "../cfg/cfg.js";
import type { PersistentSet } from "../collections/set.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import type { Assignable, Statement } from "../syntax/ast.js";
import { isCellAccess } from "../syntax/cells.js";
import { showBlock } from "../syntax/show.js";
import { mayWriteOf } from "../syntax/walk.js";

/** The assignments `x := a` after which, on every path, neither x nor a variable of a was written. */
export interface Assignments {
  /** The expression that a variable still equals. */
  valueIn(name: string): Assignable | undefined;
  /** A variable that still equals the expression. */
  holderOf(value: Assignable): string | undefined;
}

/** The same, for a pass that follows the facts through statements of its own making. */
export interface AvailableAssignments extends Assignments {
  /** The transfer function. The statement may be a new one. */
  after(node: Statement): AvailableAssignments;
  /** What holds where a path with these facts meets one with the others. */
  join(other: AvailableAssignments): AvailableAssignments;
}

class Available implements AvailableAssignments {
  constructor(
    readonly table: AssignmentTable,
    readonly set: PersistentSet<number>,
    /** Where no path leads, as after a jump, even `x := y` and `y := x` hold together. A pass is told of none. */
    readonly isReached = true,
  ) {}

  valueIn(name: string): Assignable | undefined {
    return this.isReached ? this.table.withTarget(this.set, name)?.value : undefined;
  }

  holderOf(value: Assignable): string | undefined {
    return this.isReached ? this.table.withValue(this.set, value)?.target : undefined;
  }

  after(node: Statement): Available {
    return this.transfer(node, mayWriteOf(node), this.table.numberOf(node));
  }

  transfer(node: Statement, written: readonly string[], generated: number | undefined): Available {
    const { set, table } = this;
    const survivors = isCellAccess(node)
      ? table.aliases.apartFrom(set, node)
      : set.minus(table.mentioning.getAll(written));
    return this.with(generated === undefined ? survivors : survivors.union([generated]));
  }

  join(other: Available): Available {
    return this.with(this.set.intersect(other.set), this.isReached || other.isReached);
  }

  with(set: PersistentSet<number>, isReached = this.isReached): Available {
    return set === this.set && isReached === this.isReached
      ? this
      : new Available(this.table, set, isReached);
  }
}

const assignmentsOf = perCfg((cfg) => {
  const table = new AssignmentTable();
  const numbers = cfg.blocks.map(({ node }) => table.numberOf(node));
  const indexOf = indexer(cfg);
  return {
    none: new Available(table, table.none),
    all: new Available(table, table.none.union(table.nodes.keys()), false),
    generatedBy: ({ label }: Block) => numbers[indexOf(label)],
  };
});

/**
 * Available expressions, with the variable that holds each. A block kills every assignment that mentions what it writes,
 * and a store those that may read its cell.
 *
 *     AAIn(n)  = ∩ AAOut(p) over the predecessors p, or ∅ if n is the entry
 *     AAOut(n) = (AAIn(n) − kill(n)) ∪ gen(n)
 */
export const availableAssignments: Analysis<AvailableAssignments> = defineAnalysis<Available>({
  name: "available-assignments",
  description: "Assignments whose two sides are still equal on every path.",
  abbreviation: "AA",
  direction: "forward",
  extensions: "all",
  lattice: ({ cfg }) => ({
    bottom: assignmentsOf(cfg).all,
    join: (left, right) => left.join(right),
    equals: (left, right) => left.isReached === right.isReached && left.set.equals(right.set),
    show: ({ table, set }) => Array.from(set, (number) => showBlock(table.nodes[number])),
    symbol: "∩",
  }),
  boundary: ({ cfg }) => assignmentsOf(cfg).none,
  transfer: (block, before, { cfg }) =>
    before.transfer(block.node, mayWrite(block), assignmentsOf(cfg).generatedBy(block)),
});

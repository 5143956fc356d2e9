import { isPure } from "../algebra/effects.js";
import { perCfg } from "../cfg/cfg.js";
import { Multimap } from "../collections/multimap.js";
import { type PersistentSet, setOf } from "../collections/set.js";
import { SetIndex } from "../collections/set-index.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import type { Arithmetic, Assign, Statement } from "../syntax/ast.js";
import { hashOf, isSameBlock, isSameExpression } from "../syntax/equality.js";
import { showBlock } from "../syntax/show.js";
import { mayWriteOf, variablesIn } from "../syntax/walk.js";

/** The assignments `x := a` after which, on every path, neither x nor a variable of a was written. */
export interface Assignments {
  /** The expression that a variable still equals. */
  valueIn(name: string): Arithmetic | undefined;
  /** A variable that still equals the expression. */
  holderOf(value: Arithmetic): string | undefined;
}

/** The same, for a pass that follows the facts through statements of its own making. */
export interface AvailableAssignments extends Assignments {
  /** The transfer function. The statement may be a new one. */
  after(node: Statement): AvailableAssignments;
  /** What holds where a path with these facts meets one with the others. */
  join(other: AvailableAssignments): AvailableAssignments;
}

/** The assignments seen so far. Equal ones are one fact, for which the first stands. */
class Universe {
  readonly empty = setOf<Assign>();
  readonly mentioning = new SetIndex<string, Assign>(this.empty);
  readonly byTarget = new SetIndex<string, Assign>(this.empty);
  readonly byHashOfValue = new SetIndex<number, Assign>(this.empty);
  private readonly byHash = new Multimap<number, Assign>();
  private readonly facts = new Map<Assign, Assign | undefined>();

  /** `x := a` generates itself, unless a reads x. */
  factOf(node: Statement): Assign | undefined {
    if (node.type !== "Assign") return undefined;
    if (!this.facts.has(node)) this.facts.set(node, this.add(node));
    return this.facts.get(node);
  }

  private add(node: Assign): Assign | undefined {
    const reads = variablesIn(node.value);
    if (reads.includes(node.target) || !isPure(node.value)) return undefined;
    const hash = hashOf(node);
    const earlier = this.byHash.get(hash).find((other) => isSameBlock(other, node));
    if (earlier) return earlier;
    this.byHash.add(hash, node);
    this.mentioning.add(node.target, node);
    for (const name of reads) this.mentioning.add(name, node);
    this.byTarget.add(node.target, node);
    this.byHashOfValue.add(hashOf(node.value), node);
    return node;
  }
}

class Available implements AvailableAssignments {
  constructor(
    private readonly universe: Universe,
    readonly set: PersistentSet<Assign>,
  ) {}

  valueIn(name: string): Arithmetic | undefined {
    return this.universe.byTarget.findIn(this.set, name)?.value;
  }

  holderOf(value: Arithmetic): string | undefined {
    const holdsIt = (node: Assign): boolean => isSameExpression(node.value, value);
    return this.universe.byHashOfValue.findIn(this.set, hashOf(value), holdsIt)?.target;
  }

  after(node: Statement): Available {
    const generated = this.universe.factOf(node);
    const survivors = this.set.minus(this.universe.mentioning.getAll(mayWriteOf(node)));
    return this.with(generated ? survivors.union([generated]) : survivors);
  }

  join(other: Available): Available {
    return this.with(this.set.intersect(other.set));
  }

  with(set: PersistentSet<Assign>): Available {
    return set === this.set ? this : new Available(this.universe, set);
  }
}

const extremesOf = perCfg(({ blocks }) => {
  const universe = new Universe();
  const all = universe.empty.union(blocks.flatMap(({ node }) => universe.factOf(node) ?? []));
  return { all: new Available(universe, all), none: new Available(universe, universe.empty) };
});

/**
 * Available expressions, with the variable that holds each. A block kills every assignment that mentions what it writes.
 *
 *     AAIn(n)  = ∩ AAOut(p) over the predecessors p, or ∅ if n is the entry
 *     AAOut(n) = (AAIn(n) − kill(n)) ∪ gen(n)
 */
export const availableAssignments: Analysis<AvailableAssignments> = defineAnalysis<Available>({
  name: "available-assignments",
  description: "Assignments whose two sides are still equal on every path.",
  abbreviation: "AA",
  direction: "forward",
  lattice: ({ cfg }) => ({
    bottom: extremesOf(cfg).all,
    join: (left, right) => left.join(right),
    equals: (left, right) => left.set.equals(right.set),
    show: ({ set }) => Array.from(set, showBlock),
    symbol: "∩",
  }),
  boundary: ({ cfg }) => extremesOf(cfg).none,
  transfer: ({ node }, before) => before.after(node),
});

import { type Block, type Cfg, perCfg } from "../cfg/cfg.js";
import { PersistentMap } from "../collections/map.js";
import { Multimap } from "../collections/multimap.js";
import { type PersistentSet, setOf } from "../collections/set.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import type { Arithmetic, Assign } from "../syntax/ast.js";
import { showBlock, showExpression } from "../syntax/show.js";

/** The assignments `x := a` after which, on every path, neither x nor a variable of a was written. */
export interface Assignments {
  /** The expression that a variable still equals. */
  valueIn(name: string): Arithmetic | undefined;
  /** A variable that still equals the expression. */
  holderOf(value: Arithmetic): string | undefined;
}

/** A program's assignments. Those with the same text are one fact, for which the first stands. */
class Catalogue {
  readonly generatedBy = new Map<Block, Assign>();
  readonly mentioning = new Multimap<Assign>();
  readonly byTarget = new Multimap<Assign>();
  readonly byValue = new Multimap<Assign>();
  readonly all: PersistentSet<Assign>;

  constructor(cfg: Cfg) {
    const distinct = new Map<string, Assign>();
    for (const block of cfg.blocks) {
      const { node, reads, writes } = block;
      if (node.type !== "Assign" || reads.includes(node.target)) continue;
      const value = showExpression(node.value);
      const key = `${node.target} ${value}`;
      let first = distinct.get(key);
      if (first === undefined) {
        first = node;
        distinct.set(key, node);
        this.mentioning.add(writes, node);
        this.mentioning.add(reads, node);
        this.byTarget.add(writes, node);
        this.byValue.add([value], node);
      }
      this.generatedBy.set(block, first);
    }
    this.all = setOf(distinct.values());
  }
}

class Available implements Assignments {
  constructor(
    readonly catalogue: Catalogue,
    readonly set: PersistentSet<Assign>,
    /** The last assignment to each variable along one path to here. No other can be available. Absent at ⊥. */
    readonly latest?: PersistentMap<string, Assign> | undefined,
  ) {}

  with(set: PersistentSet<Assign>, latest = this.latest): Available {
    return set === this.set && latest === this.latest ? this : new Available(this.catalogue, set, latest);
  }

  valueIn(name: string): Arithmetic | undefined {
    if (this.latest === undefined) return this.anyOf(this.catalogue.byTarget.get(name))?.value;
    const node = this.latest.get(name);
    return node && this.set.has(node) ? node.value : undefined;
  }

  holderOf(value: Arithmetic): string | undefined {
    return this.anyOf(this.catalogue.byValue.get(showExpression(value)))?.target;
  }

  private anyOf(candidates: readonly Assign[]): Assign | undefined {
    if (candidates.length <= 4) return candidates.find((node) => this.set.has(node));
    const [first] = this.set.intersect(candidates);
    return first;
  }
}

const everything = perCfg((cfg) => {
  const catalogue = new Catalogue(cfg);
  return new Available(catalogue, catalogue.all);
});

/**
 * Available expressions, with the variable that holds each. The equations are the same: a block kills
 * every assignment that mentions what it writes, and `x := a` generates itself unless a reads x.
 */
export const availableAssignments: Analysis<Assignments> = defineAnalysis<Available>({
  name: "available-assignments",
  description: "Assignments whose two sides are still equal on every path.",
  abbreviation: "AA",
  direction: "forward",
  lattice: ({ cfg }) => ({
    bottom: everything(cfg),
    join: (left, right) => left.with(left.set.intersect(right.set), left.latest ?? right.latest),
    equals: (left, right) => left.set.equals(right.set),
    show: ({ set }) => Array.from(set, showBlock),
    symbol: "∩",
  }),
  boundary: ({ cfg }) => everything(cfg).with(setOf(), PersistentMap.empty()),
  transfer(block, before) {
    const { mentioning, generatedBy } = before.catalogue;
    const own = generatedBy.get(block);
    const survivors = before.set.minus(mentioning.get(block.writes[0]));
    return own
      ? before.with(survivors.union([own]), before.latest?.with(own.target, own))
      : before.with(survivors);
  },
});

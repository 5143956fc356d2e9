import { isPure } from "../algebra/purity.js";
import { Multimap } from "../collections/multimap.js";
import { emptyIndexSet, type PersistentSet } from "../collections/set.js";
import { SetIndex } from "../collections/set-index.js";
import type { Assign, Assignable, Statement } from "../syntax/ast.js";
import { cellsReadBy } from "../syntax/cells.js";
import { isSameBlock, isSameExpression } from "../syntax/equality.js";
import { hashOf, mixText } from "../syntax/hash.js";
import { variablesIn } from "../syntax/walk.js";
import { AliasIndex } from "./alias-index.js";

/** Numbers the assignments that can be available, so that a set of them is a set of numbers. Equal ones share a number. */
export class AssignmentTable {
  readonly none = emptyIndexSet();
  readonly nodes: Assign[] = [];
  /** By variable: the assignments that read or write it. */
  readonly mentioning = new SetIndex<string, number>(this.none);
  readonly aliases = new AliasIndex(this.none);
  private readonly byTarget = new SetIndex<string, number>(this.none);
  private readonly byHashOfValue = new SetIndex<number, number>(this.none);
  private readonly byHash = new Multimap<number, number>();

  /** Undefined unless the statement is `x := a`, after which x equals a: a must not read x. */
  numberOf(node: Statement): number | undefined {
    if (node.type !== "Assign") return undefined;
    const reads = variablesIn(node.value);
    if (reads.includes(node.target) || !isPure(node.value)) return undefined;
    const hashOfValue = hashOf(node.value);
    const hash = mixText(hashOfValue, node.target);
    const known = this.byHash.get(hash).find((number) => isSameBlock(this.nodes[number], node));
    if (known !== undefined) return known;

    const number = this.nodes.push(node) - 1;
    this.byHash.add(hash, number);
    this.byHashOfValue.add(hashOfValue, number);
    this.byTarget.add(node.target, number);
    this.mentioning.add(node.target, number);
    for (const name of reads) this.mentioning.add(name, number);
    this.aliases.add(number, cellsReadBy(node));
    return number;
  }

  /** The first assignment in the set that has this target. */
  withTarget(set: PersistentSet<number>, name: string): Assign | undefined {
    return this.at(this.byTarget.findIn(set, name));
  }

  /** The first assignment in the set that has this value. */
  withValue(set: PersistentSet<number>, value: Assignable): Assign | undefined {
    const hasIt = (number: number): boolean => isSameExpression(this.nodes[number].value, value);
    return this.at(this.byHashOfValue.findIn(set, hashOf(value), hasIt));
  }

  private at(number: number | undefined): Assign | undefined {
    return number === undefined ? undefined : this.nodes[number];
  }
}

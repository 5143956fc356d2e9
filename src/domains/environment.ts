import { constantValue } from "../algebra/constant-value.js";
import { isPure } from "../algebra/purity.js";
import { PersistentMap } from "../collections/map.js";
import type { Arithmetic, Binary, Comparison } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { isSameExpression } from "../syntax/equality.js";
import { type Domain, POSITIVE, type Sign, ZERO } from "./domain.js";

/** `refine` stops at operands that are nested this many operators deep. */
const MOST_REFINEMENT_DEPTH = 8;

/** The non-relational domain of states: an abstract value for each variable. One that the map lacks is ⊤. */
export class Environment<V> implements Iterable<[string, V]> {
  constructor(
    private readonly domain: Domain<V>,
    private readonly map: PersistentMap<string, V> = PersistentMap.empty(),
  ) {}

  get(name: string): V {
    return this.map.get(name) ?? this.domain.top;
  }

  with(name: string, value: V): Environment<V> {
    return this.withMap(this.map.with(name, this.unlessTop(value)));
  }

  /** What an expression gives if it does not fault; `null` if it must. */
  evaluate(node: Arithmetic): V | null {
    const { domain } = this;
    switch (node.type) {
      case "Integer":
        return domain.of(node.value);
      case "Variable":
        return this.get(node.name);
      case "Negate": {
        const operand = this.evaluate(node.operand);
        return operand === null ? null : domain.negate(operand);
      }
      case "Binary": {
        const left = this.evaluate(node.left);
        const right = this.evaluate(node.right);
        return left === null || right === null ? null : this.calculate(node, left, right);
      }
      case "Cell":
        return this.evaluate(node.index) === null ? null : domain.top;
      case "Indicator":
        return this.between(0n, 1n);
      case "Choice":
        return node.least === undefined ? domain.top : this.between(node.least, node.most as bigint);
      case "FunctionCall":
        return domain.resultOf ? domain.resultOf(node.callee) : domain.top;
      default:
        return domain.top;
    }
  }

  /** Keeps the states in which the two sides' difference has one of these signs. */
  compare({ left, right }: Comparison, sign: Sign): Environment<V> | null {
    const difference = build.binary("-", left, right);
    const value = this.evaluate(difference);
    return value === null ? null : this.refine(difference, this.domain.withSign(value, sign));
  }

  /** Keeps the states in which an expression gives a member of `wanted`, by running it backward. */
  refine(node: Arithmetic, wanted: V | null, depth = 0): Environment<V> | null {
    const { domain } = this;
    const now = this.evaluate(node);
    const value = now === null || wanted === null ? null : domain.meet(now, wanted);
    if (value === null) return null;
    if (depth === MOST_REFINEMENT_DEPTH || node.type === "Integer" || domain.includes(value, now as V))
      return this;
    switch (node.type) {
      case "Variable":
        return this.with(node.name, value);
      case "Negate":
        return this.refine(node.operand, domain.negate(value), depth + 1);
      case "Binary":
        return this.refineOperands(node, value, depth + 1);
      default:
        return this;
    }
  }

  /** The join of the two ends would not do: it may leave out what lies between them. */
  private between(least: bigint, most: bigint): V {
    const { domain } = this;
    if (least === most) return domain.of(least);
    const natural = domain.withSign(domain.top, ZERO | POSITIVE) as V;
    const [from, upTo] = [
      domain.add(domain.of(least), natural),
      domain.add(domain.of(most), domain.negate(natural)),
    ];
    return domain.meet(from, upTo) as V;
  }

  private refineOperands(node: Binary, value: V, depth: number): Environment<V> | null {
    const { domain } = this;
    const { operator } = node;
    if (operator === "+" || operator === "-") {
      const signed = (term: V): V => (operator === "+" ? term : domain.negate(term));
      const [left, right] = [this.evaluate(node.left) as V, signed(this.evaluate(node.right) as V)];
      const environment = this.refine(node.left, domain.add(value, domain.negate(right)), depth);
      return environment?.refine(node.right, signed(domain.add(value, domain.negate(left))), depth) ?? null;
    }
    const isSwapped = operator === "*" && node.left.type === "Integer";
    const constant = constantValue(isSwapped ? node.left : node.right);
    if (!constant) return this;
    return this.refine(isSwapped ? node.right : node.left, domain.solve(operator, constant, value), depth);
  }

  includes(part: Environment<V>): boolean {
    return this.map.isMatchedBy(part.map, this.domain.includes);
  }

  join(other: Environment<V>): Environment<V> {
    return this.upperBoundBy(this.domain.join, other);
  }

  widen(next: Environment<V>, widen = this.domain.widen ?? this.domain.join): Environment<V> {
    return this.upperBoundBy(widen, next);
  }

  narrow(next: Environment<V>): Environment<V> {
    const { narrow } = this.domain;
    return narrow ? this.withMap(this.map.combine(next.map, narrow, true)) : this;
  }

  [Symbol.iterator](): Iterator<[string, V]> {
    return this.map[Symbol.iterator]();
  }

  private calculate(node: Binary, left: V, right: V): V | null {
    const { domain } = this;
    switch (node.operator) {
      case "+":
        return domain.add(left, right);
      case "-":
        return domain.add(left, domain.negate(right));
      case "*": {
        const value = domain.multiply(left, right);
        const isSquare = isSameExpression(node.left, node.right) && isPure(node.left);
        return isSquare ? domain.withSign(value, ZERO | POSITIVE) : value;
      }
      case "/":
        return domain.divide(left, right);
      case "%":
        return domain.remainder(left, right);
    }
  }

  private upperBoundBy(operator: (left: V, right: V) => V, other: Environment<V>): Environment<V> {
    const raise = (own: V, theirs: V): V | undefined =>
      this.domain.includes(own, theirs) ? own : this.unlessTop(operator(own, theirs));
    return this.withMap(this.map.combine(other.map, raise));
  }

  private unlessTop(value: V): V | undefined {
    return this.domain.includes(value, this.domain.top) ? undefined : value;
  }

  private withMap(map: PersistentMap<string, V>): Environment<V> {
    return map === this.map ? this : new Environment(this.domain, map);
  }
}

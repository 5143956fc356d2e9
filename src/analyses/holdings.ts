import { type Cell, Trail } from "../cfg/trail.js";
import type { Arithmetic, Expression } from "../syntax/ast.js";
import { isSameExpression } from "../syntax/equality.js";

/**
 * A variable's last write, by a clock that ticks as the walk goes. The variable equals `value` as long as
 * every variable of that was written before `since`. So a write kills facts without looking for them.
 */
interface Write {
  readonly time: number;
  readonly value: Arithmetic | undefined;
  readonly since: number;
}

export type Holder = Cell<Write>;

/** The available assignments at the place where a walk stands. */
export class Holdings {
  readonly trail = new Trail<Write>({ time: 0, value: undefined, since: 0 });
  /** By the hash of a value: the variables that have held it. */
  private readonly byHash = new Map<number, Holder[]>();
  private clock = 0;

  /** Kills every fact that mentions the variable. */
  write(variable: Holder): void {
    this.trail.set(variable, { time: ++this.clock, value: undefined, since: 0 });
  }

  /** Writes a variable, which then holds `value` unless that reads it. */
  assign(variable: Holder, value: Arithmetic, hash: number): void {
    this.trail.set(variable, { time: ++this.clock, value, since: this.clock });
    this.index(variable, value, hash);
  }

  /** A variable holds `value` here, where paths meet, as it does on each of them. */
  keep(variable: Holder, value: Arithmetic): void {
    this.trail.set(variable, { time: variable.state.time, value, since: ++this.clock });
    this.index(variable, value, this.hash(value));
  }

  valueIn({ state: { value, since } }: Holder): Arithmetic | undefined {
    return value !== undefined && this.isOlder(value, since) ? value : undefined;
  }

  holds(variable: Holder, value: Arithmetic): boolean {
    return isSameExpression(variable.state.value, value) && this.valueIn(variable) !== undefined;
  }

  /** All that hold a value with this hash are among these. */
  candidates(hash: number): readonly Holder[] | undefined {
    return this.byHash.get(hash);
  }

  /** The same for equal expressions, until one of their variables is written. `visit` gets each part with its hash. */
  hash(node: Expression, visit?: (part: Expression, hash: number) => void): number {
    let hash = 0;
    if (node.type === "Variable") hash = this.trail.cell(node.name).state.time || hashOfName(node.name);
    else if (node.type === "Integer") hash = mix(1, Number(node.value) | 0);
    else if (node.type === "Negate" || node.type === "Not") hash = mix(2, this.hash(node.operand, visit));
    else if (node.type === "Binary" || node.type === "Comparison" || node.type === "Logical") {
      hash = mix(mix(node.operator.charCodeAt(0), this.hash(node.left, visit)), this.hash(node.right, visit));
    }
    visit?.(node, hash);
    return hash;
  }

  private isOlder(node: Arithmetic, time: number): boolean {
    if (node.type === "Variable") return this.trail.cell(node.name).state.time < time;
    if (node.type === "Binary") return this.isOlder(node.right, time) && this.isOlder(node.left, time);
    return node.type === "Integer" || this.isOlder(node.operand, time);
  }

  private index(variable: Holder, { type }: Arithmetic, hash: number): void {
    if (type !== "Binary" && type !== "Negate") return;
    const holders = this.byHash.get(hash);
    if (holders === undefined) this.byHash.set(hash, [variable]);
    else if (holders.at(-1) !== variable) holders.push(variable);
  }
}

function mix(first: number, second: number): number {
  const product = Math.imul(first + 0x3c6ef372, 0x9e3779b1);
  return Math.imul((product ^ (product >>> 15)) + second, 0x85ebca6b) >> 2;
}

function hashOfName(name: string): number {
  let hash = 3;
  for (let at = 0; at < name.length; at++) hash = mix(hash, name.charCodeAt(at));
  return hash;
}

import type { Arithmetic, Comparison, Condition, Print, Read, Statement } from "../syntax/ast.js";
import { isWithin } from "../syntax/cells.js";
import { type Compound, goesOnIf, type Loop } from "../syntax/compound.js";
import type { Cell, CellWrite, ReadCell } from "../syntax/extended-ast.js";
import { isCondition } from "../syntax/kinds.js";
import { calculate, compare, fitsIn } from "./arithmetic.js";
import { type Chooser, clamped } from "./choices.js";
import type { Memory } from "./memory.js";
import { STOPS, Stop } from "./stops.js";

export interface Limits {
  readonly steps: number;
  readonly integerBits: number;
  /** Called now and then. It may throw to stop the run. */
  readonly checkDeadline?: (() => void) | undefined;
}

/** What a run takes from outside, and where it prints. */
export interface Channels {
  readonly input: Iterator<bigint>;
  readonly choose: Chooser;
  readonly print: (item: string, node: Print) => void;
}

/** A loop that is running, with the step numbers at its start and of its latest test. */
export interface ActiveLoop {
  readonly node: Loop;
  readonly enteredAt: number;
  testedAt: number;
}

/** The jump by which a statement ended, if it did not go on to the next. */
type Jump = "Break" | "Continue" | "Halt" | undefined;

/** The reference semantics of While. */
export class Machine {
  /** Blocks executed. */
  steps = 0;
  /** Operators evaluated. */
  operators = 0;
  inputsRead = 0;
  choicesMade = 0;
  /** Variables that were read before anything set them. */
  readonly unset: string[] = [];
  /** The statement being executed. */
  current: Statement | undefined;
  /** The loops that it is in, outermost first. */
  readonly loops: ActiveLoop[] = [];
  /** The index of the cell that was written last. */
  writtenIndex = 0n;
  /** Called after each block; for a test, with its outcome. */
  onStep: ((node: Statement, outcome?: boolean) => void) | undefined;
  /** Called for each comparison that is evaluated, with its two sides. */
  onComparison: ((node: Comparison, left: bigint, right: bigint) => void) | undefined;
  private nextDeadlineCheck = 0;
  private readonly fits: (value: bigint) => boolean;
  private readonly variables: Map<string, bigint>;

  constructor(
    readonly memory: Memory,
    private readonly channels: Channels,
    private readonly limits: Limits,
  ) {
    this.fits = fitsIn(limits.integerBits);
    this.variables = memory.variables;
  }

  /** Returns nothing if the program runs to its end, or to a `halt`. */
  run(body: readonly Statement[]): Stop | undefined {
    try {
      this.sequence(body);
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Stop) return thrown;
      throw thrown;
    }
  }

  private sequence(body: readonly Statement[]): Jump {
    for (const node of body) {
      const jump = this.statement(node);
      if (jump) return jump;
    }
    return undefined;
  }

  private statement(node: Statement): Jump {
    switch (node.type) {
      case "If":
        return this.sequence(this.outcome(node) ? node.consequent : node.alternate);
      case "While":
      case "Repeat":
      case "For":
        return this.loop(node);
      default: {
        this.step(node);
        const jump = this.simple(node);
        this.onStep?.(node);
        return jump;
      }
    }
  }

  private loop(node: Loop): Jump {
    const active = { node, enteredAt: this.steps + 1, testedAt: this.steps + 1 };
    this.loops.push(active);
    let jump: Jump;
    for (let isFirst = true; jump !== "Break" && jump !== "Halt"; isFirst = false) {
      if (node.type === "For" && !isFirst) this.sequence(node.step);
      if (node.type !== "Repeat" || !isFirst) {
        active.testedAt = this.steps + 1;
        if (this.outcome(node) !== goesOnIf(node)) break;
      }
      jump = this.sequence(node.body);
    }
    this.loops.pop();
    return jump === "Halt" ? jump : undefined;
  }

  private simple(node: Exclude<Statement, Compound>): Jump {
    switch (node.type) {
      case "Assign": {
        const { target, value } = node;
        this.variables.set(target, isCondition(value) ? BigInt(this.truth(value)) : this.number(value));
        return;
      }
      case "Skip":
        return;
      case "Read":
        this.variables.set(node.target, this.read(node));
        return;
      case "Print": {
        const { value } = node;
        if (value.type === "Text") this.channels.print(value.value, node);
        else this.channels.print(`${isCondition(value) ? this.truth(value) : this.number(value)}`, node);
        return;
      }
      case "Assert":
      case "Assume":
        if (!this.truth(node.test)) throw STOPS.check(node);
        return;
      case "Store":
      case "UpdateCell":
      case "ReadCell":
        this.writeCell(node);
        return;
      case "Break":
      case "Continue":
      case "Halt":
        return node.type;
      default:
        return node satisfies never;
    }
  }

  private writeCell(node: CellWrite): void {
    const contents = this.memory.array(node.array);
    const index = this.indexOf(node);
    let value = node.type === "ReadCell" ? this.read(node) : this.number(node.value);
    if (node.type === "UpdateCell")
      value = this.checked(calculate(node.operator, contents.get(index), value));
    contents.set(index, value);
    this.writtenIndex = index;
  }

  private outcome(node: Compound): boolean {
    this.step(node);
    const outcome = this.truth(node.test);
    this.onStep?.(node, outcome);
    return outcome;
  }

  private step(node: Statement): void {
    this.current = node;
    if (this.steps >= this.limits.steps) {
      throw STOPS.steps(this.limits.steps);
    }
    // Operators count too, since one step may evaluate thousands.
    if (++this.steps + this.operators < this.nextDeadlineCheck) return;
    this.nextDeadlineCheck = this.steps + this.operators + 2048;
    this.limits.checkDeadline?.();
  }

  private number(node: Arithmetic): bigint {
    switch (node.type) {
      case "Integer":
        return node.value;
      case "Variable":
        return this.variable(node.name);
      case "Negate":
        this.operators++;
        return -this.number(node.operand);
      case "Binary":
        this.operators++;
        return this.checked(calculate(node.operator, this.number(node.left), this.number(node.right)));
      case "Cell":
        this.operators++;
        return this.memory.array(node.array).get(this.indexOf(node));
      case "Indicator":
        return BigInt(this.truth(node.operand));
      case "Choice":
        return this.choose(node.least, node.most);
      case "Input":
        return this.read();
    }
  }

  private truth(node: Condition): boolean {
    if (node.type === "Truth") return node.value;
    this.operators++;
    switch (node.type) {
      case "Comparison": {
        const left = this.number(node.left);
        const right = this.number(node.right);
        this.onComparison?.(node, left, right);
        return compare(node.operator, left, right);
      }
      case "Not":
        return !this.truth(node.operand);
      case "Logical":
        return node.operator === "and"
          ? this.truth(node.left) && this.truth(node.right)
          : this.truth(node.left) || this.truth(node.right);
      case "BooleanVariable":
        return this.variable(node.name) !== 0n;
      case "Equivalence":
        return (this.truth(node.left) === this.truth(node.right)) === (node.operator === "=");
      case "Nondet":
        this.choicesMade++;
        return this.channels.choose(0n, 1n) !== 0n;
    }
  }

  private variable(name: string): bigint {
    const value = this.variables.get(name);
    if (value !== undefined) return value;
    this.unset.push(name);
    this.variables.set(name, 0n);
    return 0n;
  }

  /** `result` is what an operator gave. */
  private checked(result: bigint | undefined): bigint {
    if (result === undefined) throw STOPS.division();
    if (this.fits(result)) return result;
    throw STOPS.size(this.limits.integerBits);
  }

  private indexOf(node: Cell | CellWrite): bigint {
    const index = this.number(node.index);
    if (isWithin(node.size, index)) return index;
    throw STOPS.bounds(node, index);
  }

  private read(reader?: Read | ReadCell): bigint {
    const next = this.channels.input.next();
    if (next.done) throw STOPS.input(reader);
    this.inputsRead++;
    return next.value;
  }

  private choose(least: bigint | undefined, most: bigint | undefined): bigint {
    this.choicesMade++;
    return clamped(this.channels.choose(least, most), least, most);
  }
}

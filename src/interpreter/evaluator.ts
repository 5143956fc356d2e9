import type {
  Arithmetic,
  Assignable,
  Comparison,
  Condition,
  Expression,
  Integer,
  Print,
  Read,
  Statement,
  Truth,
} from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { noSuchProcedure } from "../syntax/call-graph.js";
import { isWithin } from "../syntax/cells.js";
import type { Cell, CellWrite, ReadCell } from "../syntax/extended-ast.js";
import { isCall, isCondition } from "../syntax/kinds.js";
import { mapOperands, operandsOf, someOperand } from "../syntax/walk.js";
import { calculate, compare, fitsIn } from "./arithmetic.js";
import type { Chooser } from "./choices.js";
import { clamped } from "./choices.js";
import type { Memory } from "./memory.js";
import { STOPS } from "./stops.js";

export interface Limits {
  readonly steps: number;
  readonly integerBits: number;
  /** Of calls within calls. Default: `MOST_DEPTH`. */
  readonly depth?: number | undefined;
  /** Called now and then. It may throw to stop the run. */
  readonly checkDeadline?: (() => void) | undefined;
}

/** What a run takes from outside, and where it prints. */
export interface Channels {
  readonly input: Iterator<bigint>;
  readonly choose: Chooser;
  /** `step` is the number of the step that prints. */
  readonly print: (item: string, node: Print, step: number) => void;
}

/** The variables of one call. */
export interface LocalScope {
  readonly names: ReadonlySet<string>;
  readonly memory: Memory;
}

/** A call whose arguments have been evaluated. */
export interface Invocation {
  readonly callee: string;
  readonly values: readonly bigint[];
}

/** An evaluation that pauses at each call, and is resumed with the call's results. */
export type Suspended<Result> = Generator<Invocation, Result, readonly bigint[]>;

type Literal = Integer | Truth;

/** The reference semantics of expressions. machine.ts adds that of statements. */
export class Evaluator {
  /** Operators evaluated. */
  operators = 0;
  inputsRead = 0;
  choicesMade = 0;
  /** Variables that were read before anything set them. */
  readonly unset: string[] = [];
  /** Called for each comparison that is evaluated, with its two sides. */
  onComparison: ((node: Comparison, left: bigint, right: bigint) => void) | undefined;

  /** Undefined in the main program. */
  protected scope: LocalScope | undefined;
  private readonly fits: (value: bigint) => boolean;
  private readonly knownToCall = new Map<Statement | Expression, boolean>();

  constructor(
    /** The variables of the main program, the globals among them. */
    readonly memory: Memory,
    protected readonly channels: Channels,
    protected readonly limits: Limits,
  ) {
    this.fits = fitsIn(limits.integerBits);
  }

  /** Where a variable is kept at this point of the run. */
  memoryOf(name: string): Memory {
    return this.scope?.names.has(name) ? this.scope.memory : this.memory;
  }

  /** Whether a node is a call, or has one in an operand. */
  protected hasCall(node: Statement | Expression): boolean {
    let answer = this.knownToCall.get(node);
    if (answer === undefined) {
      answer = isCall(node) || someOperand(node, (operand) => this.hasCall(operand));
      this.knownToCall.set(node, answer);
    }
    return answer;
  }

  /**
   * Evaluates an expression that may make calls. It reduces the operands to literals, and leaves the operator to
   * `number` or `truth`. So the machine runs each callee, and JavaScript's stack does not grow with the depth of calls.
   */
  protected *reduced(node: Assignable): Suspended<Literal> {
    if (!this.hasCall(node)) return this.literalFor(node);
    const operands: Literal[] = [];
    for (const operand of operandsOf(node)) {
      const literal = yield* this.reduced(operand as Assignable);
      if (node.type === "Logical" && literal.value === (node.operator === "or")) return literal;
      operands.push(literal);
    }
    const values = operands.map(({ value }) => BigInt(value));
    if (node.type === "Comparison") return build.truth(this.compared(node, values[0], values[1]));
    if (!isCall(node)) return this.literalFor(mapOperands(node, (_, at) => operands[at]));
    const [result] = yield { callee: node.callee, values };
    return node.type === "BooleanCall" ? build.truth(result !== 0n) : build.integer(result);
  }

  private literalFor(node: Assignable): Literal {
    return isCondition(node) ? build.truth(this.truth(node)) : build.integer(this.number(node));
  }

  /** What a variable holds once it is given this. */
  protected integer(node: Assignable): bigint {
    return isCondition(node) ? BigInt(this.truth(node)) : this.number(node);
  }

  protected number(node: Arithmetic): bigint {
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
        return this.memoryOf(node.array).array(node.array).get(this.indexOf(node));
      case "Indicator":
        return BigInt(this.truth(node.operand));
      case "Choice":
        return this.choose(node.least, node.most);
      case "Input":
        return this.read();
      case "FunctionCall":
        throw noSuchProcedure(node.callee);
    }
  }

  protected truth(node: Condition): boolean {
    if (node.type === "Truth") return node.value;
    this.operators++;
    switch (node.type) {
      case "Comparison":
        return this.compared(node, this.number(node.left), this.number(node.right));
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
      case "BooleanCall":
        throw noSuchProcedure(node.callee);
    }
  }

  private compared(node: Comparison, left: bigint, right: bigint): boolean {
    this.onComparison?.(node, left, right);
    return compare(node.operator, left, right);
  }

  protected variable(name: string): bigint {
    const memory = this.memoryOf(name);
    const value = memory.variables.get(name);
    if (value !== undefined) return value;
    if (memory === this.memory) this.unset.push(name);
    memory.variables.set(name, 0n);
    return 0n;
  }

  /** `result` is what an operator gave. */
  protected checked(result: bigint | undefined): bigint {
    if (result === undefined) throw STOPS.division();
    if (this.fits(result)) return result;
    throw STOPS.size(this.limits.integerBits);
  }

  protected indexOf(node: Cell | CellWrite): bigint {
    const index = this.number(node.index);
    if (isWithin(node.size, index)) return index;
    throw STOPS.bounds(node, index);
  }

  protected read(reader?: Read | ReadCell): bigint {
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

import type {
  Arithmetic,
  Assert,
  Assume,
  Comparison,
  Condition,
  If,
  Print,
  Statement,
  While,
} from "../syntax/ast.js";
import { count, withCommas } from "../wording.js";
import { calculate, compare, fitsIn } from "./arithmetic.js";

export interface Limits {
  readonly steps: number;
  readonly integerBits: number;
  /** Called now and then. It may throw to stop the run. */
  readonly checkDeadline?: (() => void) | undefined;
}

/** A loop that is running, with the step numbers of its first test and of its latest. */
export interface ActiveLoop {
  readonly node: While;
  readonly enteredAt: number;
  testedAt: number;
}

/** Why a run stopped early. It is thrown, but it is no Error: a stack trace would only cost time. */
export class Stop {
  constructor(
    readonly reason: "fault" | "steps" | "size",
    readonly message: string,
  ) {}
}

/** Every way in which a run can stop early. */
export const STOPS = {
  division: (): Stop => new Stop("fault", "division by zero"),
  input: (name: string): Stop => new Stop("fault", `there is no input left to read into ${name}`),
  check: ({ type }: Assert | Assume): Stop =>
    new Stop("fault", `${type === "Assert" ? "assertion" : "assumption"} failed`),
  steps: (most: number): Stop => new Stop("steps", `still running at the limit of ${count(most, "step")}`),
  size: (bits: number): Stop =>
    new Stop("size", `an integer grew past the limit of ${withCommas(bits)} bits`),
};

/** The reference semantics of While. */
export class Machine {
  /** Blocks executed. */
  steps = 0;
  /** Operators evaluated. */
  operators = 0;
  inputsRead = 0;
  /** Variables that were read before anything set them. */
  readonly unset: string[] = [];
  /** The statement being executed. */
  current: Statement | undefined;
  /** The loops that it is in, outermost first. */
  readonly loops: ActiveLoop[] = [];
  /** Called after each block; for a test, with its outcome. */
  onStep: ((node: Statement, outcome?: boolean) => void) | undefined;
  /** Called for each comparison that is evaluated, with its two sides. */
  onComparison: ((node: Comparison, left: bigint, right: bigint) => void) | undefined;
  private nextDeadlineCheck = 0;
  private readonly fits: (value: bigint) => boolean;

  constructor(
    readonly state: Map<string, bigint>,
    private readonly input: Iterator<bigint>,
    private readonly print: (item: string, node: Print) => void,
    private readonly limits: Limits,
  ) {
    this.fits = fitsIn(limits.integerBits);
  }

  /** Returns nothing if the program runs to its end. */
  run(body: readonly Statement[]): Stop | undefined {
    try {
      this.sequence(body);
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Stop) return thrown;
      throw thrown;
    }
  }

  private sequence(body: readonly Statement[]): void {
    for (const node of body) this.statement(node);
  }

  private statement(node: Statement): void {
    this.step(node);
    switch (node.type) {
      case "Assign":
        this.state.set(node.target, this.number(node.value));
        break;
      case "Skip":
        break;
      case "If":
        this.sequence(this.outcome(node) ? node.consequent : node.alternate);
        return;
      case "While": {
        const loop = { node, enteredAt: this.steps, testedAt: this.steps };
        this.loops.push(loop);
        while (this.outcome(node)) {
          this.sequence(node.body);
          this.step(node);
          loop.testedAt = this.steps;
        }
        this.loops.pop();
        return;
      }
      case "Read": {
        const next = this.input.next();
        if (next.done) throw STOPS.input(node.target);
        this.inputsRead++;
        this.state.set(node.target, next.value);
        break;
      }
      case "Print":
        this.print(node.value.type === "Text" ? node.value.value : `${this.number(node.value)}`, node);
        break;
      case "Assert":
      case "Assume":
        if (this.truth(node.test)) break;
        throw STOPS.check(node);
      default:
        node satisfies never;
    }
    this.onStep?.(node);
  }

  private outcome(node: If | While): boolean {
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
        return this.state.get(node.name) ?? this.startAtZero(node.name);
      case "Negate":
        this.operators++;
        return -this.number(node.operand);
      case "Binary": {
        this.operators++;
        const value = calculate(node.operator, this.number(node.left), this.number(node.right));
        if (value === undefined) throw STOPS.division();
        if (this.fits(value)) return value;
        throw STOPS.size(this.limits.integerBits);
      }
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
    }
  }

  private startAtZero(name: string): bigint {
    this.unset.push(name);
    this.state.set(name, 0n);
    return 0n;
  }
}

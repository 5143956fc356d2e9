import type { Assignable, Integer, Program, Statement, Truth } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { noSuchProcedure } from "../syntax/call-graph.js";
import { isCellAccess } from "../syntax/cells.js";
import type { Compound, Loop } from "../syntax/compound.js";
import { goesOnIf } from "../syntax/compound.js";
import type { CellWrite, For, Procedure, ReadCell, Return } from "../syntax/extended-ast.js";
import { isCondition } from "../syntax/kinds.js";
import { ownVariablesOf } from "../syntax/scope.js";
import { mapOperands, operandsOf } from "../syntax/walk.js";
import { calculate } from "./arithmetic.js";
import type { Invocation, LocalScope, Suspended } from "./evaluator.js";
import { Evaluator } from "./evaluator.js";
import { Memory } from "./memory.js";
import { STOPS, Stop } from "./stops.js";

/** How deep calls may nest, unless the limits say otherwise. */
export const MOST_DEPTH = 100_000;

/** Statements that are still to run, from `at` on. */
interface ActiveSequence {
  readonly kind: "sequence";
  readonly body: readonly Statement[];
  at: number;
}

/** A loop that is running, with the step numbers at its start and of its latest test. */
export interface ActiveLoop {
  readonly kind: "loop";
  readonly node: Loop;
  readonly enteredAt: number;
  testedAt: number;
  /** The step of a `for` comes before the next test. */
  isAtStep: boolean;
}

/** A block that is waiting for a call. It ends with its operands as literals. */
interface ActiveBlock {
  readonly kind: "block";
  readonly node: Statement;
  readonly rest: Suspended<Statement>;
}

/** A procedure that is running, with its arguments and the step number of its call. */
export interface ActiveCall {
  readonly kind: "call";
  readonly procedure: Procedure;
  readonly values: readonly bigint[];
  readonly enteredAt: number;
  readonly callerScope: LocalScope | undefined;
}

type Frame = ActiveSequence | ActiveLoop | ActiveBlock | ActiveCall;

/** The reference semantics of While. What is left to do is on a stack of its own, so recursion has no hidden limit. */
export class Machine extends Evaluator {
  /** Blocks executed. */
  steps = 0;
  /** The statement being executed. */
  current: Statement | undefined;
  /** The calls that it is in, outermost first. */
  readonly calls: ActiveCall[] = [];
  /** What the latest call to end gave. */
  results: readonly bigint[] = [];
  /** The index of the cell that was written last. */
  writtenIndex = 0n;
  /** Called after each block; for a test, with its outcome. A block ends after the calls that it makes. */
  onStep: ((node: Statement, outcome?: boolean) => void) | undefined;
  /** Called when a procedure has been entered. */
  onCall: ((call: ActiveCall) => void) | undefined;

  private nextDeadlineCheck = 0;
  private readonly stack: Frame[] = [];
  private readonly procedures = new Map<string, { procedure: Procedure; names: ReadonlySet<string> }>();

  /** The loops that it is in, outermost first, those of the callers too. */
  get loops(): ActiveLoop[] {
    return this.stack.filter((frame) => frame.kind === "loop");
  }

  get innermostLoop(): ActiveLoop | undefined {
    return this.stack.findLast((frame) => frame.kind === "loop");
  }

  /** Runs the main program, or else one call. Returns nothing if it runs to its end, or to a `halt`. */
  run(program: Program, call?: Invocation): Stop | undefined {
    const { body, procedures = [] } = program;
    const { stack } = this;
    for (const procedure of procedures)
      this.procedures.set(procedure.name, { procedure, names: new Set(ownVariablesOf(procedure)) });
    try {
      if (call) this.enter(call);
      else this.push(body);
      while (stack.length > 0) this.advance(stack[stack.length - 1]);
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Stop) return thrown;
      throw thrown;
    }
  }

  private push(body: readonly Statement[]): void {
    if (body.length > 0) this.stack.push({ kind: "sequence", body, at: 0 });
  }

  private advance(top: Frame): void {
    switch (top.kind) {
      case "sequence": {
        const node = top.body[top.at++];
        if (top.at === top.body.length) this.stack.pop();
        if (node.type === "While" || node.type === "For" || node.type === "Repeat") this.startLoop(node);
        else this.startBlock(node);
        break;
      }
      case "loop":
        if (top.isAtStep) {
          top.isAtStep = false;
          this.push((top.node as For).step);
        } else {
          top.testedAt = this.steps + 1;
          this.startBlock(top.node);
        }
        break;
      case "block":
        this.resume(top);
        break;
      case "call":
        this.leave(0n);
        break;
    }
  }

  private startLoop(node: Loop): void {
    const enteredAt = this.steps + 1;
    this.stack.push({ kind: "loop", node, enteredAt, testedAt: enteredAt, isAtStep: false });
    if (node.type === "Repeat") this.push(node.body);
  }

  private startBlock(node: Statement): void {
    this.step(node);
    if (this.procedures.size > 0 && this.hasCall(node))
      this.stack.push({ kind: "block", node, rest: this.withCallsMade(node) });
    else this.execute(node, node);
  }

  private *withCallsMade(node: Statement): Suspended<Statement> {
    const literals: (Integer | Truth)[] = [];
    for (const operand of operandsOf(node)) {
      const literal = yield* this.reduced(operand as Assignable);
      // An index is checked before the value is computed.
      if (literals.length === 0 && isCellAccess(node)) this.indexOf({ ...node, index: literal as Integer });
      literals.push(literal);
    }
    if (node.type !== "Call") return mapOperands(node, (_, at) => literals[at]);
    const results = yield { callee: node.callee, values: literals.map(({ value }) => BigInt(value)) };
    for (const [at, target] of node.targets.entries()) this.assign(target, results[at]);
    return build.skip();
  }

  private resume({ node, rest }: ActiveBlock): void {
    this.current = node;
    const next = rest.next(this.results);
    if (next.done) {
      this.stack.pop();
      this.execute(next.value, node);
    } else {
      this.enter(next.value);
    }
  }

  private enter({ callee, values }: Invocation): void {
    const { depth = MOST_DEPTH } = this.limits;
    const found = this.procedures.get(callee);
    if (found === undefined) throw noSuchProcedure(callee, this.procedures.keys());
    if (this.calls.length >= depth) throw STOPS.depth(depth);
    const { procedure, names } = found;
    const call: ActiveCall = {
      kind: "call",
      procedure,
      values,
      enteredAt: this.steps,
      callerScope: this.scope,
    };
    this.scope = {
      names,
      memory: new Memory(new Map(procedure.parameters.map((name, at) => [name, values[at]]))),
    };
    this.calls.push(call);
    this.stack.push(call);
    this.push(procedure.body);
    this.onCall?.(call);
  }

  /** Ends the innermost call. `value` is what it gives if its procedure names no results. */
  private leave(value: bigint): void {
    this.unwindTo("call");
    this.stack.pop();
    const call = this.calls.pop();
    if (call === undefined) return;
    const { results } = call.procedure;
    this.results = results.length === 0 ? [value] : results.map((name) => this.variable(name));
    this.scope = call.callerScope;
  }

  /** Drops what is above the innermost frame of this kind, or everything if there is none. */
  private unwindTo(kind: Frame["kind"] | undefined): void {
    const { stack } = this;
    while (stack.length > 0 && stack[stack.length - 1].kind !== kind) stack.pop();
  }

  /** Runs a block that has no call left to make. `written` is the block as the program has it. */
  private execute(node: Statement, written: Statement): void {
    switch (node.type) {
      case "If":
        this.push(this.outcome(node, written) ? node.consequent : node.alternate);
        return;
      case "While":
      case "Repeat":
      case "For":
        if (this.outcome(node, written) === goesOnIf(node)) {
          (this.stack[this.stack.length - 1] as ActiveLoop).isAtStep = node.type === "For";
          this.push(node.body);
        } else {
          this.stack.pop();
        }
        return;
      case "Return": {
        const value = node.values.length === 0 ? 0n : this.integer(node.values[0]);
        this.onStep?.(written);
        this.leave(value);
        return;
      }
      default:
        this.simple(node);
        this.onStep?.(written);
    }
  }

  private simple(node: Exclude<Statement, Compound | Return>): void {
    switch (node.type) {
      case "Assign":
        this.assign(node.target, this.integer(node.value));
        break;
      case "Skip":
        break;
      case "Read":
        this.assign(node.target, this.read(node));
        break;
      case "Print": {
        const { value } = node;
        if (value.type === "Text") this.channels.print(value.value, node, this.steps);
        else
          this.channels.print(
            `${isCondition(value) ? this.truth(value) : this.number(value)}`,
            node,
            this.steps,
          );
        break;
      }
      case "Assert":
      case "Assume":
        if (!this.truth(node.test)) throw STOPS.check(node);
        break;
      case "Store":
      case "UpdateCell":
      case "ReadCell":
        this.writeCell(node);
        break;
      case "Break":
        this.unwindTo("loop");
        this.stack.pop();
        break;
      case "Continue":
        this.unwindTo("loop");
        break;
      case "Halt":
        this.unwindTo(undefined);
        break;
      case "Call":
        throw noSuchProcedure(node.callee);
      default:
        node satisfies never;
    }
  }

  private assign(name: string, value: bigint): void {
    this.memoryOf(name).variables.set(name, value);
  }

  private writeCell(node: CellWrite): void {
    const contents = this.memoryOf(node.array).array(node.array);
    const index = this.indexOf(node);
    let value = node.type === "ReadCell" ? this.read(this.current as ReadCell) : this.number(node.value);
    if (node.type === "UpdateCell")
      value = this.checked(calculate(node.operator, contents.get(index), value));
    contents.set(index, value);
    this.writtenIndex = index;
  }

  private outcome(node: Compound, written: Statement): boolean {
    const outcome = this.truth(node.test);
    this.onStep?.(written, outcome);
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
}

import type { Read, Statement } from "../syntax/ast.js";
import type { Cell, CellWrite, Choice, ReadCell } from "../syntax/extended-ast.js";
import type { Chooser } from "./choices.js";
import type { Channels } from "./evaluator.js";
import type { ArrayContents } from "./memory.js";
import type { STOPS } from "./stops.js";

/** A call that has begun. It yields each call that it makes, and is resumed with what that gives. */
export type PausableCall = Generator<PausableCall, unknown, unknown>;

/** All that generated code may use from outside, by these names. A check returns its operand or throws a `Stop`. */
export interface Runtime {
  readonly nodes: readonly (Statement | Cell | Choice)[];
  readonly numerals: readonly bigint[];
  readonly stops: typeof STOPS;
  /** Thrown by a `halt`, to leave all calls at once. */
  readonly halt: symbol;
  readonly mostSteps: number;
  readonly mostDepth: number;
  readonly print: Channels["print"];
  readonly choose: Chooser;
  choice(node: Choice): bigint;
  read(reader?: Read | ReadCell): bigint;
  trampoline(call: PausableCall): unknown;
  newArray(): ArrayContents;
  /** The value of the global with this number, which is read before it was set. */
  startAtZero(global: number): bigint;
  nonZero(divisor: bigint): bigint;
  checkSize(value: bigint): bigint;
  checkIndex(node: Cell | CellWrite, index: bigint): bigint;
}

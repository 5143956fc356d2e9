import type { Condition, Statement } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { goesOnIf, type Loop } from "../../../syntax/compound.js";
import type { PendingCall, RunningCall } from "./calls.js";
import type { SymbolicState } from "./state.js";
import type { Term } from "./terms.js";

// What a program has left to do, and how its loops and jumps are laid out in that.

const JUMPS = ["Break", "Continue", "Return", "Halt"] as const;

export type Jump = (typeof JUMPS)[number];

export type Frame =
  | { readonly kind: "run"; readonly body: readonly Statement[]; readonly at: number }
  | {
      readonly kind: "branch";
      readonly test: Condition;
      readonly arms: readonly [yes: readonly Frame[], no: readonly Frame[]];
    }
  | {
      readonly kind: "otherArm";
      readonly test: Term;
      readonly entry: SymbolicState;
      readonly arm: readonly Frame[];
    }
  /** A join point. `state` holds the runs for which `test` is true, and `entry` is the state before the branch. */
  | {
      readonly kind: "merge";
      readonly test: Term;
      readonly state: SymbolicState;
      readonly entry?: SymbolicState;
    }
  /** A loop from its test on, whatever its kind. */
  | { readonly kind: "head"; readonly loop: Loop }
  | { readonly kind: "call"; readonly call: PendingCall }
  /** Back to the caller. */
  | { readonly kind: "leave"; readonly call: RunningCall }
  /** Where a jump of this type from the frames above it goes on. */
  | { readonly kind: "target"; readonly of: Jump };

/** A stack of frames, with the next on top. */
export type Continuation = { readonly frame: Frame; readonly below: Continuation } | undefined;

export const push = (frames: readonly Frame[], rest: Continuation): Continuation =>
  frames.reduceRight((below: Continuation, frame) => ({ frame, below }), rest);

export const run = (body: readonly Statement[]): Frame => ({ kind: "run", body, at: 0 });
export const head = (loop: Loop): Frame => ({ kind: "head", loop });
const target = (of: Jump): Frame => ({ kind: "target", of });

/** The condition on which a loop makes another trip. */
export const goingOn = (loop: Loop): Condition => (goesOnIf(loop) ? loop.test : build.not(loop.test));

export const stepOf = (loop: Loop): readonly Statement[] => (loop.type === "For" ? loop.step : []);

/** From one test of a loop up to the next. */
export const tripOf = (loop: Loop, body: readonly Frame[] = [run(loop.body)]): Frame[] => [
  ...body,
  target("Continue"),
  run(stepOf(loop)),
];

/** A whole loop, given what it does from its first test on. A `Repeat` makes a trip before that. */
export const wholeLoop = (loop: Loop, trip: readonly Frame[], fromTest: Frame): Frame[] => [
  ...(loop.type === "Repeat" ? trip : []),
  fromTest,
  target("Break"),
];

/** One test of a loop, and `next` if it goes on. */
export const ifGoingOn = (loop: Loop, next: readonly Frame[]): Frame => ({
  kind: "branch",
  test: goingOn(loop),
  arms: [next, []],
});

export const wholeBody = (body: readonly Frame[]): Frame[] => [...body, target("Return")];

/** A jump that no loop or procedure takes ends the run, as in the interpreter. */
export const wholeProgram = (body: readonly Frame[]): Frame[] => [...body, ...JUMPS.map(target)];

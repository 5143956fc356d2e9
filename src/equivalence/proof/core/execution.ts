import type { Statement } from "../../../syntax/ast.js";
import type { Loop } from "../../../syntax/compound.js";
import { not } from "./boolean-terms.js";
import {
  type Continuation,
  type Frame,
  head,
  type Jump,
  push,
  run,
  tripOf,
  wholeLoop,
} from "./continuation.js";
import {
  evaluate,
  merge,
  type Runs,
  restrictedTo,
  type SymbolicContext,
  type SymbolicState,
  unionOf,
} from "./state.js";
import { execute } from "./statements.js";
import type { TermTable } from "./terms.js";

// Symbolic execution up to the next loop.

/**
 * The runs that have jumped, by the place in the continuation where they go on. If that has no target for them,
 * as when they leave a trip that is run by itself, they are under the type of their jump.
 */
export type Jumped = ReadonlyMap<Continuation | Jump, Runs>;

/** A program part of the way through. */
export interface Progress {
  readonly state: SymbolicState;
  readonly jumped: Jumped;
  readonly rest: Continuation;
}

/** Where symbolic execution stopped: just before the test of `loop`, or at the end if that is undefined. */
export interface ProgramPosition extends Progress {
  readonly loop: Loop | undefined;
}

export const starting = (state: SymbolicState, frames: readonly Frame[]): Progress => ({
  state,
  jumped: new Map(),
  rest: push(frames, undefined),
});

/** Adds runs that make a jump from the top of `rest`. */
export function withJump(
  terms: TermTable,
  jumped: Jumped,
  rest: Continuation,
  jump: Jump,
  runs: Runs,
): Jumped {
  let place = rest;
  while (place && !(place.frame.kind === "target" && place.frame.of === jump)) place = place.below;
  const earlier = jumped.get(place ?? jump);
  return new Map(jumped).set(place ?? jump, earlier ? unionOf(terms, earlier, runs) : runs);
}

/** Either arm of an `if` may be followed first: that only decides the order in which loops are met. */
export function advance(context: SymbolicContext, from: Progress, isElseFirst: boolean): ProgramPosition {
  const { terms } = context;
  let { state, jumped, rest } = from;

  function branch({ test: condition, arms: [yes, no] }: Omit<Frame & { kind: "branch" }, "kind">): void {
    const { state: entry, value } = evaluate(context, condition, state);
    const test = isElseFirst ? not(terms, value) : value;
    const [first, arm] = isElseFirst ? [no, yes] : [yes, no];
    rest = push(first, { frame: { kind: "otherArm", test, entry, arm }, below: rest });
    state = restrictedTo(terms, entry, test);
  }

  function start(node: Statement): void {
    switch (node.type) {
      case "If":
        branch({ test: node.test, arms: [[run(node.consequent)], [run(node.alternate)]] });
        break;
      case "While":
      case "Repeat":
      case "For":
        rest = push(wholeLoop(node, tripOf(node), head(node)), rest);
        break;
      case "Break":
      case "Continue":
      case "Halt":
        jumped = withJump(terms, jumped, rest, node.type, state);
        state = { ...state, pathCondition: terms.false };
        break;
      default:
        state = execute(context, node, state);
    }
  }

  function land(place: Continuation): void {
    const runs = jumped.get(place);
    if (runs === undefined) return;
    state = { ...state, ...unionOf(terms, runs, state) };
    jumped = new Map([...jumped].filter(([other]) => other !== place));
  }

  while (rest !== undefined) {
    const place = rest;
    const { frame, below } = place;
    const isReached = state.pathCondition !== terms.false;
    rest = below;
    switch (frame.kind) {
      case "run":
        if (!isReached || frame.at === frame.body.length) break;
        rest = { frame: { ...frame, at: frame.at + 1 }, below };
        start(frame.body[frame.at]);
        break;
      case "branch":
        if (isReached) branch(frame);
        break;
      case "otherArm": {
        const { test, entry, arm } = frame;
        rest = push(arm, { frame: { kind: "merge", test, state, entry }, below });
        state = restrictedTo(terms, entry, not(terms, test));
        break;
      }
      case "merge":
        state = merge(terms, frame.test, frame.state, state, frame.entry);
        break;
      case "head":
        if (isReached) return { state, jumped, rest, loop: frame.loop };
        break;
      case "target":
        land(place);
        break;
      default:
        frame satisfies never;
    }
  }
  return { state, jumped, rest, loop: undefined };
}

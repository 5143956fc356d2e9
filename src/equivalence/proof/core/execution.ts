import type { Statement } from "../../../syntax/ast.js";
import type { Loop } from "../../../syntax/compound.js";
import type { Procedure } from "../../../syntax/extended-ast.js";
import { not } from "./boolean-terms.js";
import { onEntry, onReturn, type PendingCall, withArguments } from "./calls.js";
import {
  type Continuation,
  type Frame,
  head,
  type Jump,
  push,
  run,
  tripOf,
  wholeBody,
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

// Symbolic execution up to the next loop or call.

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

/** Where symbolic execution stopped: just before the test of `loop`, just before `call`, or else at the end. */
export interface ProgramPosition extends Progress {
  readonly loop?: Loop;
  readonly call?: PendingCall;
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

/** Goes into a callee, given what its body does. */
export function entering(
  terms: TermTable,
  { state, jumped, rest }: Progress,
  { node, values }: PendingCall,
  callee: Procedure,
  body: readonly Frame[],
): Progress {
  const leave: Frame = { kind: "leave", call: { node, callee, saved: state.variables } };
  return {
    state: { ...state, variables: onEntry(terms, callee, values, state.variables) },
    jumped,
    rest: push([...wholeBody(body), leave], rest),
  };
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
      case "Call": {
        const evaluated = withArguments(context, node, state);
        rest = push([{ kind: "call", call: evaluated.call }], rest);
        state = evaluated.state;
        break;
      }
      case "Break":
      case "Continue":
      case "Return":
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
      case "call":
        if (isReached) return { state, jumped, rest, call: frame.call };
        break;
      case "leave":
        state = { ...state, variables: onReturn(terms, frame.call, state.variables) };
        break;
      case "target":
        land(place);
        break;
      default:
        frame satisfies never;
    }
  }
  return { state, jumped, rest };
}

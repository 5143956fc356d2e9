import type { Arithmetic, If, Statement, While } from "../../../syntax/ast.js";
import { choice, integer, plus } from "./arithmetic.js";
import { and, less, not, or } from "./logic.js";
import { meaningOf, type Variables } from "./meaning.js";
import type { Term, Terms } from "./terms.js";

// Symbolic execution up to the next loop. One state stands for all runs: each value of the symbols picks one.

export interface State {
  /** The run has come this way, with no fault. Where this is false, `variables` mean nothing. */
  readonly isHere: Term;
  readonly variables: Variables;
  /** All that was printed, and how many inputs were read. They stop changing at a fault. */
  readonly output: Term;
  readonly cursor: Term;
}

/** What is left to do, innermost first. */
export type Stack = { readonly frame: Frame; readonly below: Stack } | undefined;

type Frame =
  | { readonly kind: "run"; readonly body: readonly Statement[]; readonly at: number }
  | {
      readonly kind: "otherArm";
      readonly test: Term;
      readonly entry: State;
      readonly body: readonly Statement[];
    }
  /** The runs for which `test` holds wait here in `state` for the others. `entry` is where they parted. */
  | { readonly kind: "merge"; readonly test: Term; readonly state: State; readonly entry?: State };

/** A program that stands before a loop, or at its end. */
export interface Position {
  readonly state: State;
  readonly loop: While | undefined;
  readonly rest: Stack;
}

/** What both programs share. */
export interface World {
  readonly terms: Terms;
  /** How many inputs there are. */
  readonly inputLength: Term;
  /** A number for each text, the same for the same text. */
  readonly texts: Map<string, bigint>;
}

export const running = (body: readonly Statement[], below: Stack): Stack => ({
  frame: { kind: "run", body, at: 0 },
  below,
});

/** Either arm of an `if` may be followed first: that only decides the order in which loops are met. */
export function advance(world: World, from: State, stack: Stack, isElseFirst: boolean): Position {
  const { terms } = world;
  let [state, rest] = [from, stack];

  function branch(node: If): void {
    const { value, isSafe } = meaningOf(terms, node.test, state.variables);
    const test = isElseFirst ? not(terms, value) : value;
    const [first, body] = isElseFirst ? [node.alternate, node.consequent] : [node.consequent, node.alternate];
    const entry = where(terms, state, isSafe);
    rest = running(first, { frame: { kind: "otherArm", test, entry, body }, below: rest });
    state = where(terms, entry, test);
  }

  while (rest !== undefined) {
    const { frame, below } = rest;
    rest = below;
    if (frame.kind === "merge") {
      state = merged(terms, frame, state);
    } else if (frame.kind === "otherArm") {
      const { test, entry, body } = frame;
      rest = running(body, { frame: { kind: "merge", test, state, entry }, below });
      state = where(terms, entry, not(terms, test));
    } else if (frame.at < frame.body.length && state.isHere !== terms.false) {
      const node = frame.body[frame.at];
      rest = { frame: { ...frame, at: frame.at + 1 }, below };
      switch (node.type) {
        case "While":
          return { state, loop: node, rest };
        case "If":
          branch(node);
          break;
        default:
          state = executed(world, node, state);
      }
    }
  }
  return { state, loop: undefined, rest };
}

export const where = (terms: Terms, state: State, ...tests: Term[]): State => ({
  ...state,
  isHere: and(terms, state.isHere, ...tests),
});

function merged(terms: Terms, { test, state: yes, entry }: Frame & { kind: "merge" }, no: State): State {
  const either = (one: Term, other: Term): Term => choice(terms, test, one, other);
  const isWhole =
    entry &&
    yes.isHere === and(terms, entry.isHere, test) &&
    no.isHere === and(terms, entry.isHere, not(terms, test));
  const lone = yes.isHere === terms.false ? no : no.isHere === terms.false ? yes : undefined;
  return {
    isHere: isWhole ? entry.isHere : or(terms, yes.isHere, no.isHere),
    variables: lone?.variables ?? yes.variables.combine(no.variables, either),
    output: either(yes.output, no.output),
    cursor: either(yes.cursor, no.cursor),
  };
}

/** Runs a statement that has no body. Each new kind of statement must be given a meaning here or in `advance`. */
function executed(world: World, node: Exclude<Statement, If | While>, state: State): State {
  const { terms } = world;
  const { variables, output, cursor } = state;
  switch (node.type) {
    case "Skip":
      return state;
    case "Assert":
    case "Assume": {
      const { value, isSafe } = meaningOf(terms, node.test, variables);
      return where(terms, state, isSafe, value);
    }
    case "Assign": {
      const { value, isSafe } = meaningOf(terms, node.value, variables);
      return { ...where(terms, state, isSafe), variables: variables.with(node.target, value) };
    }
    case "Read": {
      const next = where(terms, state, less(terms, cursor, world.inputLength));
      return {
        ...next,
        variables: variables.with(node.target, terms.make("input", [cursor])),
        cursor: choice(terms, next.isHere, plus(terms, cursor, integer(terms, 1n)), cursor),
      };
    }
    case "Print": {
      if (node.value.type === "Text") {
        const printed = withText(world, output, node.value.value);
        return { ...state, output: choice(terms, state.isHere, printed, output) };
      }
      const { value, isSafe } = meaningOf(terms, node.value satisfies Arithmetic, variables);
      const next = where(terms, state, isSafe);
      const printed = terms.make("printNumber", [output, value]);
      return { ...next, output: choice(terms, next.isHere, printed, output) };
    }
  }
}

/** `print "12"` writes the same line as `print 12`. */
function withText({ terms, texts }: World, output: Term, text: string): Term {
  if (/^(?:0|-?[1-9]\d*)$/.test(text))
    return terms.make("printNumber", [output, integer(terms, BigInt(text))]);
  if (!texts.has(text)) texts.set(text, BigInt(texts.size));
  return terms.make("printText", [output, integer(terms, texts.get(text) as bigint)]);
}

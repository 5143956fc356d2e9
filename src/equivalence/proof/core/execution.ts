import type { Arithmetic, If, Statement, While } from "../../../syntax/ast.js";
import { and, less, not, or } from "./boolean-terms.js";
import { ifThenElse, integer, plus } from "./integer-terms.js";
import { meaningOf, type Variables } from "./meaning.js";
import type { Term, TermTable } from "./terms.js";

// Symbolic execution up to the next loop. One state stands for all runs: each value of the symbols picks one.

export interface SymbolicState {
  /** True for the runs that reach this point without a fault. Where it is false, `variables` mean nothing. */
  readonly pathCondition: Term;
  readonly variables: Variables;
  /** All that was printed, and how many inputs were read. They stop changing at a fault. */
  readonly output: Term;
  readonly inputsRead: Term;
}

/** What is left to do, innermost first. */
export type Continuation = { readonly frame: ContinuationFrame; readonly below: Continuation } | undefined;

type ContinuationFrame =
  | { readonly kind: "run"; readonly body: readonly Statement[]; readonly at: number }
  | {
      readonly kind: "otherArm";
      readonly test: Term;
      readonly entry: SymbolicState;
      readonly body: readonly Statement[];
    }
  /** A join point. `state` holds the runs for which `test` is true, and `entry` is the state before the branch. */
  | {
      readonly kind: "merge";
      readonly test: Term;
      readonly state: SymbolicState;
      readonly entry?: SymbolicState;
    };

/** Where symbolic execution stopped: just before `loop`, or at the end of the program if that is undefined. */
export interface ProgramPosition {
  readonly state: SymbolicState;
  readonly loop: While | undefined;
  readonly rest: Continuation;
}

/** What both programs share. */
export interface SymbolicContext {
  readonly terms: TermTable;
  /** How many inputs there are. */
  readonly inputLength: Term;
  /** A number for each text, the same for the same text. */
  readonly texts: Map<string, bigint>;
}

export const pushBody = (body: readonly Statement[], below: Continuation): Continuation => ({
  frame: { kind: "run", body, at: 0 },
  below,
});

/** Either arm of an `if` may be followed first: that only decides the order in which loops are met. */
export function advance(
  context: SymbolicContext,
  from: SymbolicState,
  stack: Continuation,
  isElseFirst: boolean,
): ProgramPosition {
  const { terms } = context;
  let [state, rest] = [from, stack];

  function branch(node: If): void {
    const { value, isSafe } = meaningOf(terms, node.test, state.variables);
    const test = isElseFirst ? not(terms, value) : value;
    const [first, body] = isElseFirst ? [node.alternate, node.consequent] : [node.consequent, node.alternate];
    const entry = restrictedTo(terms, state, isSafe);
    rest = pushBody(first, { frame: { kind: "otherArm", test, entry, body }, below: rest });
    state = restrictedTo(terms, entry, test);
  }

  while (rest !== undefined) {
    const { frame, below } = rest;
    rest = below;
    if (frame.kind === "merge") {
      state = merge(terms, frame, state);
    } else if (frame.kind === "otherArm") {
      const { test, entry, body } = frame;
      rest = pushBody(body, { frame: { kind: "merge", test, state, entry }, below });
      state = restrictedTo(terms, entry, not(terms, test));
    } else if (frame.at < frame.body.length && state.pathCondition !== terms.false) {
      const node = frame.body[frame.at];
      rest = { frame: { ...frame, at: frame.at + 1 }, below };
      switch (node.type) {
        case "While":
          return { state, loop: node, rest };
        case "If":
          branch(node);
          break;
        default:
          state = execute(context, node, state);
      }
    }
  }
  return { state, loop: undefined, rest };
}

export const restrictedTo = (terms: TermTable, state: SymbolicState, ...tests: Term[]): SymbolicState => ({
  ...state,
  pathCondition: and(terms, state.pathCondition, ...tests),
});

function merge(
  terms: TermTable,
  { test, state: yes, entry }: ContinuationFrame & { kind: "merge" },
  no: SymbolicState,
): SymbolicState {
  const either = (one: Term, other: Term): Term => ifThenElse(terms, test, one, other);
  const isComplete =
    entry &&
    yes.pathCondition === and(terms, entry.pathCondition, test) &&
    no.pathCondition === and(terms, entry.pathCondition, not(terms, test));
  const onlyReachable =
    yes.pathCondition === terms.false ? no : no.pathCondition === terms.false ? yes : undefined;
  return {
    pathCondition: isComplete ? entry.pathCondition : or(terms, yes.pathCondition, no.pathCondition),
    variables: onlyReachable?.variables ?? yes.variables.combine(no.variables, either),
    output: either(yes.output, no.output),
    inputsRead: either(yes.inputsRead, no.inputsRead),
  };
}

/** Runs a statement that has no body. Each new kind of statement must be given a meaning here or in `advance`. */
function execute(
  context: SymbolicContext,
  node: Exclude<Statement, If | While>,
  state: SymbolicState,
): SymbolicState {
  const { terms } = context;
  const { variables, output, inputsRead } = state;
  switch (node.type) {
    case "Skip":
      return state;
    case "Assert":
    case "Assume": {
      const { value, isSafe } = meaningOf(terms, node.test, variables);
      return restrictedTo(terms, state, isSafe, value);
    }
    case "Assign": {
      const { value, isSafe } = meaningOf(terms, node.value, variables);
      return { ...restrictedTo(terms, state, isSafe), variables: variables.with(node.target, value) };
    }
    case "Read": {
      const next = restrictedTo(terms, state, less(terms, inputsRead, context.inputLength));
      return {
        ...next,
        variables: variables.with(node.target, terms.make("input", [inputsRead])),
        inputsRead: ifThenElse(
          terms,
          next.pathCondition,
          plus(terms, inputsRead, integer(terms, 1n)),
          inputsRead,
        ),
      };
    }
    case "Print": {
      if (node.value.type === "Text") {
        const printed = withText(context, output, node.value.value);
        return { ...state, output: ifThenElse(terms, state.pathCondition, printed, output) };
      }
      const { value, isSafe } = meaningOf(terms, node.value satisfies Arithmetic, variables);
      const next = restrictedTo(terms, state, isSafe);
      const printed = terms.make("printNumber", [output, value]);
      return { ...next, output: ifThenElse(terms, next.pathCondition, printed, output) };
    }
  }
}

/** `print "12"` writes the same line as `print 12`. */
function withText({ terms, texts }: SymbolicContext, output: Term, text: string): Term {
  if (/^(?:0|-?[1-9]\d*)$/.test(text))
    return terms.make("printNumber", [output, integer(terms, BigInt(text))]);
  if (!texts.has(text)) texts.set(text, BigInt(texts.size));
  return terms.make("printText", [output, integer(terms, texts.get(text) as bigint)]);
}

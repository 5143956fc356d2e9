import type { Print, Statement } from "../../../syntax/ast.js";
import type { Compound } from "../../../syntax/compound.js";
import type { CellWrite, Input } from "../../../syntax/extended-ast.js";
import { isCondition } from "../../../syntax/kinds.js";
import { isInBounds, select, store } from "./array-terms.js";
import { isNonzero } from "./boolean-terms.js";
import type { Jump } from "./continuation.js";
import { ifThenElse, integer } from "./integer-terms.js";
import { operation } from "./meaning.js";
import { evaluate, restrictedTo, type SymbolicContext, type SymbolicState } from "./state.js";
import { sortOfTerm, type Term } from "./terms.js";

// The meaning of the statements that go on to the next. It mirrors interpreter/machine.ts.

const INPUT: Input = { type: "Input" };

const withValue = (state: SymbolicState, name: string, value: Term): SymbolicState => ({
  ...state,
  variables: state.variables.with(name, value),
});

/** Each new kind of statement must be given a meaning here or in `advance`. */
export function execute(
  context: SymbolicContext,
  node: Exclude<Statement, Compound | { type: Jump | "Call" }>,
  before: SymbolicState,
): SymbolicState {
  const { terms } = context;
  switch (node.type) {
    case "Skip":
      return before;
    case "Assert":
    case "Assume": {
      const { state, value } = evaluate(context, node.test, before);
      return restrictedTo(terms, state, value);
    }
    case "Assign": {
      const { state, value } = evaluate(context, node.value, before);
      return withValue(state, node.target, value);
    }
    case "Read": {
      const { state, value } = evaluate(context, INPUT, before);
      const isBoolean = sortOfTerm(state.variables.get(node.target) as Term) === "boolean";
      return withValue(state, node.target, isBoolean ? isNonzero(terms, value) : value);
    }
    case "Print":
      return print(context, node, before);
    case "Store":
    case "UpdateCell":
    case "ReadCell":
      return writeCell(context, node, before);
  }
}

function writeCell(context: SymbolicContext, node: CellWrite, before: SymbolicState): SymbolicState {
  const { terms } = context;
  const array = before.variables.get(node.array) as Term;
  const { state: indexed, value: index } = evaluate(context, node.index, before);
  const checked = restrictedTo(terms, indexed, isInBounds(terms, node.size, index));
  const { state, value } = evaluate(context, node.type === "ReadCell" ? INPUT : node.value, checked);
  const stored =
    node.type === "UpdateCell"
      ? operation(terms, node.operator, select(terms, array, index), value)
      : { value, isSafe: terms.true };
  return withValue(
    restrictedTo(terms, state, stored.isSafe),
    node.array,
    store(terms, array, index, stored.value),
  );
}

/** `print "12"` writes the same line as `print 12`, and `print "true"` the same as `print true`. */
function print(context: SymbolicContext, { value: item }: Print, before: SymbolicState): SymbolicState {
  const { terms, texts } = context;
  function numberFor(text: string): Term {
    if (!texts.has(text)) texts.set(text, BigInt(texts.size));
    return integer(terms, texts.get(text) as bigint);
  }
  const printing = (state: SymbolicState, op: "printNumber" | "printText", value: Term): SymbolicState => ({
    ...state,
    output: ifThenElse(terms, state.pathCondition, terms.make(op, [state.output, value]), state.output),
  });

  if (item.type === "Text") {
    return /^(?:0|-?[1-9]\d*)$/.test(item.value)
      ? printing(before, "printNumber", integer(terms, BigInt(item.value)))
      : printing(before, "printText", numberFor(item.value));
  }
  const { state, value } = evaluate(context, item, before);
  return isCondition(item)
    ? printing(state, "printText", ifThenElse(terms, value, numberFor("true"), numberFor("false")))
    : printing(state, "printNumber", value);
}

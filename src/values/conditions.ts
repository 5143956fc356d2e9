import { ANY_SIGN, NEGATIVE, NON_ZERO, POSITIVE, type Sign, ZERO } from "../domains/domain.js";
import type { Comparison, Condition, Logical } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { forEachExpression } from "../syntax/walk.js";

/** `a op b` holds exactly if `a - b` has one of these signs. */
export const SIGNS_OF: Readonly<Record<Comparison["operator"], Sign>> = {
  "<": NEGATIVE,
  "<=": NEGATIVE | ZERO,
  "=": ZERO,
  "!=": NON_ZERO,
  ">=": ZERO | POSITIVE,
  ">": POSITIVE,
};

/** What `split` needs to know about abstract states. */
export interface ConditionOperations<State> {
  readonly bottom: State;
  join(left: State, right: State): State;
  /** Returns a function from a set of signs to the states in which `left - right` has one of them. */
  compare(state: State, node: Comparison): (sign: Sign) => State;
}

export interface Split<State> {
  readonly whenTrue: State;
  readonly whenFalse: State;
}

/** The states in which a test comes out true, and false. One in which it faults need be in neither. */
export function split<State>(logic: ConditionOperations<State>, state: State, test: Condition): Split<State> {
  const { bottom } = logic;
  switch (test.type) {
    case "Truth":
      return { whenTrue: test.value ? state : bottom, whenFalse: test.value ? bottom : state };
    case "Comparison": {
      const sign = SIGNS_OF[test.operator];
      const withSign = logic.compare(state, test);
      return { whenTrue: withSign(sign), whenFalse: withSign(ANY_SIGN & ~sign) };
    }
    case "Not": {
      const { whenTrue, whenFalse } = split(logic, state, test.operand);
      return { whenTrue: whenFalse, whenFalse: whenTrue };
    }
    case "Logical":
      return splitAfter(logic, split(logic, state, test.left), test);
    case "Equivalence": {
      const left = split(logic, state, test.left);
      const [afterTrue, afterFalse] = [left.whenTrue, left.whenFalse].map((part) =>
        splitSide(logic, part, test.right),
      );
      const agree = logic.join(afterTrue.whenTrue, afterFalse.whenFalse);
      const differ = logic.join(afterTrue.whenFalse, afterFalse.whenTrue);
      return test.operator === "="
        ? { whenTrue: agree, whenFalse: differ }
        : { whenTrue: differ, whenFalse: agree };
    }
    case "BooleanVariable":
      return split(logic, state, build.comparison("!=", test.name, 0));
    case "BooleanCall":
      return split(logic, state, build.comparison("!=", { ...test, type: "FunctionCall" }, 0));
    default:
      return { whenTrue: state, whenFalse: state };
  }
}

/** The same for `and` and `or`, given how the left operand splits. */
export function splitAfter<State>(
  logic: ConditionOperations<State>,
  left: Split<State>,
  test: Logical,
): Split<State> {
  const right = split(logic, test.operator === "and" ? left.whenTrue : left.whenFalse, test.right);
  return test.operator === "and"
    ? { whenTrue: right.whenTrue, whenFalse: logic.join(left.whenFalse, right.whenFalse) }
    : { whenTrue: logic.join(left.whenTrue, right.whenTrue), whenFalse: right.whenFalse };
}

/** The right side of `b = c` is split twice. One with another `=` of conditions in it is not, as a nest would take exponential time. */
function splitSide<State>(logic: ConditionOperations<State>, state: State, side: Condition): Split<State> {
  let isNested = false;
  forEachExpression(side, ({ type }) => {
    isNested ||= type === "Equivalence";
  });
  return isNested ? { whenTrue: state, whenFalse: state } : split(logic, state, side);
}

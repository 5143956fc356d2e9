import {
  type Arithmetic,
  type Binary,
  build,
  type Comparison,
  type Condition,
  constantReads,
  constantValue,
  definePass,
  type Expression,
  isKept,
  type Logical,
  mayFault,
  type Negate,
  type Not,
  rewrite,
  type Statement,
  show,
} from "whilec";

const is = (node: Arithmetic, value: bigint): boolean => node.type === "Integer" && node.value === value;

/** An identity that drops an operand applies only if the operand cannot fault. */
function arithmeticIdentity({ operator, left, right }: Binary): Arithmetic | undefined {
  switch (operator) {
    case "+":
      return is(right, 0n) ? left : is(left, 0n) ? right : undefined;
    case "-":
      if (is(right, 0n)) return left;
      return left.type === right.type && show(left) === show(right) && !mayFault(left)
        ? build.integer(0)
        : undefined;
    case "*":
      if ((is(right, 0n) && !mayFault(left)) || (is(left, 0n) && !mayFault(right))) return build.integer(0);
      return is(right, 1n) ? left : is(left, 1n) ? right : undefined;
    case "/":
      return is(right, 1n) ? left : undefined;
    case "%":
      return is(right, 1n) && !mayFault(left) ? build.integer(0) : undefined;
  }
}

/** `true and b` is `b`, and so are `b and true`, `false or b` and `b or false`. */
function logicalIdentity({ operator, left, right }: Logical): Condition | undefined {
  const isNeutral = (node: Condition): boolean =>
    node.type === "Truth" && node.value === (operator === "and");
  return isNeutral(left) ? right : isNeutral(right) ? left : undefined;
}

function foldNumber(node: Arithmetic): Arithmetic | undefined {
  const value = constantValue(node);
  return value === undefined ? undefined : build.integer(value);
}

function dependsOnRounding({ operator, left, right }: Binary): boolean {
  if ((operator !== "/" && operator !== "%") || left.type !== "Integer" || right.type !== "Integer")
    return false;
  return (left.value < 0n || right.value < 0n) && right.value !== 0n && left.value % right.value !== 0n;
}

function foldCondition(node: Condition): Condition | undefined {
  const value = constantValue(node);
  return value === undefined ? undefined : build.truth(value);
}

/** What each operator becomes, once its operands are as simple as they get. */
export const FOLDINGS = {
  Negate: (node: Negate) => (node.operand.type === "Negate" ? node.operand.operand : foldNumber(node)),
  Binary: (node: Binary) => foldNumber(node) ?? arithmeticIdentity(node),
  Comparison: (node: Comparison) => foldCondition(node),
  Not: (node: Not) => (node.operand.type === "Not" ? node.operand.operand : foldCondition(node)),
  Logical: (node: Logical) => foldCondition(node) ?? logicalIdentity(node),
};

export default definePass({
  name: "constant-propagation",
  description: "Replaces variables by their known values and folds constant expressions.",
  run(program, context) {
    const constantIn = constantReads(program);
    const explained =
      <E extends Expression, R extends Expression>(
        simplify: (node: E, statement: Statement) => R | undefined,
      ) =>
      (node: E, statement: Statement, original: E): R | undefined => {
        const to = simplify(node, statement);
        if (to === undefined) return undefined;
        context.remark(
          statement,
          () => `${context.caveat(statement, original)}${show(original)} is always ${show(to)} here`,
        );
        return to;
      };
    return rewrite(
      program,
      {
        Variable: explained(({ name }, statement) => {
          const value = constantIn(statement, name);
          return value === undefined ? undefined : build.integer(value);
        }),
        Negate: explained(FOLDINGS.Negate),
        Binary: explained((node, statement) => {
          if (dependsOnRounding(node)) {
            context.warn?.(
              statement,
              `folded ${show(node)} by truncating toward zero: a course that rounds down gets another value`,
            );
          }
          return FOLDINGS.Binary(node);
        }),
        Comparison: explained(FOLDINGS.Comparison),
        Not: explained(FOLDINGS.Not),
        Logical: explained(FOLDINGS.Logical),
      },
      { except: isKept },
    );
  },
});

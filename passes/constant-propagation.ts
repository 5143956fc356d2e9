import {
  type Arithmetic,
  type Binary,
  build,
  type Condition,
  constants,
  constantValue,
  defineAnalysis,
  definePass,
  type Expression,
  isKept,
  type KnownValues,
  type Logical,
  mayFault,
  rewrite,
  type Statement,
  show,
} from "whilec";

/** Nothing flows along an edge that the test rules out, so a dead branch cannot spoil what follows it. */
const conditionalConstants = defineAnalysis<KnownValues | null>({
  ...constants,
  edge: ({ node }, outcome, known) =>
    known && "test" in node && constantValue(node.test, known) === !outcome ? null : known,
});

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

export default definePass({
  name: "constant-propagation",
  description: "Replaces variables by their known values and folds constant expressions.",
  run(program, context) {
    const known = context.analysis(conditionalConstants);
    const explained =
      <E extends Expression, R extends Expression>(
        simplify: (node: E, statement: Statement) => R | undefined,
      ) =>
      (node: E, statement: Statement, original: E): R | undefined => {
        const to = simplify(node, statement);
        if (to === undefined) return undefined;
        context.remark(statement, () => {
          const asWritten = show(context.source?.statement(statement) ?? statement);
          const when = asWritten.includes(show(original)) ? "" : "after other changes, ";
          return `${when}${show(original)} is always ${show(to)} here`;
        });
        return to;
      };
    return rewrite(
      program,
      {
        Variable: explained(({ name }, statement) => {
          const value = known.before(statement)?.get(name);
          return value === undefined ? undefined : build.integer(value);
        }),
        Negate: explained((node) =>
          node.operand.type === "Negate" ? node.operand.operand : foldNumber(node),
        ),
        Binary: explained((node, statement) => {
          if (dependsOnRounding(node)) {
            context.warn?.(
              statement,
              `folded ${show(node)} by truncating toward zero: a course that rounds down gets another value`,
            );
          }
          return foldNumber(node) ?? arithmeticIdentity(node);
        }),
        Comparison: explained((node) => foldCondition(node)),
        Not: explained((node) => (node.operand.type === "Not" ? node.operand.operand : foldCondition(node))),
        Logical: explained((node) => foldCondition(node) ?? logicalIdentity(node)),
      },
      { except: isKept },
    );
  },
});

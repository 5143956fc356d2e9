import {
  type Arithmetic,
  type Binary,
  build,
  type Condition,
  conditionalConstants,
  definePass,
  fold,
  isKept,
  rewrite,
  type Statement,
  show,
} from "whilec";

function dependsOnRounding({ operator, left, right }: Binary): boolean {
  if ((operator !== "/" && operator !== "%") || left.type !== "Integer" || right.type !== "Integer")
    return false;
  return (left.value < 0n || right.value < 0n) && right.value !== 0n && left.value % right.value !== 0n;
}

export default definePass({
  name: "constant-propagation",
  description: "Replaces variables by their known values and folds constant expressions.",
  extensions: "all",
  run(program, context) {
    const known = context.analysis(conditionalConstants);

    function explained<E extends Arithmetic | Condition>(
      to: E | undefined,
      statement: Statement,
      from: Arithmetic | Condition,
    ): E | undefined {
      if (to)
        context.remark(statement, () => ({
          text: `${show(from)} is always ${show(to)} here`,
          about: [from],
        }));
      return to;
    }
    const foldNumber = (
      node: Arithmetic,
      statement: Statement,
      original: Arithmetic,
    ): Arithmetic | undefined => explained(fold(node), statement, original);
    const foldTest = (node: Condition, statement: Statement, original: Condition): Condition | undefined =>
      explained(fold(node), statement, original);

    return rewrite(
      program,
      {
        Variable(node, statement) {
          const value = known.before(statement)?.get(node.name);
          return value === undefined ? undefined : explained(build.integer(value), statement, node);
        },
        BooleanVariable(node, statement) {
          const value = known.before(statement)?.get(node.name);
          return value === undefined ? undefined : explained(build.truth(value !== 0n), statement, node);
        },
        Binary(node, statement, original) {
          if (dependsOnRounding(node)) {
            context.warn(
              statement,
              `folded ${show(node)} by truncating toward zero: a course that rounds down gets another value`,
            );
          }
          return foldNumber(node, statement, original);
        },
        Negate: foldNumber,
        Indicator: foldNumber,
        Comparison: foldTest,
        Not: foldTest,
        Logical: foldTest,
        Equivalence: foldTest,
      },
      { except: isKept },
    );
  },
});

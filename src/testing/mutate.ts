import type { Binary, Comparison, Logical, Program, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { isCompound } from "../syntax/compound.js";
import { OPERATORS, type Operator } from "../syntax/operators.js";
import { rewrite } from "../syntax/rewrite.js";
import { bodiesOf, countNodes, forEachStatement, variablesOf } from "../syntax/walk.js";
import { type Below, randomFrom } from "./random.js";

/** The program with one small change, which may or may not matter. */
export function mutantOf(program: Program, below: Below): Program {
  const { pick } = randomFrom(below);
  const names = [...variablesOf(program)];
  const simple: Statement[] = [];
  forEachStatement(program.body, (node) => isCompound(node) || simple.push(node));

  let countdown = below(Math.max(countNodes(program), 1));
  const atOnePlace =
    <N, Result>(change: (node: N) => Result) =>
    (node: N): Result | undefined =>
      countdown-- === 0 ? change(node) : undefined;
  const otherOperator = <N extends Binary | Comparison | Logical>(node: N): N => {
    const operators = Object.keys(OPERATORS).filter(
      (operator) => OPERATORS[operator as Operator].type === node.type,
    );
    return { ...node, operator: pick(operators) };
  };
  return rewrite(program, {
    Statement: atOnePlace((node: Statement) => {
      const other = simple.length > 0 ? pick(simple) : build.skip();
      const inBranch = build.if(build.comparison(">", pick([...names, 0]), below(3)), [node]);
      return pick([null, [node, node], [other, node], [node, other], bodiesOf(node)[0] ?? null, [inBranch]]);
    }),
    Integer: atOnePlace(({ value }) =>
      build.integer(pick([value + 1n, value + 1n, value - 1n, value + 2n, -value, 0n])),
    ),
    Variable: atOnePlace(() => build.variable(pick(names))),
    Truth: atOnePlace(({ value }) => build.truth(!value)),
    Text: atOnePlace(() => build.text("other")),
    Negate: atOnePlace(({ operand }) => operand),
    Not: atOnePlace(({ operand }) => operand),
    Binary: atOnePlace(otherOperator<Binary>),
    Comparison: atOnePlace(otherOperator<Comparison>),
    Logical: atOnePlace(otherOperator<Logical>),
  });
}

import type { Binary, Comparison, Logical, Program, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { isCompound } from "../syntax/compound.js";
import type {
  AnyCall,
  BooleanCall,
  BooleanVariable,
  Cell,
  Choice,
  FunctionCall,
  Procedure,
} from "../syntax/extended-ast.js";
import { OPERATORS, type Operator } from "../syntax/operators.js";
import { rewrite } from "../syntax/rewrite.js";
import { isLocal, ownVariablesOf, variablesOf } from "../syntax/scope.js";
import { typesOf, typesWithin } from "../syntax/variable-types.js";
import { bodiesOf, countNodes, forEachStatementOfProgram } from "../syntax/walk.js";
import { type Below, randomFrom } from "./random.js";
import { ifValid } from "./valid-change.js";

const MOST_TRIES = 20;

/** The program with one small change, which may or may not matter. */
export function mutantOf(program: Program, below: Below): Program {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const mutant = ifValid(changedOnce(program, below), program);
    if (mutant) return mutant;
  }
  return program;
}

function changedOnce(program: Program, below: Below): Program {
  const { pick } = randomFrom(below);
  const { procedures = [] } = program;
  const globalTypes = typesOf(program);
  const types = new Map([
    ...procedures.flatMap((each) => [...typesWithin(each, globalTypes)]),
    ...globalTypes,
  ]);
  const variables = [...new Set([...variablesOf(program), ...procedures.flatMap(ownVariablesOf)])];
  const names = variables.filter((name) => !types.has(name));
  const booleans = variables.filter((name) => types.get(name)?.kind === "boolean");
  const simple: Statement[] = [];
  forEachStatementOfProgram(program, (node) => isCompound(node) || simple.push(node));

  let countdown = below(Math.max(countNodes(program) + procedures.length, 1));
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
      const placed = [
        null,
        [node, node],
        [other, node],
        [node, other],
        bodiesOf(node)[0] ?? null,
        [inBranch],
      ];
      return pick([...placed, ...variantsOf(node)]);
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
    Cell: atOnePlace((node: Cell) =>
      pick([node.index, { ...node, index: build.binary("+", node.index, 1) }]),
    ),
    BooleanVariable: atOnePlace((node: BooleanVariable) =>
      pick([build.not(node), build.booleanVariable(pick(booleans))]),
    ),
    Choice: atOnePlace(({ least = 0n, most = 0n }: Choice) =>
      pick([build.choice(least - 1n, most), build.choice(least, most + 1n), build.integer(least)]),
    ),
    Nondet: atOnePlace(() => build.truth(below(2) === 0)),
    FunctionCall: atOnePlace((node: FunctionCall) => pick([build.integer(0), withArgumentsReversed(node)])),
    BooleanCall: atOnePlace((node: BooleanCall) => pick([build.not(node), withArgumentsReversed(node)])),
    Procedure: atOnePlace((node: Procedure) => withOtherScope(node, pick(names))),
  });
}

const withArgumentsReversed = <C extends AnyCall>(call: C): C => ({
  ...call,
  arguments: call.arguments.toReversed(),
});

/** A local becomes a global, or a global a local. */
function withOtherScope(procedure: Procedure, name: string | undefined): Procedure {
  const { locals } = procedure;
  if (name !== undefined && !isLocal(name, procedure)) return { ...procedure, locals: [...locals, name] };
  return { ...procedure, locals: locals.filter((local) => local !== name) };
}

/** The statements that are easily mistaken for this one. */
function variantsOf(node: Statement): Statement[] {
  switch (node.type) {
    case "Break":
    case "Continue":
    case "Halt":
      return [build.break(), build.continue(), build.halt()].filter(({ type }) => type !== node.type);
    case "Repeat":
      return [build.while(node.until ? build.not(node.test) : node.test, node.body)];
    case "UpdateCell":
      return [build.store(node, node.value)];
    case "Store":
      return [build.updateCell(node, "+", node.value)];
    case "Call":
      return [withArgumentsReversed(node), { ...node, targets: node.targets.toReversed() }];
    case "Return":
      return [build.return()];
    default:
      return [];
  }
}

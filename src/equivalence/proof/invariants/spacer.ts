import { linearOf } from "../../../algebra/linear.js";
import type { Arithmetic, Condition } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import type { Loop } from "../../../syntax/compound.js";
import type { SmtSolver } from "../core/satisfy.js";
import { bodyOf, closureOf, nameOf, smtSortOf } from "../core/smt.js";
import { sortOfTerm, type Term } from "../core/terms.js";
import { readSExpressions, type SExpression } from "../s-expression.js";
import type { Application, HornClause } from "./horn-clauses.js";
import { allOf, anyOf, comparedWithZero, opposite } from "./subject.js";

// Asks Spacer, Z3's solver for Horn clauses, for invariants. They are guesses like any others.

/** Its units are several times as slow as those of the other solvers. */
const EFFORT = 600_000;

/** Inlining and slicing would leave some predicates without a definition that can be read. */
const CHECK = `(check-sat-using (using-params horn :spacer.global true
  :xform.inline_linear false :xform.inline_eager false :xform.slice false))`;

/** `parametersOf` gives the variables of a loop's predicate. There are no invariants if Spacer does not find them all. */
export function solveHornClauses(
  solver: SmtSolver,
  clauses: readonly HornClause[],
  parametersOf: (loop: Loop) => readonly string[],
): (loop: Loop) => Condition[] {
  const heads = new Map(clauses.flatMap(({ premise }) => (premise ? [[premise.loop, premise]] : [])));
  const loops = [...heads.keys()];
  const predicateOf = (loop: Loop): string => `loop${loops.indexOf(loop)}`;
  const argumentsOf = ({ loop, variables }: Application): Term[] =>
    parametersOf(loop).map((name) => variables.get(name) as Term);

  function written({ premise, constraint, conclusion }: HornClause): string {
    const applied = (application: Application): string => {
      const parts = [predicateOf(application.loop), ...argumentsOf(application).map(nameOf)];
      return parts.length > 1 ? `(${parts.join(" ")})` : parts[0];
    };
    const closure = closureOf([
      constraint,
      ...[premise, conclusion].flatMap((each) => (each ? argumentsOf(each) : [])),
    ]);
    const scalars = closure.filter((term) => sortOfTerm(term) !== "array");
    const bound = scalars.filter(isOpaque).map((term) => `(${nameOf(term)} ${smtSortOf(term)})`);
    const lets = scalars
      .filter((term) => !isOpaque(term))
      .map((term) => `(let ((${nameOf(term)} ${bodyOf(term, true)}))`);
    const body = `(and ${premise ? applied(premise) : "true"} ${nameOf(constraint)})`;
    const implication = `(=> ${body} ${conclusion ? applied(conclusion) : "false"})`;
    return `(assert (forall ((unused Int) ${bound.join(" ")}) ${lets.join(" ")} ${implication}${")".repeat(lets.length)}))`;
  }

  const useful = clauses.filter(({ conclusion }) => conclusion === undefined || heads.has(conclusion.loop));
  if (loops.length === 0 || useful.every(({ conclusion }) => conclusion)) return () => [];
  const script = [
    `(set-logic HORN)\n(set-option :rlimit ${EFFORT})`,
    ...Array.from(
      heads,
      ([loop, head]) =>
        `(declare-fun ${predicateOf(loop)} (${argumentsOf(head).map(smtSortOf).join(" ")}) Bool)`,
    ),
    ...useful.map(written),
    CHECK,
    "(get-model)",
  ];
  const [answer, model] = readSExpressions(solver(script.join("\n")));
  return (loop) => {
    const definition = answer === "sat" && [...(model ?? [])].find(([, name]) => name === predicateOf(loop));
    if (!definition) return [];
    const [, , parameters, , formula] = definition;
    const scope = new Map([...parameters].map(([name, sort], at) => [name, [sort, parametersOf(loop)[at]]]));
    return conjunctsOf(withoutLets(formula, scope)).flatMap((part) => conditionOf(part) ?? []);
  };
}

/** Spacer knows sums only. Anything else may be any value that the clause's constraint allows. */
const isOpaque = ({ op, args }: Term): boolean =>
  op === "symbol" || op === "product" || op === "quotient" || args.some((arg) => sortOfTerm(arg) === "array");

/** A variable of the program becomes `(Int name)` or `(Bool name)`. */
function withoutLets(node: SExpression, scope: ReadonlyMap<SExpression, SExpression>): SExpression {
  if (typeof node === "string") return scope.get(node) ?? node;
  if (node[0] !== "let") return node.map((part) => withoutLets(part, scope));
  const bindings = [...node[1]].map(([name, value]) => [name, withoutLets(value, scope)] as const);
  return withoutLets(node[2], new Map([...scope, ...bindings]));
}

const conjunctsOf = (node: SExpression): readonly SExpression[] =>
  node[0] === "and" ? [...node].slice(1).flatMap(conjunctsOf) : [node];

function each<Result>(
  nodes: readonly SExpression[],
  read: (node: SExpression) => Result | undefined,
): Result[] | undefined {
  const results = nodes.map(read);
  return results.every((result) => result !== undefined) ? results : undefined;
}

/** Undefined if it has an operator that is not known here. */
function conditionOf(node: SExpression): Condition | undefined {
  if (typeof node === "string") return node === "false" ? build.truth(false) : undefined;
  const [operator, ...operands] = node;
  if (operator === "Bool") return build.booleanVariable(operands[0] as string);
  if (operator === "and" || operator === "or") {
    const parts = each(operands, conditionOf);
    return parts && (operator === "and" ? allOf : anyOf)(parts);
  }
  if (operator === "not") return each(operands, conditionOf)?.map(opposite)[0];
  const sides = each(operands, numberOf);
  if (sides === undefined || (operator !== "=" && operator !== "<=" && operator !== ">=")) return undefined;
  const [low, high] = operator === ">=" ? sides.toReversed() : sides;
  return comparedWithZero(operator === "=" ? "=" : "<=", linearOf(build.binary("-", low, high)));
}

function numberOf(node: SExpression): Arithmetic | undefined {
  if (typeof node === "string") return /^\d+$/.test(node) ? build.integer(BigInt(node)) : undefined;
  const [operator, ...operands] = node;
  if (operator === "Int") return build.variable(operands[0] as string);
  const parts = each(operands, numberOf);
  if (parts === undefined) return undefined;
  const [first, second] = parts;
  if (operator === "-" && parts.length === 1)
    return first.type === "Integer" ? build.integer(-first.value) : build.negate(first);
  if (operator === "+" || operator === "-" || operator === "*")
    return parts.reduce((left, right) => build.binary(operator, left, right));
  // SMT's remainder is never negative.
  if (operator === "mod")
    return build.binary("%", build.binary("+", build.binary("%", first, second), second), second);
  return undefined;
}

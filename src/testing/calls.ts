import type { Arithmetic, Assignable, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { BOOLEANS } from "./features.js";
import { type Generator, type Productions, printable } from "./productions.js";
import { COUNTDOWN, type Parameter, type Signature, SPARE, sortOfName, sortsGivenBy } from "./signatures.js";

// The calls and returns of one generated body. Where `caller` is undefined, that is the main program's.

export function expressionOf(sort: "number" | "condition", generator: Generator, depth: number): Assignable {
  return sort === "number" ? generator.number(depth) : printable(generator.condition(depth));
}

export const returnOf = ({ returns }: Signature, generator: Generator): Statement =>
  build.return(returns && expressionOf(returns, generator, 1));

/** Most recursions should end, and soon. */
function countdownFor(caller: Signature | undefined, { below, pick, chance, names }: Generator): Arithmetic {
  if (caller?.isRecursive) return build.binary("-", COUNTDOWN, chance(96) ? 1 : pick([0, 2]));
  if (chance(60)) return build.integer(below(4));
  return chance(85) ? build.binary("%", pick(names), 4) : build.variable(pick(names));
}

function argumentsFor(
  callee: Signature,
  caller: Signature | undefined,
  generator: Generator,
  depth: number,
): Assignable[] {
  const { below, pick, chance, names } = generator;
  const has = (name: string): boolean => caller?.parameters.some((own) => own.name === name) ?? false;

  function argumentFor({ name, usual }: Parameter): Assignable {
    if (name === COUNTDOWN) return countdownFor(caller, generator);
    if (name === SPARE && has(SPARE)) return build.binary("+", SPARE, 1);
    const sort = sortOfName(name);
    if (sort === "condition" && (depth === 0 || usual.length > 0))
      return chance(usual.length > 0 ? 85 : 30)
        ? build.truth(usual.length === 1)
        : build.booleanVariable(pick(BOOLEANS));
    if (sort === "number" && has(name) && chance(30)) return build.variable(name);
    if (usual.length > 0 && chance(92)) return pick(usual);
    if (depth > 0) return expressionOf(sort, generator, below(depth + 1));
    return chance(70) ? build.variable(pick(names)) : build.integer(below(4));
  }
  return callee.parameters.map(argumentFor);
}

/** A call as a statement. Its targets may be the same variable, or globals that the callee uses. */
export function callOf(callee: Signature, caller: Signature | undefined, generator: Generator): Statement {
  const { pick, chance, names } = generator;
  const targets = sortsGivenBy(callee).map((sort) => pick(sort === "number" ? names : BOOLEANS));
  const dropsValue = callee.returns !== undefined && chance(20);
  return build.call(callee.name, argumentsFor(callee, caller, generator, 1), dropsValue ? [] : targets);
}

export function callsAndReturns(
  caller: Signature | undefined,
  callees: readonly Signature[],
  generator: Generator,
): Productions {
  const { pick, chance, condition, isInLoop } = generator;

  /** Makes calls within an expression, if any callee gives one value of this sort. */
  function within<Node>(sort: string, make: (callee: string, values: Assignable[]) => Node) {
    const fitting = callees.filter((callee) => !callee.assignsGlobals && `${sortsGivenBy(callee)}` === sort);
    if (fitting.length === 0) return undefined;
    return (depth: number): Node => {
      const callee = pick(fitting);
      return make(callee.name, argumentsFor(callee, caller, generator, Math.max(depth - 1, 0)));
    };
  }

  return {
    number: within("number", build.functionCall),
    condition: within("condition", build.booleanCall),
    statement() {
      if (caller === undefined || (callees.length > 0 && chance(isInLoop() ? 40 : 65)))
        return callOf(pick(callees), caller, generator);
      const leave = chance(95) ? returnOf(caller, generator) : build.return();
      return chance(90) ? build.if(condition(1), [leave]) : leave;
    },
  };
}

import type { Program, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { assignedIn, variablesUsedIn } from "../syntax/walk.js";
import { callOf, callsAndReturns, expressionOf, returnOf } from "./calls.js";
import type { Generator, Productions, Setting } from "./productions.js";
import { COUNTDOWN, calleesFor, type Signature, signaturesFor, sortOfName } from "./signatures.js";
import { type StatementGenerator, statementGenerator } from "./statements.js";
import { withCallStatements } from "./valid-change.js";

/** A main program with a few short procedures, or now and then a library. Some body has each of the `additions`. */
export function programWithProcedures(
  setting: Setting,
  additions: readonly ((generator: Generator) => Productions)[],
  mostAtTop: number,
  hasBooleans: boolean,
): Program {
  const { below, pick, chance } = setting;
  const signatures = signaturesFor(setting, hasBooleans);
  const isLibrary = chance(12);

  const bodies = [...signatures, ...(isLibrary ? [] : [undefined])].map((owner) => {
    const callees = calleesFor(owner, signatures);
    const generator = statementGenerator(setting, [
      ...additions,
      (each) => callsAndReturns(owner, callees, each),
    ]);
    const statements = owner
      ? generator.body(pick([0, 1, 1, 2]), 2)
      : [generator.statement(1), ...generator.body(1, mostAtTop)];
    const insert = (node: Statement): void => void statements.splice(below(statements.length + 1), 0, node);
    return { owner, callees, generator, statements, insert };
  });
  for (const at of additions.keys()) {
    const { generator, insert } = pick(bodies);
    insert(generator.productions[at].statement(1));
  }
  for (const callee of signatures) {
    const callers = bodies.filter(({ callees }) => callees.includes(callee));
    const within = callers.filter(({ owner }) => owner?.isRecursive && callee.isRecursive);
    const outside = callers.filter((caller) => !within.includes(caller));
    for (const group of [within, outside]) {
      if (group.length === 0 || chance(15)) continue;
      const { owner, generator, insert } = pick(group);
      insert(callOf(callee, owner, generator));
    }
  }

  const procedures = bodies.flatMap(({ owner, statements, generator }) =>
    owner ? procedureOf(owner, statements, generator) : [],
  );
  const main = bodies.find(({ owner }) => owner === undefined);
  if (main === undefined) return withCallStatements({ ...build.program([]), procedures, isLibrary });
  const shown = setting.prints ? [build.print(pick(setting.names))] : [];
  return withCallStatements({ ...build.program([...main.statements, ...shown]), procedures });
}

function procedureOf(
  signature: Signature,
  statements: readonly Statement[],
  generator: StatementGenerator,
): Procedure {
  const { name, results, assignsGlobals, isRecursive } = signature;
  const whole = [...statements, ...endingOf(signature, generator)];
  const body = isRecursive ? withBaseCase(signature, whole, generator) : whole;
  const parameters = signature.parameters.map((parameter) => parameter.name);
  const assigned = assignedIn(body);
  const locals = [...variablesUsedIn(body)].filter(
    (each) =>
      !parameters.includes(each) &&
      !results.includes(each) &&
      ((assigned.has(each) && !assignsGlobals) || generator.chance(25)),
  );
  return build.procedure(name, { parameters, results, locals }, body);
}

/** The statements that give its values. A number may be left at 0. */
function endingOf(signature: Signature, generator: StatementGenerator): Statement[] {
  const { below, chance } = generator;
  if (signature.returns === "condition" || (signature.returns && chance(90)))
    return [returnOf(signature, generator)];
  return signature.results
    .filter((result) => sortOfName(result) === "condition" || chance(75))
    .map((result) => build.assign(result, expressionOf(sortOfName(result), generator, below(2))));
}

/** Runs `body`, which has the recursive calls, only while the countdown lasts. A few have no base case, or one that can be missed. */
function withBaseCase(
  { returns }: Signature,
  body: readonly Statement[],
  { below, pick, chance, names }: Generator,
): readonly Statement[] {
  if (chance(3)) return body;
  const [goesOn, ends] = chance(90) ? ([">", "<="] as const) : (["!=", "="] as const);
  const number = chance(60) ? build.integer(below(3)) : build.variable(pick(names));
  const leave = build.return(returns && (returns === "number" ? number : build.truth(chance(50))));
  return chance(50)
    ? [build.if(build.comparison(ends, COUNTDOWN, 0), [leave]), ...body]
    : [build.if(build.comparison(goesOn, COUNTDOWN, 0), body, returns && chance(70) ? [leave] : [])];
}

import { build } from "../../src/syntax/builders.js";
import { callsIn } from "../../src/syntax/calls.js";
import { variablesUsedIn } from "../../src/syntax/walk.js";
import { markerGenerator } from "./markers.js";

const VARIABLES = ["a", "b", "c", "d"];
const PARAMETERS = ["x", "y", "z"];
const LOCALS = ["r", "t"];
const GLOBALS = ["total", "mode"];

/**
 * A marker program with three to six procedures of about five statements, and up to two globals. Most procedures are
 * functions, which may return early; the others may assign the globals. Each is called somewhere, by the main program
 * or by a later procedure, and one in six also calls itself. An expression has at most one call, so C's order of
 * evaluation does not matter.
 */
export function markerProgramWithProcedures(below) {
  const { pick, small, number, test, marker, statements } = markerGenerator(below);
  const globals = GLOBALS.slice(0, below(3));
  const signatures = Array.from({ length: 3 + below(4) }, (_, at) => ({
    name: `f${at}`,
    parameters: PARAMETERS.slice(0, pick([1, 1, 2, 2, 3])),
    isFunction: below(3) > 0,
    isRecursive: below(6) === 0,
  }));

  function argument(names) {
    const roll = below(10);
    return roll < 5 ? pick(names) : roll < 8 ? small() : number(names);
  }

  function call({ name, parameters, isFunction }, { names, targets }) {
    const values = parameters.map(() => argument(names));
    if (!isFunction) return build.call(name, values);
    const [roll, value] = [below(10), build.functionCall(name, values)];
    if (roll < 6) return build.call(name, values, [pick(targets)]);
    if (roll < 7) return build.assign(pick(targets), build.binary("+", pick(names), value));
    if (roll < 8) return build.print(value);
    return build.if(build.comparison(pick(["=", "!=", "<", ">"]), value, small()), [marker()], [marker()]);
  }

  /** `owner` is undefined for the main program. */
  function scopeOf(owner, own) {
    const earlier = owner ? signatures.slice(0, signatures.indexOf(owner)) : signatures;
    const callees = earlier.filter(({ isFunction }) => isFunction || !owner?.isFunction);
    function special(scope) {
      const roll = below(100);
      if (roll < (owner ? 12 : 25)) return callees.length > 0 ? [call(pick(callees), scope)] : undefined;
      if (roll >= 35) return undefined;
      if (owner?.isFunction)
        return roll < 25 ? [earlyReturn(test(scope.names), owner, scope.names)] : undefined;
      if (globals.length === 0) return undefined;
      const global = pick(globals);
      const sum = build.binary("+", global, below(2) === 0 ? 1 : pick(scope.names));
      return [build.assign(global, below(2) === 0 ? sum : argument(scope.names))];
    }
    return { names: [...own, ...globals], targets: own, special };
  }

  const earlyReturn = (condition, { isFunction }, names) =>
    build.if(condition, [marker(), build.return(isFunction ? argument(names) : undefined)]);

  function procedure(signature) {
    const { name, parameters, isFunction, isRecursive } = signature;
    const [first, ...others] = parameters;
    const scope = scopeOf(signature, [...parameters, ...LOCALS]);
    // A recursion counts its first parameter down, so nothing else may assign that.
    const targets = isRecursive ? [...others, ...LOCALS] : scope.targets;
    const start = [
      build.assign("r", below(2) === 0 ? below(2) : number(parameters)),
      build.assign("t", number(parameters)),
    ];
    const body = [...start, ...statements(3 + below(5), { ...scope, targets })];
    if (isRecursive) {
      body.unshift(earlyReturn(build.comparison("<=", first, below(2)), signature, parameters));
      const values = [
        build.binary("-", first, 1),
        ...others.map((other) => (below(2) === 0 ? other : number(scope.names))),
      ];
      body.push(build.call(name, values, isFunction ? ["t"] : []));
    }
    if (isFunction)
      body.push(
        build.return(isRecursive ? build.binary("+", "r", "t") : below(3) > 0 ? "r" : number(scope.names)),
      );
    const locals = [...variablesUsedIn(body)].filter(
      (each) => !parameters.includes(each) && !globals.includes(each),
    );
    return build.procedure(name, { parameters, locals }, body);
  }

  const procedures = signatures.map(procedure);
  const scope = scopeOf(undefined, VARIABLES);
  const inputs = 3 + below(2);
  const start = [
    ...VARIABLES.map((name, at) => (at < inputs ? build.read(name) : build.assign(name, small()))),
    ...globals.map((name) => (below(3) === 0 ? build.read(name) : build.assign(name, below(3)))),
  ];
  const body = statements(12, scope);
  const called = (name) =>
    [body, ...procedures.filter((each) => each.name !== name).map((each) => each.body)].some((each) =>
      callsIn(each).some(({ callee }) => callee === name),
    );
  const missing = signatures.filter(({ name }) => !called(name)).map((signature) => call(signature, scope));
  return {
    ...build.program([...start, ...body, ...missing, ...scope.names.map((name) => build.print(name))]),
    procedures,
  };
}

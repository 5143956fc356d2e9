import { build, rewrite } from "whilec";
import { callsIn } from "../../src/syntax/calls.js";
import { ownVariablesOf } from "../../src/syntax/scope.js";
import { bodiesOfProgram, mapBodiesOfProgram } from "../../src/syntax/walk.js";

// Changes to the procedures of a program, such as a plugin may make. They keep it valid, and not its meaning.

const withCalls = (program, name, change) => {
  const visit = (call) => (call.callee === name ? change(call) : undefined);
  return rewrite(program, { Call: visit, FunctionCall: visit, BooleanCall: visit });
};

const withProcedure = (program, name, change) =>
  rewrite(program, { Procedure: (each) => (each.name === name ? { ...each, ...change(each) } : undefined) });

const callsTo = (program, name) =>
  bodiesOfProgram(program)
    .flatMap(callsIn)
    .filter(({ callee }) => callee === name);

const CHANGES = [
  function dropParameter(program, { name, parameters }, below) {
    if (parameters.length === 0) return program;
    const at = below(parameters.length);
    const shorter = withCalls(program, name, (call) => ({
      ...call,
      arguments: call.arguments.toSpliced(at, 1),
    }));
    return withProcedure(shorter, name, ({ locals }) => ({
      parameters: parameters.toSpliced(at, 1),
      locals: [...locals, parameters[at]],
    }));
  },
  function addParameter(program, { name, parameters }, below, fresh) {
    const at = below(parameters.length + 1);
    const value = below(2) === 0 ? build.integer(5) : build.truth(true);
    const longer = withCalls(program, name, (call) => ({
      ...call,
      arguments: call.arguments.toSpliced(at, 0, value),
    }));
    return withProcedure(longer, name, () => ({ parameters: parameters.toSpliced(at, 0, fresh("extra")) }));
  },
  function dropResult(program, { name, results }, below) {
    if (results.length === 0 || callsTo(program, name).some(({ type }) => type !== "Call")) return program;
    const at = below(results.length);
    const shorter = withCalls(program, name, (call) => ({ ...call, targets: call.targets.toSpliced(at, 1) }));
    return withProcedure(shorter, name, ({ locals }) => ({
      results: results.toSpliced(at, 1),
      locals: [...locals, results[at]],
    }));
  },
  function reverseParameters(program, { name, parameters }) {
    const reversed = withCalls(program, name, (call) => ({
      ...call,
      arguments: call.arguments.toReversed(),
    }));
    return withProcedure(reversed, name, () => ({ parameters: parameters.toReversed() }));
  },
  function rename(program, { name }, _, fresh) {
    const callee = fresh("renamed");
    return withProcedure(
      withCalls(program, name, (call) => ({ ...call, callee })),
      name,
      () => ({ name: callee }),
    );
  },
  function addCopy(program, procedure, below, fresh) {
    const { procedures } = program;
    const copy = { ...procedure, name: fresh("copy") };
    return { ...program, procedures: procedures.toSpliced(below(procedures.length + 1), 0, copy) };
  },
  function addLocal(program, { name }, _, fresh) {
    const local = fresh("local");
    return withProcedure(program, name, ({ locals, body }) => ({
      locals: [...locals, local],
      body: [build.assign(local, build.binary("+", local, 1)), ...body],
    }));
  },
  function readGlobal(program, procedure) {
    if (ownVariablesOf(procedure).includes("a")) return program;
    return withProcedure(program, procedure.name, ({ body }) => ({ body: [build.print("a"), ...body] }));
  },
  function reverseProcedures(program) {
    return { ...program, procedures: program.procedures.toReversed() };
  },
  function empty(program, { name }, below) {
    const isMain = below(2) === 0;
    return mapBodiesOfProgram(program, (body, owner) =>
      (isMain ? !owner : owner?.name === name) ? [] : body,
    );
  },
];

/** A pass that makes a few such changes, once. */
export function reshaper(below) {
  let hasRun = false;
  return {
    name: "reshape",
    extensions: "all",
    wholeProgram: true,
    run(program, context) {
      if (hasRun || program.isLibrary) return program;
      hasRun = true;
      let result = program;
      for (let left = 1 + below(3); left > 0; left--) {
        const procedure = result.procedures[below(result.procedures.length)];
        result = CHANGES[below(CHANGES.length)](result, procedure, below, (stem) => context.freshName(stem));
      }
      return result;
    },
  };
}

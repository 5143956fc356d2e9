import {
  assignedIn,
  type Block,
  type BooleanVariable,
  build,
  constantsAcrossCalls,
  definePass,
  forEachStatement,
  type Integer,
  isKept,
  type PipelineContext,
  rewrite,
  type Statement,
  show,
  type Truth,
  type Variable,
} from "whilec";

/**
 * Constant propagation through calls. It puts in the constants that only the whole program shows: a parameter or a
 * global that every call gives the same value, and what a call always assigns. constant-propagation folds them.
 */
export default definePass({
  name: "constant-parameters",
  description: "Replaces parameters, globals and targets of calls that are always the same constant.",
  extensions: "all",
  wholeProgram: true,
  needsProcedures: true,
  run(program, context) {
    const known = constantsAcrossCalls(context);
    const parameters = unchangedParameters(context);

    const replacingRead =
      <L extends Integer | Truth>(literalFor: (value: bigint) => L) =>
      (node: Variable | BooleanVariable, statement: Statement): L | undefined => {
        const value = known.before(statement)?.get(node.name);
        if (value === undefined) return undefined;
        const literal = literalFor(value);
        context.remark(statement, () => {
          const cause = parameters(statement).has(node.name) ? ": every call passes that" : "";
          return { text: `${node.name} is always ${show(literal)} here${cause}`, about: [node] };
        });
        return literal;
      };

    const truth = (value: bigint): Truth => build.truth(value !== 0n);
    return rewrite(
      program,
      {
        Variable: replacingRead(build.integer),
        BooleanVariable: replacingRead(truth),
      },
      { except: isKept },
    );
  },
});

/** For a statement, the parameters of its procedure that nothing assigns. It only serves to explain. */
function unchangedParameters(context: PipelineContext): (node: Statement) => ReadonlySet<string> {
  const byBlock = new Map<Block, ReadonlySet<string>>();
  for (const { parameters, body } of context.callGraph.procedures) {
    const assigned = assignedIn(body);
    const names = new Set(parameters.filter((name) => !assigned.has(name)));
    forEachStatement(body, (node) => byBlock.set(context.block(node), names));
  }
  return (node) => byBlock.get(context.block(node)) ?? new Set();
}

import { definePass, forEachStatement, isKept, type PipelineContext, type Procedure, rewrite } from "whilec";

/** Removes the procedures that no chain of calls leads to from the main program, also those that only call each other. */
export default definePass({
  name: "unused-procedures",
  description: "Removes procedures that the program never reaches.",
  extensions: "all",
  wholeProgram: true,
  needsProcedures: true,
  idempotent: true,
  run(program, context) {
    const { callGraph } = context;
    const used = new Set(
      callGraph.procedures
        .filter((each) => callGraph.isReached(each.name) || hasKept(each))
        .map(({ name }) => name),
    );
    // A set's iteration goes on to what is added meanwhile.
    for (const name of used) for (const callee of callGraph.calleesOf(name)) used.add(callee);

    return rewrite(program, {
      Procedure(procedure) {
        const { name } = procedure;
        if (used.has(name)) return;
        context.remarkRemoval(procedure, () => ({
          text:
            callGraph.callersOf(name).length === 0
              ? "nothing calls it"
              : "the main program never leads to a call of it",
          holdsInSource: () =>
            context.source.cfg.callGraph?.isReached(name) === false && sameCallers(name, context),
        }));
        return null;
      },
    });
  },
});

function hasKept(procedure: Procedure): boolean {
  let isFound = isKept(procedure);
  forEachStatement(procedure.body, (node) => {
    isFound ||= isKept(node);
  });
  return isFound;
}

const sameCallers = (name: string, { callGraph, source }: PipelineContext): boolean =>
  source.cfg.callGraph?.callersOf(name).length === callGraph.callersOf(name).length;

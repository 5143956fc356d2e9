import {
  type AnyCall,
  callsIn,
  definePass,
  isPure,
  mayFault,
  needAcrossCalls,
  type PipelineContext,
  readIn,
  rewrite,
  type Statement,
} from "whilec";

/**
 * Removes a parameter that nothing observable depends on, and its argument in every call. That includes one which is
 * only handed on, or feeds itself through recursion. If some argument for it has an effect, it stays.
 */
export default definePass({
  name: "dead-parameters",
  description: "Removes parameters that nothing observable depends on, with their arguments.",
  extensions: "all",
  wholeProgram: true,
  needsProcedures: true,
  run(program, context) {
    const { procedures } = context.callGraph;
    if (procedures.every(({ parameters }) => parameters.length === 0)) return program;
    const need = needAcrossCalls(context);

    /** For each procedure, whether each of its parameters stays. */
    const stays = new Map(
      procedures.map((each) => [each.name, each.parameters.map((name) => need.needsParameter(each, name))]),
    );
    const staysIn = (name: string): boolean[] => stays.get(name) as boolean[];
    for (const call of [program, ...procedures].flatMap(({ body }) => callsIn(body))) {
      for (const [at, argument] of call.arguments.entries())
        staysIn(call.callee)[at] ||= mayFault(argument) || !isPure(argument);
    }

    function withFewerArguments<C extends AnyCall>(call: C): C | undefined {
      const left = call.arguments.filter((_, at) => staysIn(call.callee)[at]);
      return left.length === call.arguments.length ? undefined : { ...call, arguments: left };
    }

    return rewrite(program, {
      Call: withFewerArguments,
      FunctionCall: withFewerArguments,
      BooleanCall: withFewerArguments,
      Procedure(procedure) {
        const { name, parameters, locals } = procedure;
        const dead = parameters.filter((_, at) => !staysIn(name)[at]);
        if (dead.length === 0) return;
        for (const parameter of dead) context.remark(procedure, () => whyDead(name, parameter, context));
        // What still names it is dead too, and goes with the other dead assignments.
        return {
          ...procedure,
          parameters: parameters.filter((_, at) => staysIn(name)[at]),
          locals: [...locals, ...dead],
        };
      },
    });
  },
});

function whyDead(name: string, parameter: string, { callGraph, source }: PipelineContext): string {
  const written = source.cfg.callGraph?.procedures.find((each) => each.name === name);
  const isRead = (statements: readonly Statement[]): boolean => readIn(statements).has(parameter);
  const reason = isRead(callGraph.procedure(name).body)
    ? "nothing that is left depends on its value"
    : written && isRead(written.body)
      ? "every use of it was replaced or removed"
      : "it is never read";
  return `removed the parameter ${parameter} of ${name}, and its arguments: ${reason}`;
}

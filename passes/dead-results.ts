import {
  type Assignable,
  build,
  callsIn,
  definePass,
  effectsAsCalls,
  isCondition,
  isKept,
  needAcrossCalls,
  type Procedure,
  rewrite,
  show,
} from "whilec";

/**
 * Removes a result that nothing observable depends on after any call, also one that only feeds itself through recursion.
 * A named result goes with its targets. Of a dead `return e`, `x := e` or `if e`, the calls in e that have effects are left.
 */
export default definePass({
  name: "dead-results",
  description: "Removes results that no caller needs, with their targets.",
  extensions: "all",
  wholeProgram: true,
  needsProcedures: true,
  run(program, context) {
    const need = needAcrossCalls(context);
    const { callGraph } = context;

    /** A call within an expression takes the one result, whether or not the expression is needed. */
    const calledInExpressions = new Set(
      [program, ...callGraph.procedures]
        .flatMap(({ body }) => callsIn(body))
        .flatMap(({ type, callee }) => (type === "Call" ? [] : callee)),
    );
    const resultStays = (procedure: Procedure, at: number): boolean =>
      need.needsResult(procedure, procedure.results[at]) || calledInExpressions.has(procedure.name);

    return rewrite(program, {
      Call(node) {
        const callee = callGraph.procedure(node.callee);
        // A function's value may be left unused by one call alone.
        const targets = node.targets.filter((name, at) =>
          callee.results.length === 0
            ? need.isLiveAfter(node, name) || isKept(node)
            : resultStays(callee, at),
        );
        if (targets.length === node.targets.length) return;
        if (callee.results.length === 0)
          context.remark(node, `dropped the target ${node.targets[0]}: nothing that is left depends on it`);
        return { ...node, targets };
      },
      Assign(node) {
        const calls = need.callsInPlaceOf(node);
        if (!calls?.length) return;
        context.remark(
          node,
          `kept only ${calls.map(show).join(" and ")}: nothing that is left depends on this value of ${node.target}`,
        );
        return calls;
      },
      If(node) {
        const isIdle = [...node.consequent, ...node.alternate].every(
          (each) => each.type === "Skip" && !isKept(each),
        );
        const calls = isIdle && !isKept(node) ? effectsAsCalls(node.test, callGraph) : undefined;
        if (!calls?.length) return;
        context.remark(node, `kept only ${calls.map(show).join(" and ")}: the if has nothing left to do`);
        return calls;
      },
      Return(node) {
        const calls = need.callsInPlaceOf(node);
        const [value] = node.values;
        if (calls === undefined || isZero(value)) return;
        context.remark(node, `dropped the value ${show(value)}: no caller that is left needs it`);
        return [...calls, { ...node, values: [isCondition(value) ? build.truth(false) : build.integer(0)] }];
      },
      Procedure(procedure) {
        const { name, results, locals, body } = procedure;
        const last = body.at(-1);
        // To end without a `return` gives 0 too.
        if (last?.type === "Return" && isZero(last.values[0]) && !resultStays(procedure, 0)) {
          if (context.block(last).node === last)
            context.remark(last, `${name} ends without a return: no caller that is left needs its value`);
          return { ...procedure, body: body.slice(0, -1) };
        }
        const dead = results.filter((_, at) => !resultStays(procedure, at));
        if (dead.length === 0) return;
        for (const result of dead)
          context.remark(
            procedure,
            `removed the result ${result} of ${name}, and its targets: no caller that is left needs it`,
          );
        return {
          ...procedure,
          results: results.filter((result) => !dead.includes(result)),
          locals: [...locals, ...dead],
        };
      },
    });
  },
});

const isZero = (value: Assignable | undefined): boolean =>
  (value?.type === "Integer" && value.value === 0n) || (value?.type === "Truth" && !value.value);

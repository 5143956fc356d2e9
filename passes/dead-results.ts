import {
  type Assignable,
  assignedIn,
  build,
  type Call,
  callsIn,
  definePass,
  effectsAsCalls,
  isCondition,
  isKept,
  needAcrossCalls,
  type Procedure,
  rewrite,
  type Statement,
  show,
} from "whilec";

/**
 * Removes a result that nothing observable depends on after any call, also one that only feeds itself through recursion.
 * A named result goes with its targets. Of a dead `return e`, `x := e`, `if e` or `f(e)`, the calls in e that have effects are left.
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

    function onlyCalls(node: Statement, calls: Call[] | undefined, reason: string): Call[] | undefined {
      if (!calls?.length || isKept(node)) return undefined;
      context.remark(node, `kept only ${calls.map(show).join(" and ")}: ${reason}`);
      return calls;
    }

    /** The calls in its arguments, if nothing else of it matters. */
    function inPlaceOfIdle(node: Call): Call[] | undefined {
      if (context.summaryOf(node.callee).effects.length > 0) return undefined;
      if ([...assignedIn([node])].some((name) => need.isLiveAfter(node, name))) return undefined;
      const parts = node.arguments.map((argument) => effectsAsCalls(argument, callGraph));
      const calls = parts.every((part) => part !== undefined) ? parts.flat() : undefined;
      return onlyCalls(node, calls, `${node.callee} has no effect, and nothing depends on what it writes`);
    }

    function withLiveTargets(node: Call): Call {
      const callee = callGraph.procedure(node.callee);
      // A function's value may be left unused by one call alone.
      const targets = node.targets.filter((name, at) =>
        callee.results.length === 0 ? need.isLiveAfter(node, name) || isKept(node) : resultStays(callee, at),
      );
      if (targets.length === node.targets.length) return node;
      if (callee.results.length === 0)
        context.remark(node, `dropped the target ${node.targets[0]}: nothing that is left depends on it`);
      return { ...node, targets };
    }

    /** To end without a `return` gives 0 too. */
    function withoutFinalReturns(body: readonly Statement[], procedure: Procedure): readonly Statement[] {
      const last = body.at(-1);
      if (last === undefined || isKept(last)) return body;
      if (last.type === "If") {
        const [consequent, alternate] = [last.consequent, last.alternate].map((arm) =>
          withoutFinalReturns(arm, procedure),
        );
        if (consequent === last.consequent && alternate === last.alternate) return body;
        return body.with(-1, { ...last, consequent, alternate });
      }
      if (last.type !== "Return") return body;
      if (last.values.length > 0 && (!isZero(last.values[0]) || resultStays(procedure, 0))) return body;
      context.remark(last, `dropped the return: ${procedure.name} ends here anyway`);
      return body.slice(0, -1);
    }

    return rewrite(program, {
      Call: (node) => inPlaceOfIdle(node) ?? withLiveTargets(node),
      Assign: (node) =>
        onlyCalls(
          node,
          need.callsInPlaceOf(node),
          `nothing that is left depends on this value of ${node.target}`,
        ),
      If(node) {
        if ([...node.consequent, ...node.alternate].some((each) => each.type !== "Skip" || isKept(each)))
          return;
        return onlyCalls(node, effectsAsCalls(node.test, callGraph), "the if has nothing left to do");
      },
      Return(node) {
        const calls = need.callsInPlaceOf(node);
        const [value] = node.values;
        if (calls === undefined || isZero(value)) return;
        const zero = isCondition(value) ? build.truth(false) : build.integer(0);
        context.remark(
          node,
          `replaced ${show(value)} by ${show(zero)}: no caller that is left needs the value`,
        );
        return [...calls, { ...node, values: [zero] }];
      },
      Procedure(procedure) {
        const { name, results, locals } = procedure;
        const body = withoutFinalReturns(procedure.body, procedure);
        const dead = results.filter((_, at) => !resultStays(procedure, at));
        if (dead.length === 0 && body === procedure.body) return;
        for (const result of dead)
          context.remark(
            procedure,
            `removed the result ${result} of ${name}, and its targets: no caller that is left needs it`,
          );
        return {
          ...procedure,
          results: results.filter((result) => !dead.includes(result)),
          locals: [...locals, ...dead],
          body,
        };
      },
    });
  },
});

const isZero = (value: Assignable | undefined): boolean =>
  (value?.type === "Integer" && value.value === 0n) || (value?.type === "Truth" && !value.value);

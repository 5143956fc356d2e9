import {
  type BooleanCall,
  build,
  type Call,
  constantsAcrossCalls,
  definePass,
  type Expression,
  effectsAsCalls,
  type FunctionCall,
  type Integer,
  isKept,
  isPure,
  mayFault,
  rewrite,
  type Statement,
  show,
  type Truth,
} from "whilec";

/**
 * Puts a literal in the place of a call whose result is always the same. A call with effects is still made, as a
 * statement just before: `print f(x) + 1` becomes `f(x); print 4 + 1`.
 */
export default definePass({
  name: "constant-results",
  description: "Replaces calls whose result is always the same constant.",
  extensions: "all",
  wholeProgram: true,
  needsProcedures: true,
  run(program, context) {
    const known = constantsAcrossCalls(context);

    /** The calls with effects that go before a statement: all or none, so that they keep their order. */
    function callsBefore(statement: Statement): Call[] {
      const operand = operandEvaluatedOnce(context.block(statement).node);
      const calls = (operand && known.before(statement) && effectsAsCalls(operand, context.callGraph)) ?? [];
      return calls.every(({ callee }) => known.resultOf(callee) !== undefined) ? calls : [];
    }

    const replacingCall =
      <L extends Integer | Truth>(literalFor: (value: bigint) => L) =>
      (node: FunctionCall | BooleanCall, statement: Statement, original: Expression): L | undefined => {
        const value = known.before(statement) ? known.resultOf(node.callee) : undefined;
        if (value === undefined) return undefined;
        if ((!isPure(node) || mayFault(node)) && callsBefore(statement).length === 0) return undefined;
        const literal = literalFor(value);
        context.remark(statement, () => ({
          text: `${show(original)} is always ${show(literal)} here`,
          about: [original],
        }));
        return literal;
      };

    return rewrite(
      program,
      {
        FunctionCall: replacingCall(build.integer),
        BooleanCall: replacingCall((value) => build.truth(value !== 0n)),
        Statement: (node) => {
          const calls = callsBefore(node);
          return calls.length === 0 ? node : [...calls, node];
        },
      },
      { except: isKept },
    );
  },
});

function operandEvaluatedOnce(node: Statement): Expression | undefined {
  if (node.type === "If" || node.type === "Assert") return node.test;
  if (node.type === "Print" || node.type === "Assign") return node.value;
  return node.type === "Return" ? node.values[0] : undefined;
}

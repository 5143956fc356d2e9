import {
  type Assert,
  type Assign,
  type Assume,
  build,
  type Compound,
  type Condition,
  definePass,
  isCondition,
  isKept,
  isPure,
  type Logical,
  type PipelineContext,
  type Print,
  remainsOf,
  rewrite,
  type Statement,
  show,
  type Values,
  values,
  variablesIn,
} from "whilec";

/** A longer test is only judged as a whole. */
const MOST_READS = 32;

/** A part of a test, with the outcome under which another part is evaluated or judged. */
interface Premise {
  readonly test: Condition;
  readonly outcome: boolean;
}

/** `known` decides the test, and rests on the premises. */
type Reporter = (test: Condition, outcome: boolean, known: Values, premises: readonly Premise[]) => void;

const hasNoEffect = (test: Condition, known: Values): boolean => !known.canFault(test) && isPure(test);

/** `test` without the parts whose outcome is known. A part that can fault or makes a choice stays. */
function simplified(test: Condition, known: Values, report: Reporter): Condition {
  const outcome = test.type === "Truth" ? undefined : known.outcome(test);
  if (outcome !== undefined && hasNoEffect(test, known)) {
    report(test, outcome, known, []);
    return build.truth(outcome);
  }
  if (test.type === "Not") {
    const operand = simplified(test.operand, known, report);
    return operand === test.operand ? test : { ...test, operand };
  }
  return test.type === "Logical" && variablesIn(test).length <= MOST_READS
    ? withoutImplied(test, known, report)
    : test;
}

/** `a and b` is `a` if `a` implies `b`, and `b` if `b` implies `a`. The same goes for `or`, with falsehood. */
function withoutImplied(test: Logical, known: Values, report: Reporter): Condition {
  const neutral = test.operator === "and";
  const reportGiven =
    (other: Condition): Reporter =>
    (part, outcome, given, premises) => {
      if (premises.length === 0 && known.outcome(part) === outcome) report(part, outcome, known, []);
      else report(part, outcome, given, [{ test: other, outcome: neutral }, ...premises]);
    };
  const isImplied = (part: Condition, other: Condition): boolean => {
    const given = known.assuming(other, neutral);
    if (given.outcome(part) !== neutral || !hasNoEffect(part, given)) return false;
    reportGiven(other)(part, neutral, given, []);
    return true;
  };
  if (isImplied(test.right, test.left)) return simplified(test.left, known, report);
  // The left part may be what guards the right one against a fault, or keeps it from making a choice.
  if (hasNoEffect(test.left, known) && hasNoEffect(test.right, known) && isImplied(test.left, test.right)) {
    return simplified(test.right, known, report);
  }
  const left = simplified(test.left, known, report);
  const right = simplified(test.right, known.assuming(test.left, neutral), reportGiven(test.left));
  return left === test.left && right === test.right ? test : { ...test, left, right };
}

function reporter(context: PipelineContext, node: Statement): Reporter {
  return (test, outcome, known, premises) =>
    context.remark(node, () => {
      const where = premises.map(
        (premise) => `${premise.outcome ? "where" : "unless"} ${show(premise.test)}, `,
      );
      return {
        text: `${show(test)} is ${outcome ? "always" : "never"} true: ${where.join("")}${known.explain(test)} here`,
        about: [test, ...premises.map((premise) => premise.test)],
      };
    });
}

export default definePass({
  name: "decided-tests",
  description: "Removes branches that cannot be taken, implied parts of tests, and assertions that hold.",
  extensions: "all",
  // Every run goes through the same states as before.
  preserves: [values],
  run(program, context) {
    const known = context.analysis(values);

    function ifUnreached(node: Statement): [] | undefined {
      if (known.atStart(node).isReachable) return undefined;
      context.remarkRemoval(node, { text: "no run reaches it" });
      return [];
    }

    function withSimplerTest(node: Compound | Assert | Assume): Statement | readonly Statement[] | undefined {
      const test = simplified(node.test, known.before(node), reporter(context, node));
      if (test === node.test) return undefined;
      return (test.type === "Truth" ? remainsOf(node, test.value) : undefined) ?? { ...node, test };
    }

    function withSimplerValue(node: Assign | Print): Statement | undefined {
      const { value } = node;
      const before = value.type === "Indicator" ? value.operand : value;
      if (!isCondition(before)) return undefined;
      const after = simplified(before, known.before(node), reporter(context, node));
      if (after === before) return undefined;
      return { ...node, value: value.type === "Indicator" ? { ...value, operand: after } : after };
    }

    const onTest = (node: Compound | Assert | Assume) => ifUnreached(node) ?? withSimplerTest(node);
    const onValue = (node: Assign | Print) => ifUnreached(node) ?? withSimplerValue(node);
    return rewrite(
      program,
      {
        If: onTest,
        While: onTest,
        For: onTest,
        Repeat: onTest,
        Assert: onTest,
        Assume: onTest,
        Assign: onValue,
        Print: onValue,
        // A skip may be holding an empty body's place.
        Skip: () => undefined,
        Statement: ifUnreached,
      },
      { except: isKept },
    );
  },
});

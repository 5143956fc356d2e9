import {
  type Arithmetic,
  type Assignable,
  availableAssignments,
  build,
  type Condition,
  definePass,
  isKept,
  rewrite,
  type Statement,
  show,
} from "whilec";

// An expression that is available in a variable was computed without a fault on every path to here,
// so reading the variable instead loses no fault. One that makes a choice is never available.

export default definePass({
  name: "common-subexpressions",
  description: "Reads a variable that already holds a value, in place of computing it again.",
  extensions: "all",
  run(program, context) {
    const available = context.analysis(availableAssignments);

    const reusing =
      <E extends Assignable>(variable: (name: string) => E) =>
      (_: E, statement: Statement, original: E): E | undefined => {
        const holder = available.before(statement).holderOf(original);
        if (holder === undefined) return undefined;
        context.remark(statement, () => ({
          text: `${holder} already holds ${show(original)}`,
          holdsInSource: (written) =>
            context.source.analysis(availableAssignments).before(written).holderOf(original) === holder,
        }));
        return variable(holder);
      };
    const number = reusing<Arithmetic>(build.variable);
    const condition = reusing<Condition>(build.booleanVariable);

    return rewrite(
      program,
      {
        Binary: number,
        Negate: number,
        Cell: number,
        Indicator: number,
        FunctionCall: number,
        Comparison: condition,
        Not: condition,
        Logical: condition,
        Equivalence: condition,
        BooleanCall: condition,
      },
      { except: isKept },
    );
  },
});

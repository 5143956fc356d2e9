import {
  type Arithmetic,
  availableAssignments,
  build,
  definePass,
  isKept,
  rewrite,
  type Statement,
  show,
} from "whilec";

// An expression that is available in a variable was computed without a fault on every path to here,
// so reading the variable instead loses no fault.

export default definePass({
  name: "common-subexpressions",
  description: "Reads a variable that already holds a value, in place of computing it again.",
  extensions: "all",
  run(program, context) {
    const available = context.analysis(availableAssignments);

    function reuse(_: Arithmetic, statement: Statement, original: Arithmetic): Arithmetic | undefined {
      const holder = available.before(statement).holderOf(original);
      if (holder === undefined) return undefined;
      context.remark(statement, () => ({
        text: `${holder} already holds ${show(original)}`,
        holdsInSource: (written) =>
          context.source.analysis(availableAssignments).before(written).holderOf(original) === holder,
      }));
      return build.variable(holder);
    }

    return rewrite(program, { Binary: reuse, Negate: reuse }, { except: isKept });
  },
});

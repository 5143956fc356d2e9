import {
  type Arithmetic,
  availableAssignments,
  build,
  definePass,
  heldValues,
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
  run(program, context) {
    const held = heldValues(program, context);
    const reuse = (_: Arithmetic, statement: Statement, original: Arithmetic): Arithmetic | undefined => {
      const holder = held.holderOf(statement, original);
      if (holder === undefined) return undefined;
      context.remark(statement, () => {
        const { source } = context;
        const asWritten =
          source?.statement(statement) && source.analysis(availableAssignments).before(statement);
        const when = asWritten?.holderOf(original) === holder ? "" : "after other changes, ";
        return `${when}${holder} already holds ${show(original)}`;
      });
      return build.variable(holder);
    };
    return rewrite(
      program,
      { Binary: reuse, Negate: reuse },
      { except: (node) => !held.concerns(node) || isKept(node) },
    );
  },
});

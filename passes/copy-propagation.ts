import {
  availableAssignments,
  build,
  definePass,
  heldValues,
  isKept,
  rewrite,
  type Statement,
  show,
} from "whilec";

function isSelfAssignment(node: Statement): boolean {
  return node.type === "Assign" && node.value.type === "Variable" && node.value.name === node.target;
}

export default definePass({
  name: "copy-propagation",
  description: "After x := y, reads y in place of x, and removes x := x.",
  run(program, context) {
    const held = heldValues(program, context);
    const { source } = context;

    /** Whether, in the source, one variable is a copy of another before a statement. */
    function wasCopy(node: Statement, copy: string, original: string): boolean {
      const value =
        source?.statement(node) && source.analysis(availableAssignments).before(node).valueIn(copy);
      return value?.type === "Variable" && value.name === original;
    }

    function changedNothing(node: Statement): boolean {
      if (node.type !== "Assign" || node.value.type !== "Variable") return false;
      return isSelfAssignment(node) || wasCopy(node, node.value.name, node.target);
    }

    return rewrite(
      program,
      {
        Variable(node, statement) {
          const original = held.holderOf(statement, node);
          if (original === undefined || isSelfAssignment(statement)) return;
          context.remark(statement, () => {
            const when = wasCopy(statement, node.name, original) ? "" : "after other changes, ";
            return `${when}${node.name} is a copy of ${original} here`;
          });
          return build.variable(original);
        },
        Assign(node) {
          if (!isSelfAssignment(node)) return;
          context.remark(node, () => {
            const written = source?.statement(node) ?? node;
            return `removed ${show(written)}: ${changedNothing(written) ? "" : "after other changes, "}it changes nothing`;
          });
          return null;
        },
      },
      { except: (node) => !(held.concerns(node) || isSelfAssignment(node)) || isKept(node) },
    );
  },
});

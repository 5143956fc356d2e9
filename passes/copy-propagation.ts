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
    return rewrite(
      program,
      {
        Variable(node, statement) {
          const original = held.holderOf(statement, node);
          if (original === undefined || isSelfAssignment(statement)) return;
          context.remark(statement, () => {
            const asWritten =
              source?.statement(statement) &&
              source.analysis(availableAssignments).before(statement).valueIn(node.name);
            const when = asWritten && show(asWritten) === original ? "" : "after other changes, ";
            return `${when}${node.name} is a copy of ${original} here`;
          });
          return build.variable(original);
        },
        Assign(node) {
          if (!isSelfAssignment(node)) return;
          context.remark(node, () => `removed ${show(source?.statement(node) ?? node)}: it changes nothing`);
          return null;
        },
      },
      { except: (node) => !(held.concerns(node) || isSelfAssignment(node)) || isKept(node) },
    );
  },
});

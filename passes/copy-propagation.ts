import { availableAssignments, build, definePass, isKept, rewrite, type Statement, show } from "whilec";

function isSelfAssignment(node: Statement): boolean {
  return node.type === "Assign" && node.value.type === "Variable" && node.value.name === node.target;
}

export default definePass({
  name: "copy-propagation",
  description: "After x := y, reads y in place of x, and removes x := x.",
  run(program, context) {
    const available = context.analysis(availableAssignments);
    const { source } = context;
    return rewrite(
      program,
      {
        Variable(node, statement) {
          const original = available.before(statement).valueIn(node.name);
          if (original?.type !== "Variable" || isSelfAssignment(statement)) return;
          context.remark(statement, () => {
            const asWritten =
              source?.statement(statement) &&
              source.analysis(availableAssignments).before(statement).valueIn(node.name);
            const when = asWritten && show(asWritten) === original.name ? "" : "after other changes, ";
            return `${when}${node.name} is a copy of ${original.name} here`;
          });
          return build.variable(original.name);
        },
        Assign(node) {
          if (!isSelfAssignment(node)) return;
          context.remark(node, () => `removed ${show(source?.statement(node) ?? node)}: it changes nothing`);
          return null;
        },
      },
      { except: isKept },
    );
  },
});

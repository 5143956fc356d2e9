import { availableAssignments, build, definePass, rewrite, type Statement } from "whilec";

function isSelfAssignment(node: Statement): boolean {
  return node.type === "Assign" && node.value.type === "Variable" && node.value.name === node.target;
}

export default definePass({
  name: "copy-propagation",
  description: "After x := y, reads y in place of x, and removes x := x.",
  run(program, context) {
    const available = context.analysis(availableAssignments);
    return rewrite(program, {
      Variable(node, statement) {
        const original = available.before(statement).valueIn(node.name);
        if (original?.type !== "Variable" || isSelfAssignment(statement)) return;
        context.remark(statement, () => `${node.name} is a copy of ${original.name} here`);
        return build.variable(original.name);
      },
      Assign(node) {
        if (!isSelfAssignment(node)) return;
        context.remark(node, () => `removed ${node.target} := ${node.target}: it changes nothing`);
        return null;
      },
    });
  },
});

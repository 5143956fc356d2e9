import { availableAssignments, build, definePass, rewrite } from "whilec";

export default definePass({
  name: "copy-propagation",
  description: "After x := y, reads y in place of x, and removes x := x.",
  run(program, context) {
    const available = context.analysis(availableAssignments);
    return rewrite(program, {
      Variable(node, statement) {
        const original = available.before(statement).valueIn(node.name);
        if (original?.type !== "Variable") return;
        context.remark(statement, () => `${node.name} is a copy of ${original.name} here`);
        return build.variable(original.name);
      },
      Assign(node) {
        if (node.value.type !== "Variable" || node.value.name !== node.target) return;
        context.remark(node, () => `removed ${node.target} := ${node.target}: it changes nothing`);
        return null;
      },
    });
  },
});

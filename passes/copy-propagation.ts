import {
  type Assignments,
  availableAssignments,
  build,
  definePass,
  isKept,
  rewrite,
  type Statement,
} from "whilec";

/** The variable that `name` is a copy of. */
function originalOf(name: string, available: Assignments): string | undefined {
  const value = available.valueIn(name);
  return value?.type === "Variable" ? value.name : undefined;
}

function isSelfAssignment(node: Statement): boolean {
  return node.type === "Assign" && node.value.type === "Variable" && node.value.name === node.target;
}

export default definePass({
  name: "copy-propagation",
  description: "After x := y, reads y in place of x, and removes x := x.",
  extensions: "all",
  run(program, context) {
    const available = context.analysis(availableAssignments);
    const originalInSource = (name: string, written: Statement): string | undefined =>
      originalOf(name, context.source.analysis(availableAssignments).before(written));
    const changedNothing = (written: Statement): boolean =>
      written.type === "Assign" &&
      written.value.type === "Variable" &&
      (isSelfAssignment(written) || originalInSource(written.value.name, written) === written.target);

    return rewrite(
      program,
      {
        Variable({ name }, statement) {
          const original = originalOf(name, available.before(statement));
          if (original === undefined || isSelfAssignment(statement)) return;
          context.remark(statement, () => ({
            text: `${name} is a copy of ${original} here`,
            holdsInSource: (written) => originalInSource(name, written) === original,
          }));
          return build.variable(original);
        },
        Assign(node) {
          if (!isSelfAssignment(node)) return;
          context.remarkRemoval(node, { text: "it changes nothing", holdsInSource: changedNothing });
          return null;
        },
      },
      { except: isKept },
    );
  },
});

import {
  type Assignable,
  type Assignments,
  availableAssignments,
  type BooleanVariable,
  build,
  definePass,
  isKept,
  rewrite,
  type Statement,
  type Variable,
} from "whilec";

/** The variable that is all of an expression. */
const nameIn = (value: Assignable | undefined): string | undefined =>
  value?.type === "Variable" || value?.type === "BooleanVariable" ? value.name : undefined;

/** The variable that `name` is a copy of. */
const originalOf = (name: string, available: Assignments): string | undefined =>
  nameIn(available.valueIn(name));

const isSelfAssignment = (node: Statement): boolean =>
  node.type === "Assign" && nameIn(node.value) === node.target;

export default definePass({
  name: "copy-propagation",
  description: "After x := y, reads y in place of x, and removes x := x.",
  extensions: "all",
  run(program, context) {
    const available = context.analysis(availableAssignments);
    const originalInSource = (name: string, written: Statement): string | undefined =>
      originalOf(name, context.source.analysis(availableAssignments).before(written));

    function changedNothing(written: Statement): boolean {
      if (written.type !== "Assign") return false;
      const copied = nameIn(written.value);
      return (
        copied !== undefined &&
        (copied === written.target || originalInSource(copied, written) === written.target)
      );
    }

    const propagating =
      <V extends Variable | BooleanVariable>(variable: (name: string) => V) =>
      ({ name }: V, statement: Statement): V | undefined => {
        const original = originalOf(name, available.before(statement));
        if (original === undefined || isSelfAssignment(statement)) return undefined;
        context.remark(statement, () => ({
          text: `${name} is a copy of ${original} here`,
          holdsInSource: (written) => originalInSource(name, written) === original,
        }));
        return variable(original);
      };

    return rewrite(
      program,
      {
        Variable: propagating(build.variable),
        BooleanVariable: propagating(build.booleanVariable),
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

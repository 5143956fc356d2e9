import {
  type Assign,
  definePass,
  forEachStatement,
  isSameExpression,
  liveness,
  rewrite,
  type Statement,
  show,
  values,
  variablesIn,
} from "whilec";

/** Loop-invariant code motion. */
export default definePass({
  name: "hoist-invariants",
  description: "Moves an assignment out of a loop if it stores the same value on every trip.",
  run: (program, context) =>
    rewrite(program, {
      While(loop) {
        const writes: (Statement & { target: string })[] = [];
        forEachStatement(loop.body, (node) => "target" in node && writes.push(node));

        const isInvariant = ({ target, value }: Assign): boolean =>
          // Its operands stay the same, and nothing stores anything else in its target.
          writes.every((other) => !variablesIn(value).includes(other.target)) &&
          writes.every(
            (other) =>
              other.target !== target || (other.type === "Assign" && isSameExpression(other.value, value)),
          ) &&
          // It will run even if the loop makes no trip, so it must be neither seen nor able to fault.
          !context.analysis(liveness).before(loop).has(target) &&
          !context.analysis(values).before(loop).canFault(value);

        const hoisted = loop.body.find((node) => node.type === "Assign" && isInvariant(node));
        if (hoisted === undefined) return;
        context.remark(hoisted, `${show(hoisted)} is the same on every trip`);
        return [hoisted, { ...loop, body: loop.body.filter((node) => node !== hoisted) }];
      },
    }),
});

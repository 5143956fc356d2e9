import { type Assign, assignedIn, definePass, liveness, rewrite, show, values, variablesIn } from "whilec";

/** Loop-invariant code motion. */
export default definePass({
  name: "hoist-invariants",
  description: "Moves an assignment out of a loop if it stores the same value on every trip.",
  run: (program, context) =>
    rewrite(program, {
      While(loop) {
        const assigned = assignedIn(loop.body);
        const isInvariant = (node: Assign): boolean =>
          // Its operands stay the same, and nothing else writes its target.
          !variablesIn(node.value).some((name) => assigned.has(name)) &&
          !assignedIn(loop.body.filter((other) => other !== node)).has(node.target) &&
          // It will run even if the loop makes no trip, so it must be neither seen nor able to fault.
          !context.analysis(liveness).before(loop).has(node.target) &&
          !context.analysis(values).onEntry(loop).canFault(node.value);

        const hoisted = loop.body.find((node) => node.type === "Assign" && isInvariant(node));
        if (hoisted === undefined) return;
        context.remark(hoisted, `${show(hoisted)} is the same on every trip`);
        return [hoisted, { ...loop, body: loop.body.filter((node) => node !== hoisted) }];
      },
    }),
});

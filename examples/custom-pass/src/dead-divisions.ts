import { build, definePass, liveness, mayFault, rewrite } from "whilec";
import { nonZero } from "./non-zero.js";

export default definePass<{ guard: "assert" | "assume" }>({
  name: "dead-divisions",
  description: "Removes a division whose result is not used, and keeps only its check for zero.",
  options: { guard: "assert" },
  run: (program, context) =>
    rewrite(program, {
      Assign(node) {
        const { target, value } = node;
        if (value.type !== "Binary" || value.operator !== "/" || value.right.type !== "Variable") return;
        if (context.analysis(liveness).after(node).has(target) || mayFault(value.left)) return;

        const divisor = value.right.name;
        if (context.analysis(nonZero).before(node).has(divisor)) {
          context.remark(node, `${target} is not used, and ${divisor} cannot be 0`);
          return null;
        }
        context.remark(node, `${target} is not used, so only the check of ${divisor} stays`);
        return build[context.options.guard](build.comparison("!=", divisor, 0));
      },
    }),
});

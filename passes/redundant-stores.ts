import { build, definePass, isKept, rewrite, show, values } from "whilec";

export default definePass({
  name: "redundant-stores",
  description: "Removes assignments that store what the variable already holds.",
  // Every run goes through the same states as before.
  preserves: [values],
  run(program, context) {
    const known = context.analysis(values);
    return rewrite(
      program,
      {
        Assign(node) {
          const here = known.before(node);
          const { least, most } = here.bounds(build.binary("-", node.value, node.target));
          if (least !== 0n || most !== 0n || here.canFault(node.value)) return;
          context.remark(node, () => {
            const written = show(context.source?.statement(node) ?? node);
            const when = written === show(node) ? "" : "after other changes, ";
            return `removed ${written}: ${when}${node.target} already equals ${show(node.value)} here`;
          });
          return null;
        },
      },
      { except: isKept },
    );
  },
});

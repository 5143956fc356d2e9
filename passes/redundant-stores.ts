import { build, type Cfg, definePass, isKept, lower, rewrite, show, values } from "whilec";

export default definePass({
  name: "redundant-stores",
  description: "Removes assignments that store what the variable already holds.",
  // Every run goes through the same states as before.
  preserves: [values],
  run(program, context) {
    const known = context.analysis(values);
    let writes: Map<string, number>[] | undefined;
    return rewrite(
      program,
      {
        Assign(node) {
          const { target, value } = node;
          const here = known.before(node);
          const { least, most } = here.bounds(build.binary("-", value, target));
          if (least !== 0n || most !== 0n || here.canFault(value)) return;
          context.remark(node, () => {
            // The target is not live here, so in the source it may hold the value of a store that is now gone.
            writes ??= [lower(context.source?.program ?? program), context.cfg].map(countWrites);
            const hasAllStores = writes[0].get(target) === writes[1].get(target);
            const when = hasAllStores ? context.caveat(node, value) : "after other changes, ";
            const written = show(context.source?.statement(node) ?? node);
            return `removed ${written}: ${when}${target} already equals ${show(value)} here`;
          });
          return null;
        },
      },
      { except: isKept },
    );
  },
});

function countWrites({ blocks }: Cfg): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of blocks.flatMap(({ writes }) => writes)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}
